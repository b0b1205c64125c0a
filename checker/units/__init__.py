"""Quantities, the spellings of units, and their dimensions."""
