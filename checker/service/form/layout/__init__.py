"""The form's fields: their words, their order, and where each stands in the project file."""
