"""Compare a result with an earlier one, or a report with a new check of its project."""
