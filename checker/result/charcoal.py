"""The figures and registers of a charcoal project."""

from checker.result.base import Part


class CharcoalResult(Part):
    reductions_t: float
