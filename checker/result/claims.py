"""A claim beside the recomputed figures, and what accounts for the difference."""

from datetime import datetime

from pydantic import Field

from checker.process_tuning import new_list
from checker.result.base import Part
from checker.result.findings import Rows


class ClaimedFigure(Part):
    figure: str  # mass, creditable, destroyed, or flow for the sum of a column of F
    claimed_t: float
    recomputed_t: float | None
    difference_t: float | None
    share: float | None  # the difference, as a share of the recomputed figure
    materiality: float | None
    material: bool | None
    # Where a stream's figure was claimed in tCO2e: that number, and the recomputed one beside it.
    claimed_co2e_t: float | None = None
    recomputed_co2e_t: float | None = None


class Cause(Part):
    """A known mistake that accounts for some of the difference."""

    id: str
    text: str
    tonnes: dict[str, float]  # what it adds to the causes before it, by claimed figure


class Explanation(Part):
    """For each figure, the claim is the recomputed tonnes, plus the causes, plus what is left."""

    causes: list[Cause]
    left_over_t: dict[str, float]
    by_interval: bool  # it reproduces a column of F, and not just a total
    # Other sets, as small but less near.
    also_fit: list[list[str]] = Field(default_factory=new_list)
    # Figures that differ for another reason.
    unexplained: list[str] = Field(default_factory=new_list)


class Difference(Part):
    """An interval in which a claimed column of F departs from the recomputed one."""

    start: datetime
    end: datetime
    claimed_kg_h: float | None
    recomputed_kg_h: float | None
    difference_t: float
    status: str
    reason: str | None
    sources: list[Rows]


class ClaimPart(Part):
    """The claim for one month, year or other part of the period, judged and explained alone."""

    label: str  # such as January 2025
    start: datetime
    end: datetime
    figures: list[ClaimedFigure]
    explained_by: list[str] = Field(default_factory=new_list)
    explanation: Explanation | None = None


class Claim(Part):
    # Where only parts are claimed and they cover the period, `figures` has their sums.
    figures: list[ClaimedFigure] = Field(default_factory=new_list)
    explained_by: list[str] = Field(default_factory=new_list)
    explanation: Explanation | None = None
    mistakes_tried: list[str] = Field(default_factory=new_list)  # none where the claim agrees
    largest_differences: list[Difference] = Field(default_factory=new_list)
    # The time in which a claimed column is blank though gas flowed, and the recomputed tonnes.
    blank_hours: float = 0.0
    blank_t: float = 0.0
    # The time in which it has values though the readings give none, and the tonnes claimed.
    unsupported_hours: float = 0.0
    unsupported_t: float = 0.0
    parts: list[ClaimPart] = Field(default_factory=new_list)
