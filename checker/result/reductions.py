"""The emission reductions of a project, by vintage, with every figure that leads to them."""

import math
from datetime import date
from typing import Literal

from pydantic import Field

from checker.process_tuning import new_list
from checker.result.base import Part, Step
from checker.result.claims import Claim
from checker.result.findings import Rows


def whole_tonnes(tonnes: float | None) -> int | None:
    """Round reductions down. The last digit of a float must not cost a tonne that was earned."""
    return None if tonnes is None else math.floor(round(tonnes, 9))


class Figure(Part):
    """One number of a vintage, and where it comes from.

    `excel` is the figure's formula for a spreadsheet, without the leading `=`. Each `{id}` in it
    stands for the cell that holds the `value` of that figure or term of the same vintage, and
    the formula gives `value` in `unit`. A figure without one is written as a plain number.
    """

    id: str
    value: float | None  # in `unit`; None if evidence is missing
    unit: str = ""
    meaning: str = ""
    clause: str = ""
    formula: str | None = None  # in names: "((1 − oxidation) × F_PJ − F_BL) × gwp"
    worked: str | None = None  # in numbers: "((1 − 0.1) × 230 − 0) × 28"
    excel: str | None = None  # "((1-{oxidation})*{F_PJ}-{F_BL})*{gwp}"


class IntervalSum(Part):
    """A column of a stream's `intervals`, added up over the vintage."""

    column: str  # mass_t, creditable_t or destroyed_t
    where: str | None = None  # a column of flags that says which intervals count


class Term(Part):
    """A value that a vintage's figures use, but that no formula of the pack works out."""

    id: str
    value: float | bool | str | None  # a number is in `unit`
    unit: str = ""
    meaning: str = ""
    clause: str = ""
    origin: Literal["input", "parameter", "calculation"] = "input"
    stream: str | None = None  # for one stream's part of a sum
    summed: IntervalSum | None = None  # if that part is a plain sum of the stream's intervals


class Totals(Part):
    """The headline figures, in tCO2e. A figure is None if evidence for it is missing."""

    baseline_t: float | None
    project_t: float | None
    leakage_t: float | None
    reductions_t: float | None
    whole_t: int | None  # each vintage's reductions, rounded down
    claimed_t: float | None = None


class Vintage(Totals):
    """The part of one calendar year that lies in the monitoring period.

    A calculation that works the whole period at once has one vintage, such as "2024-2025".
    """

    id: str
    start: date
    end: date  # the last day, which is included
    # Each uses only terms and earlier figures.
    figures: list[Figure] = Field(default_factory=new_list)
    terms: list[Term] = Field(default_factory=new_list)


class DeclaredInput(Part):
    """One value that the project file gives to the methodology, as it was written."""

    id: str
    meaning: str
    value: str  # "2024: 1210 MWh; 2025: 21201 MWh", or "not given, so 0 MWh"
    given: bool = True
    clause: str = ""
    source: str | None = None  # the document that the project cites for it
    place: Rows | None = None


class Reductions(Totals):
    """The vintages and their sums."""

    pack: str  # the id of the pack whose equations were used
    title: str
    vintages: list[Vintage]
    # Which figure of a vintage is its baseline, project, leakage and reductions: {"baseline": "BE"}
    headline: dict[str, str] = Field(default_factory=dict)
    inputs: list[DeclaredInput] = Field(default_factory=new_list)
    bridge: list[Step] = Field(default_factory=new_list)  # in tCO2e, ending in the reductions
    # Its figures are named "reductions" for the total, and by the vintage's id for a vintage.
    claim: Claim = Field(default_factory=Claim)
    caveats: list[str] = Field(default_factory=new_list)  # to be read wherever the totals are shown
