"""Read the logs with no project file, and work out what one should say."""

from collections.abc import Sequence
from datetime import timedelta
from pathlib import Path

import polars as pl

from checker.draft import roles
from checker.draft.models import Draft, Heading
from checker.errors import InputError
from checker.project.inputs import Inputs
from checker.readers.headings import split_unit, trailing_unit
from checker.readers.tables import open_table


def survey(paths: Sequence[Path], folder: Path) -> Draft:
    """`folder` is where the project file will stand. Raises `InputError` for an unreadable log."""
    inputs = Inputs(folder)
    sheets = [open_table(path.absolute(), inputs) for path in paths]
    cells = pl.concat([sheet.cells for sheet in sheets], how="diagonal")
    time, *others = cells.columns
    try:
        stamps = cells.select(pl.col(time).str.to_datetime().unique().sort()).to_series()
    except pl.exceptions.PolarsError as error:
        raise InputError(f"{sheets[0].name}: no column holds dates and times.") from error
    step = stamps.diff().median()
    headings = [_heading(cells[name]) for name in others]
    return Draft(
        files=[sheet.name for sheet in sheets],
        headings=headings,
        time=[time],
        interval=f"{step.total_seconds() / 60:g} min" if isinstance(step, timedelta) else None,
        start=stamps[0].date(),
        end=stamps[-1].date(),
        flow=roles.guess_flow(headings),
        temperature=roles.guess_temperature(headings),
        pressure=roles.guess_pressure(headings),
        ambient=roles.guess_ambient(headings),
        fractions=roles.guess_fractions(headings),
        status=roles.guess_status(headings),
    )


def _heading(cells: pl.Series) -> Heading:
    numbers = cells.cast(pl.Float64, strict=False).drop_nulls()
    median = numbers.median()
    return Heading(
        name=cells.name,
        unit=split_unit(cells.name)[1] or trailing_unit(cells.name),
        example=cells[0],
        typical=median if isinstance(median, float) else None,
        switch=bool(len(numbers) and numbers.is_in([0.0, 1.0]).all()),
    )
