"""The numbers that loggers write in place of a reading."""

from collections.abc import Sequence
from contextlib import suppress

import polars as pl

from checker.project.quantities import parse_number
from checker.readers.values.channels import Channel

_NINES = [
    sign * float(f"{'9' * digits}.{'9' * decimals}")
    for sign in (1, -1)
    for digits in range(3, 16)
    for decimals in range(5)
]
_FULL_SCALE = [
    32767,
    -32767,
    -32768,
    65535,
    2**31 - 1,
    -(2**31),
    2**32 - 1,
    -6999,
    6999,
    -7999,
    7999,
]
_COLD = [-99, -99.9, -99.99]
_OVERFLOW = 1e19  # as 9.9E+37 and 3.4E+38 are
# Readings within these factors of a code show that it is an ordinary number for their column.
_NEAR_A_SMALL_CODE = 2
_NEAR_A_LARGE_CODE = 1.25


def declared_codes(missing: Sequence[str]) -> list[float]:
    """Return the numbers among the cells that the project file lists under `missing`."""
    codes = []
    for text in missing:
        with suppress(ValueError):  # a word, which never became a number
            codes.append(parse_number(text))
    return codes


def find_codes(values: pl.Series, channel: Channel, declared: Sequence[float]) -> pl.Series | None:
    """Return which of a column's values are codes, or None if none is. They are in time order."""
    usual = _NINES + _FULL_SCALE + (_COLD if channel.kind == "temperature" else [])
    # Most columns have no code within their range, and so nothing to look up.
    ends = pl.Series([values.min(), values.max()], dtype=pl.Float64).fill_null(0)
    known = pl.Series([*usual, *declared], dtype=pl.Float64)
    known = known.filter(known.is_between(ends[0], ends[1]))
    if known.is_empty() and (ends.abs() < _OVERFLOW).all():
        return None
    suspect = values.is_in(known.implode()).fill_null(False)
    codes = (~(values.abs() < _OVERFLOW)).fill_null(False)
    others = values.filter(~suspect & ~codes).drop_nulls()
    for code in values.filter(suspect).unique():
        here = (values == code).fill_null(False)
        if code in declared:
            codes |= here
        elif channel.kind == "counter":
            codes |= here & ~_passes_through(values, here, code)
        elif not _is_ordinary(code, others):
            codes |= here
    return codes if codes.any() else None


def _is_ordinary(code: float, others: pl.Series) -> bool:
    """Return whether the column has readings near a code, as a suction may have near -999 Pa."""
    if 0 < code < 1000 and not (others != 0).any():
        return True  # an engine held at 999 kW
    factor = _NEAR_A_SMALL_CODE if abs(code) < 1000 else _NEAR_A_LARGE_CODE
    return bool((others / code).is_between(1 / factor, factor).any())


def _passes_through(values: pl.Series, here: pl.Series, code: float) -> pl.Series:
    """Return where a counter truly reads the code, which it does on its way up through it."""
    others = values.set(here, None)
    before, after = (others.fill_null(strategy=way) for way in ("forward", "backward"))
    between = (before <= code).fill_null(True) & (after >= code).fill_null(False)
    return between | (before / code).is_between(0.99, 1).fill_null(False)
