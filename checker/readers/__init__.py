"""Users' files to tidy tables in base units on the time grid, checked by pandera schemas."""
