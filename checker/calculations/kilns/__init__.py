"""The facts of a charcoal project under AMS-III.K."""
