"""The formula language of the packs.

A formula is parsed once, into a tree whose units are checked. Its polars expression, its Excel
formula and its worked line are all made from that tree.
"""

from checker.formulas.formula import Formula, parse
from checker.formulas.tree import FormulaError

__all__ = ["Formula", "FormulaError", "parse"]
