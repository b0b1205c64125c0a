"""The type that the equations take: all plain numbers, or all polars expressions."""

from typing import TYPE_CHECKING, TypeVar

if TYPE_CHECKING:
    import polars as pl

N = TypeVar("N", float, "pl.Expr")
