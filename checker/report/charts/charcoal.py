"""The charts of a charcoal project."""
