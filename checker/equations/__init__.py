"""The printed equations, as pure functions of numbers or of whole polars columns."""
