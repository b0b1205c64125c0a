"""Each calculation has a folder here, with its equations, its steps and its tables."""
