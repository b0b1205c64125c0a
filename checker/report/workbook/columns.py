"""The columns of a stream's sheet: from the log's own values, through each equation, to tonnes.

The equations come with the result, as the check worked them. This module only lays them out.
"""

from collections.abc import Callable, Iterable, Iterator, Sequence
from typing import Any

import polars as pl

from checker.formulas import parse
from checker.frozen import Frozen
from checker.report import formats
from checker.report.workbook.book import GENERAL, TIME
from checker.report.workbook.constants import Constants
from checker.result.streams import Constant, EquationStep, ReadingSource, StreamResult

TEXT, TONNES = "@", "0.000000"
_EXCEL_EPOCH = 25_569  # the days from Excel's day 0 to 1970
_MICROSECONDS_A_DAY = 86_400_000_000
_AMBIENT = "ambient_Pa"
_QUANTIFIED = pl.col("status") != "unquantified"
_FORMATS = {"F_kg_h": "0.000", "mass_t": TONNES}
_BASE_UNITS = {"temperature": "K", "pressure": "Pa"}


class SheetColumn(Frozen):
    """One column of a stream's sheet.

    `value` gives what its cells show, from the stream's intervals and the columns before it.
    A column with a `formula` holds that too, in which `{key}` stands for a cell of the same row.
    """

    key: str
    heading: str
    value: pl.Expr
    formula: str | None = None
    format: str = GENERAL
    note: str = ""  # shown under the heading
    width: float = 13


def copied(name: str, heading: str, **details: Any) -> SheetColumn:
    """Return a column that shows a column of the intervals as it is."""
    return SheetColumn(name, heading, pl.col(name), **details)


def cell_values(
    stream: StreamResult, intervals: pl.DataFrame, columns: Sequence[SheetColumn]
) -> pl.DataFrame:
    """Return what each column shows. A formula's value is worked out, and not copied."""
    constants = stream.equations.constants if stream.equations else []
    frame = intervals.lazy().with_columns(
        *(pl.lit(constant.value).alias(constant.name) for constant in constants),
        checked_F_kg_h="F_kg_h",
        checked_mass_t="mass_t",
    )
    for column in columns:
        frame = frame.with_columns(column.value.alias(column.key))
    return frame.select("start", *(column.key for column in columns)).collect()


def columns_of(
    stream: StreamResult, number: int, constants: Constants, wanted: Iterable[str] = ()
) -> list[SheetColumn]:
    """Return the columns for the stream of this number, with the further ones that are `wanted`."""
    schema = stream.intervals.collect_schema()
    local = pl.col("start").dt.replace_time_zone(None).dt.epoch("us")
    start = local / _MICROSECONDS_A_DAY + _EXCEL_EPOCH
    columns = [
        SheetColumn("local_start", "Start", start, format=TIME, note="site's clock", width=17),
        copied("hours", "Length, h", width=9),
        copied("status", "Status", format=TEXT),
        copied("option", "Option", format=TEXT, width=9),
    ]
    for reading in dict.fromkeys(source.reading for source in stream.sources):
        columns += _reading(stream, [s for s in stream.sources if s.reading == reading])
    if stream.equations:
        columns += _equations(stream, constants, shown={column.key for column in columns})
        columns += _credit(stream, number, constants, shown={column.key for column in columns})
    shown = {column.key for column in columns}
    columns += [_further(name) for name in dict.fromkeys(wanted) if name not in shown]
    columns.append(copied("checked_F_kg_h", "F by ghgcheck, kg/h", format="0.000"))
    if "claimed_F_kg_h" in schema:
        columns.append(copied("claimed_F_kg_h", "F claimed, kg/h", format="0.000"))
    return [
        *columns,
        copied("reason", "What was missing, or what was done", format=TEXT, width=34),
        copied("file", "File", format=TEXT, width=20),
        copied("row", "Row", width=9),
    ]


def _further(name: str) -> SheetColumn:
    """Return a column of the intervals that a formula needs, under its heading in intervals.csv."""
    heading = formats.words(name)
    return copied(name, heading[:1].upper() + heading[1:], note="from the check")


def _reading(stream: StreamResult, sources: list[ReadingSource]) -> Iterator[SheetColumn]:
    """Yield the log's own value, its conversion, any adjustment, and the value that is used."""
    logged = sources[0].column
    used = logged.removeprefix("logged_")
    label = reading_label(stream, sources[0].reading)
    heading = ", ".join(filter(None, [label, _base_unit(stream, sources[0])]))
    moved = pl.col(used).ne_missing(pl.col(logged))
    adjusted = stream.intervals.select(moved.any()).collect().item()
    converted = logged if adjusted else used
    if len({_source_name(source) for source in sources}) > 1:
        names = _by_time(sources, _source_name)
        yield SheetColumn(f"{used}_source", f"{label} is read from", names, format=TEXT, width=28)
    if all((source.scale, source.offset, source.gauge) == (1, 0, False) for source in sources):
        yield SheetColumn(converted, heading, pl.col(logged), note=_log_note(sources))
    else:
        yield from _conversion(sources, label, converted, heading)
    if adjusted:
        change = pl.when(moved).then(pl.col(used) - pl.col(logged).fill_null(0))
        yield SheetColumn(f"{used}_change", "Adjustment", change, note="corrected or filled")
        was, by = f"{{{logged}}}", f"{{{used}_change}}"
        formula = f'IF(ISNUMBER({by}),N({was})+{by},IF(ISNUMBER({was}),{was},""))'
        yield SheetColumn(used, heading, pl.col(used), formula, note="as used")


def reading_label(stream: StreamResult, reading: str) -> str:
    if reading.startswith("fraction"):
        return f"{reading.partition('_')[2] or stream.gas} fraction"
    return formats.words(reading).capitalize()


def _base_unit(stream: StreamResult, source: ReadingSource) -> str:
    if source.reading != "flow":
        return _BASE_UNITS.get(source.reading, "")
    if "flow_is_actual" in stream.intervals.collect_schema():
        return "m3/h or Nm3/h"
    return source.column.removeprefix("logged_flow_").replace("_", "/")


def _log_unit(source: ReadingSource) -> str:
    return source.unit + " gauge" * source.gauge


def _source_name(source: ReadingSource) -> str:
    instrument = f" ({source.instrument})" if source.instrument else ""
    return f"{source.heading}, {_log_unit(source)}{instrument}"


def _log_note(sources: list[ReadingSource]) -> str:
    if any(source.counter for source in sources):
        return "from the counter's steps"
    headings = {source.heading for source in sources}
    return f"as logged in {sources[0].heading}" if len(headings) == 1 else "as logged"


def _by_time(sources: list[ReadingSource], of: Callable[[ReadingSource], Any]) -> pl.Expr:
    """Return, for each interval, a property of the source that serves then."""
    latest_first = reversed(sources[1:])
    later = (pl.when(pl.col("start") >= s.start).then(pl.lit(of(s))) for s in latest_first)
    return pl.coalesce(*later, pl.lit(of(sources[0])))


def _conversion(
    sources: list[ReadingSource], label: str, key: str, heading: str
) -> Iterator[SheetColumn]:
    """Yield the reading in the log's own unit, and the formula that turns it into base units."""
    first = sources[0]
    base, own = pl.col(first.column), f"own_{first.column}"
    scale = _by_time(sources, lambda source: float(source.scale))
    offset = _by_time(sources, lambda source: float(source.offset))
    gauge = any(source.gauge for source in sources)
    ambient = pl.when(_by_time(sources, lambda source: source.gauge)).then(_AMBIENT).otherwise(0)
    # The check keeps only base units. Rounding takes off the traces of converting them back.
    value = (base - offset - (ambient if gauge else 0)).round(9) / scale
    if not (gauge or any(source.offset for source in sources)):
        value = base / scale
    units = " or ".join(dict.fromkeys(map(_log_unit, sources)))
    yield SheetColumn(own, f"{label}, {units}", value.round_sig_figs(12), note=_log_note(sources))
    formula = f"{{{own}}}"
    if len({source.scale for source in sources}) > 1:
        yield SheetColumn(f"{own}_scale", "Factor", scale, note="to base units")
        formula += f"*{{{own}_scale}}"
    elif first.scale != 1:
        formula += f"*{first.scale:.15G}"
    if len({source.offset for source in sources}) > 1:
        yield SheetColumn(f"{own}_offset", "Offset", offset, note="to base units")
        formula += f"+{{{own}_offset}}"
    elif first.offset:
        formula += f"{first.offset:+.15G}"
    if gauge:
        yield SheetColumn(_AMBIENT, "Ambient pressure, Pa", ambient, note="declared or logged")
        formula += f"+{{{_AMBIENT}}}"
    note = "absolute" if first.reading == "pressure" else "converted"
    yield SheetColumn(key, heading, base, f'IF(ISNUMBER({{{own}}}),{formula},"")', note=note)


def _equations(
    stream: StreamResult, constants: Constants, shown: set[str]
) -> Iterator[SheetColumn]:
    """Yield a column for each step, after any value that it needs and that is not yet shown."""
    assert stream.equations
    steps, schema = stream.equations.steps, stream.intervals.collect_schema()
    names = {constant.name: constants.name(constant) for constant in stream.equations.constants}
    kinds = dict.fromkeys([*names, *(step.column for step in steps)], "number")
    kinds |= {name: _kind(dtype) for name, dtype in schema.items()}
    options = {stream.option, stream.equations.wet_option}
    for step in steps:
        formula = parse(step.formula, kinds)
        keys = [name for name in formula.names if name not in names]
        yield from (_further(key) for key in keys if key not in shown)
        shown |= {*keys, step.column}
        text = formula.excel(names | {key: f"{{{key}}}" for key in keys})
        yield _step(step, text, formula.polars, options)


def _kind(dtype: pl.DataType) -> str:
    return "flag" if dtype == pl.Boolean else "number" if dtype.is_numeric() else "text"


def _step(step: EquationStep, formula: str, value: pl.Expr, options: set[str]) -> SheetColumn:
    """Return a step's column, which is blank in an interval that does not take the step."""
    if step.column not in _FORMATS:
        # With no flow, F is zero even if a reading is missing and a step has no value.
        formula = f'IFERROR({formula},"")'
    taken_by = options & set(step.options)
    if taken_by != options and len(taken_by) == 1:
        (option,) = taken_by
        formula = f'IF({{option}}="{option}",{formula},"")'
        value = pl.when(pl.col("option") == option).then(value)
    note = f"equation {step.equation}" if step.equation[:1].isdigit() else step.equation
    heading = ", ".join(filter(None, [step.heading, step.unit]))
    format = _FORMATS.get(step.column, GENERAL)
    return _where_quantified(step.column, heading, value, formula, format, note)


def _where_quantified(
    key: str, heading: str, value: pl.Expr, formula: str, format: str, note: str = ""
) -> SheetColumn:
    formula = f'IF({{status}}="unquantified","",{formula})'
    return SheetColumn(key, heading, pl.when(_QUANTIFIED).then(value), formula, format, note)


def _credit(
    stream: StreamResult, number: int, constants: Constants, shown: set[str]
) -> Iterator[SheetColumn]:
    """Yield which devices operate, and the tonnes that are creditable and destroyed."""
    if not stream.devices:
        return
    formulas, values = [], []
    for n, device in enumerate(stream.devices, 1):
        operates = _exactly(device.column)
        yield SheetColumn(
            f"on_{n}", f"{device.id} operates", operates.cast(pl.Int8), note="1 is yes"
        )
        if device.efficiency_column:
            cell, value = f"{{efficiency_{n}}}", _exactly(device.efficiency_column)
            yield SheetColumn(
                f"efficiency_{n}", f"Efficiency of {device.id}", value, note="by its rules"
            )
        else:
            declared = Constant(
                name=f"efficiency_{number}_{n}",
                value=device.efficiency,
                unit="",
                meaning=f"Efficiency of {device.id}, in {stream.id}",
                source="the project file",
            )
            cell, value = constants.name(declared), pl.lit(device.efficiency)
        formulas.append(f"IF({{on_{n}}}=1,{cell},1)")
        values.append(pl.when(operates).then(value).otherwise(1.0))
    credited = (pl.col("creditable_t") == pl.col("checked_mass_t")) & pl.col(
        "efficiency"
    ).is_not_null()
    yield SheetColumn("credit", "Destruction shown", credited.cast(pl.Int8), note="1 is yes")
    creditable = pl.col("mass_t") * pl.col("credit")
    yield _where_quantified(
        "creditable_t", "Creditable, t", creditable, "{mass_t}*{credit}", TONNES
    )
    destroyed = pl.col("creditable_t") * pl.min_horizontal(values)
    formula = f"{{creditable_t}}*MIN({','.join(formulas)})"
    note = "at the lowest efficiency"
    yield _where_quantified("destroyed_t", "Destroyed, t", destroyed, formula, TONNES, note)
    if stream.flare_emissions_t is not None:
        unburnt = pl.col("mass_t") * (1 - pl.col("efficiency_1"))
        formula, note = "{mass_t}*(1-{efficiency_1})", "for equation 15 of TOOL06"
        yield _where_quantified("unburnt_t", "Unburnt, t", unburnt, formula, TONNES, note)


def with_unburnt(stream: StreamResult) -> pl.LazyFrame:
    """Return the intervals of a stream whose only device is a flare, with the gas it let by."""
    efficiency = _exactly(str(stream.devices[0].efficiency_column))
    intervals: pl.LazyFrame = stream.intervals
    return intervals.with_columns(unburnt_t=pl.col("mass_t") * (1 - efficiency))


def _exactly(name: str) -> pl.Expr:
    """Select a column whose name holds a user's text, which `pl.col` might take for a pattern."""
    return pl.selectors.by_name(name).as_expr()
