"""One interval worked through by equation number, for a verifier to follow on a calculator."""

from typing import Any

import polars as pl

from checker.calculations.mass_flow import equations, water
from checker.calculations.mass_flow.calculation import StreamCalculation
from checker.calculations.mass_flow.equations import Equation
from checker.calculations.mass_flow.method import Method
from checker.engine.wording import show_number
from checker.errors import Place
from checker.result.streams import WorkedInterval, WorkedLine

_DIGITS = 7
# These steps would lengthen the table without helping anyone to follow it.
_UNLISTED = (*water.TERMS, equations.VOLUME_PRESSURE, equations.VOLUME_TEMPERATURE)


def work_through(calculation: StreamCalculation) -> WorkedInterval | None:
    """Work through the first interval with gas in it, for choice one that nothing was done to."""
    frame, method = calculation.intervals, calculation.method
    flowing = (frame["mass"] > 0).fill_null(False)
    if not flowing.any():
        return None
    ordinary = flowing & frame["reason"].is_null()
    index = int((ordinary if ordinary.any() else flowing).arg_max() or 0)
    row = method.workings(frame.slice(index, 1).lazy()).collect().row(0, named=True)
    steps = [
        _line(method, equation, row)
        for equation in method.chain(row["option"])
        if equation not in _UNLISTED and equation.text != "flow"
    ]
    rows = calculation.log.trace.filter(pl.col("start") == row["start"])
    firsts = rows.group_by("file", maintain_order=True).agg(pl.min("row"))
    return WorkedInterval(
        start=row["start"],
        end=row["end"],
        option=row["option"],
        source="; ".join(str(Place(file, number)) for file, number in firsts.iter_rows()),
        lines=_readings(calculation, row) + steps,
    )


def _line(method: Method, equation: Equation, row: dict[str, Any]) -> WorkedLine:
    formula, values = equations.parsed(equation.text), row | method.constants
    shown = {name: show_number(values[name], _DIGITS) for name in formula.names}
    number, arithmetic = equation.number, formula.worked(shown)
    if number == water.SOURCE:
        number, arithmetic = "", f"{water.SOURCE} at {show_number(row['temperature'], _DIGITS)} K"
    return WorkedLine(
        equation=number,
        label=equation.label.format(gas=method.gas),
        arithmetic=arithmetic,
        value=row[equation.result],
        unit=equation.unit,
    )


def _readings(calculation: StreamCalculation, row: dict[str, Any]) -> list[WorkedLine]:
    method, setting = calculation.method, calculation.setting
    normalised = method.mixed and not row[equations.IS_ACTUAL]
    readings = [
        ("flow", "Flow", "Nm3/h" if normalised else method.flow_unit),
        ("temperature", "Temperature", "K"),
        ("pressure", "Absolute pressure", "Pa"),
    ]
    gases = zip((method.gas, *method.others), method.fractions, strict=True)
    readings += [(column, f"Fraction of {gas}", "m3/m3") for gas, column in gases]
    lines = []
    for column, label, symbol in readings:
        if row[column] is not None:
            unit = setting.unit_at(column, row["slot"])
            written = f"{show_number(unit.from_base(row[column]), _DIGITS)} {unit.symbol}"
            line = WorkedLine(
                equation="", label=label, arithmetic=written, value=row[column], unit=symbol
            )
            lines.append(line)
    return lines
