"""Scripts that write the generated docs and the examples' synthetic data."""
