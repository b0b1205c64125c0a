"""The pandera schema of every data set, in base units, and the rows that break one."""

from collections.abc import Sequence

import pandera.polars as pa
import polars as pl

from checker.errors import InputError, Place
from checker.readers.values.channels import Channel

_MAX_FAULTS = 10
_FRACTION = pa.Check.in_range(0, 1, error="must lie between 0 and 100 %")
_NOT_NEGATIVE = pa.Check.ge(0, error="must not be negative")
_ABOVE_ZERO = pa.Check.gt(0, error="must be above absolute zero")
_READING_CHECKS = {
    "flow": [_NOT_NEGATIVE],
    "counter": [_NOT_NEGATIVE],
    "fraction": [_FRACTION],
    "temperature": [_ABOVE_ZERO],
    "pressure": [_ABOVE_ZERO],
}

MOISTURE_TESTS = pa.DataFrameSchema(
    {
        "duration": pa.Column(pl.Float64, pa.Check.gt(0, error="must end after it starts")),
        "moisture": pa.Column(pl.Float64, _NOT_NEGATIVE),
    },
    name="moisture test",
)
SAMPLES = pa.DataFrameSchema(
    {
        "value": pa.Column(pl.Float64, _FRACTION),
        "stabilised": pa.Column(pl.Float64, _NOT_NEGATIVE, nullable=True),
    },
    name="sample",
)
CALIBRATIONS = pa.DataFrameSchema(
    {
        "date": pa.Column(pl.Date),
        "relative_error": pa.Column(
            pl.Float64, pa.Check.lt(1, error="must be under 100 %"), nullable=True
        ),
    },
    name="calibration",
)


def log_schema(channels: Sequence[Channel]) -> pa.DataFrameSchema:
    """What a reading can physically be. A log may have gaps, so NULL is allowed."""
    return pa.DataFrameSchema(
        {
            channel.name: pa.Column(pl.Float64, _READING_CHECKS.get(channel.kind), nullable=True)
            for channel in channels
        },
        name="log",
    )


def breaches(schema: pa.DataFrameSchema, frame: pl.DataFrame) -> list[tuple[str, str, pl.Series]]:
    """The column, the cause and a mask of the rows, for each check that fails.

    Each check is run on its own because pandera's `failure_cases` can be cut short.
    """
    found = []
    for name, column in schema.columns.items():
        for check in column.checks:
            passed = check(frame.lazy().select(name), name).check_output.collect().to_series()
            if not passed.all():
                found.append((name, str(check.error), ~passed.fill_null(True)))
    return found


def validate_records(schema: pa.DataFrameSchema, frame: pl.DataFrame) -> pl.DataFrame:
    """Refuse records that break their schema. The frame has `file` and `row`."""
    faults = [
        f"{Place(file, row)}: {schema.name}, column '{name}': {cause}."
        for name, cause, mask in breaches(schema, frame)
        for file, row in frame.filter(mask).select("file", "row").head(_MAX_FAULTS).iter_rows()
    ]
    if faults:
        raise InputError("\n".join(faults))
    return schema.validate(frame)
