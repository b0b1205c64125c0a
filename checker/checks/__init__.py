"""One module for each kind of standard, which calculates a project and judges it."""
