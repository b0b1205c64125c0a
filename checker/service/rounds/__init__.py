"""A verification that goes through several rounds: the responses, and what each round changed."""
