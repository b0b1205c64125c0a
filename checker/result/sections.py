"""The parts of a report, as plain data.

A calculation describes its own part of the report as a `Section`. The PDF, the Word file, the
workbook and the pages can each draw any section, so none of them has code for a particular
calculation. Every string is plain text: nothing in it is ever read as markup.
"""

from datetime import date, datetime
from typing import Annotated, Any, Literal, Self

from pydantic import Field, model_validator

from checker.process_tuning import new_list
from checker.result.base import Part, Step

# What a colour means. Each output chooses the colour itself.
Tone = Literal["plain", "strong", "quiet", "good", "warning", "bad"]
Value = str | int | float | datetime | date | None


class Heading(Part):
    """A heading inside a section. Level 2 is numbered and listed in the contents."""

    kind: Literal["heading"] = "heading"
    text: str
    level: Literal[2, 3] = 2


class Paragraph(Part):
    """A lead introduces what follows it, and a note is small print about what precedes it."""

    kind: Literal["paragraph"] = "paragraph"
    text: str
    style: Literal["body", "lead", "note", "notice"] = "body"


class Bullets(Part):
    kind: Literal["bullets"] = "bullets"
    items: list[str]


class Facts(Part):
    """Labels, each with a few words beside it."""

    kind: Literal["facts"] = "facts"
    rows: list[tuple[str, str]]


class TableColumn(Part):
    """A column's heading, and how its values are written. A string is always shown as it is."""

    heading: str
    # A percent column holds shares, so that 0.05 is written as 5 %.
    holds: Literal["text", "number", "tonnes", "percent", "hours", "time", "month"] = "text"
    unit: str = ""  # written after the heading
    places: int | None = None  # decimal places, where the usual rounding does not suit
    signed: bool = False  # a positive value is written with a plus
    width: float | None = None  # relative to the other columns. None fits it to its contents


class Cell(Part):
    """A value that should stand out. Other values need no `Cell` round them."""

    value: Value
    tone: Tone = "plain"


class Table(Part):
    """Rows of values. An output may show only the first rows of a long table, and says so."""

    kind: Literal["table"] = "table"
    columns: list[TableColumn]
    rows: list[list[Value | Cell]]
    totals: list[int] = Field(default_factory=new_list)  # the rows in bold. -1 is the last row

    @model_validator(mode="after")
    def _restore_times(self) -> Self:
        """JSON has no dates, so those of a saved result are read back from their text."""
        for row in self.rows:
            if len(row) != len(self.columns):
                raise ValueError(f"A row has {len(row)} values for {len(self.columns)} columns.")
        for index, column in enumerate(self.columns):
            if column.holds in ("time", "month"):
                for row in self.rows:
                    row[index] = _as_time(row[index])
        return self


def _as_time(value: Any) -> Any:
    if isinstance(value, Cell):
        return Cell(value=_as_time(value.value), tone=value.tone)
    if not isinstance(value, str):
        return value
    try:
        return (datetime if "T" in value else date).fromisoformat(value)
    except ValueError:
        return value  # a label, such as "Total"


class WorkedStep(Part):
    """One figure, with the arithmetic that gave it."""

    label: str
    arithmetic: str  # with the numbers in, such as "(1 − 0.1) × 230 × 28"
    value: float | None
    unit: str = ""
    clause: str = ""  # such as "eq. 2"
    formula: str = ""  # the same arithmetic with symbols
    total: bool = False


class Worked(Part):
    kind: Literal["worked"] = "worked"
    steps: list[WorkedStep]


class Limit(Part):
    """A straight line across a chart, at one value."""

    label: str
    value: float
    tone: Tone = "bad"


class Band(Part):
    """A shaded range of values, such as a manufacturer's specification."""

    label: str
    low: float
    high: float


class Panel(Part):
    """One reading over time: its lowest and highest value in each of the chart's columns."""

    label: str
    unit: str = ""
    low: list[float | None]
    high: list[float | None]
    limits: list[Limit] = Field(default_factory=new_list)
    bands: list[Band] = Field(default_factory=new_list)


class State(Part):
    """The share of each of the chart's columns, from 0 to 1, that was spent in one state."""

    label: str
    tone: Tone
    shares: list[float]


class Span(Part):
    start: datetime
    end: datetime
    label: str
    tone: Tone


class Strip(Part):
    """A thin row under the panels: states as shares of the time, or exact spans and moments."""

    label: str
    states: list[State] = Field(default_factory=new_list)
    otherwise: str | None = None  # names the rest of the time, which is then drawn as good
    spans: list[Span] = Field(default_factory=new_list)
    marks: list[datetime] = Field(default_factory=new_list)
    marks_label: str = ""


class TimeChart(Part):
    """Panels and strips on one time axis, whose columns divide the time equally.

    `checker.result.time_charts.over_time` makes one from a table of intervals.
    """

    kind: Literal["time_chart"] = "time_chart"
    title: str  # a sentence that is read out in place of the picture, and is its caption
    start: datetime
    end: datetime
    panels: list[Panel] = Field(default_factory=new_list)
    strips: list[Strip] = Field(default_factory=new_list)
    # A polars LazyFrame of the intervals behind the columns, from which the pages can draw any
    # part of the time in more detail. It is not part of the JSON.
    intervals: Any = Field(default=None, exclude=True, repr=False)


class Series(Part):
    """Points of a scatter chart. Ticks stand on the x axis, and their y is not used."""

    label: str
    points: list[tuple[float, float]]
    mark: Literal["dot", "ring", "line", "dashes", "tick"] = "dot"
    tone: Tone = "plain"


class ScatterChart(Part):
    """Points and lines against two axes. Series, limits and bands of one label share a key."""

    kind: Literal["scatter_chart"] = "scatter_chart"
    title: str
    x_label: str
    y_label: str = ""
    series: list[Series]
    x_limits: list[Limit] = Field(default_factory=new_list)
    y_limits: list[Limit] = Field(default_factory=new_list)
    x_bands: list[Band] = Field(default_factory=new_list)
    # Names for y = 0, 1, 2 and so on, from the top down, in place of a numbered y axis.
    rows: list[str] = Field(default_factory=new_list)


class Bar(Part):
    label: str
    value: float
    tone: Tone = "plain"


class BarChart(Part):
    """Horizontal bars from zero, each with its value written beside it."""

    kind: Literal["bar_chart"] = "bar_chart"
    title: str
    unit: str
    bars: list[Bar]


class Waterfall(Part):
    """The steps from one total to the next, on an axis that starts at zero."""

    kind: Literal["waterfall"] = "waterfall"
    title: str
    unit: str
    steps: list[Step]


Chart = TimeChart | ScatterChart | BarChart | Waterfall
Block = Annotated[
    Heading | Paragraph | Bullets | Facts | Table | Worked | Chart, Field(discriminator="kind")
]


class Section(Part):
    """One numbered chapter of the report."""

    id: str  # unique in a result, such as "flaring-main"
    title: str
    blocks: list[Block]
    stream: str | None = None  # the report puts it after the chapter on this stream
    # Sentences for page one, which say what the verdict alone would hide.
    caveats: list[str] = Field(default_factory=new_list)
