"""Refuse a column whose values show that its declared unit is wrong."""

LEAST_ABSOLUTE_PRESSURE = 20_000.0  # Pa
