"""The pandera schemas of the tables of records, and the way to find the rows that break one."""

import pandera.polars as pa
import polars as pl
from pandera.config import config_context
from pandera.errors import SchemaErrors

from checker.errors import InputError, Place

_MAX_FAULTS = 10
_FRACTION = pa.Check.in_range(0, 1, error="must lie between 0 and 100 %")
_NOT_NEGATIVE = pa.Check.ge(0, error="must not be negative")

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


def failures(schema: pa.DataFrameSchema, frame: pl.DataFrame) -> dict[tuple[str, str], pl.Series]:
    """Validate a frame, and return a mask of the failing rows by column and by check's `error`.

    The masks are the checks' own outputs, because pandera's `failure_cases` can be cut short.
    """
    try:
        # An environment variable can switch pandera off, and must not switch these checks off.
        with config_context(validation_enabled=True, validation_depth="SCHEMA_AND_DATA"):
            schema.validate(frame, lazy=True)
    except SchemaErrors as found:
        if any(error.check_index is None for error in found.schema_errors):
            raise  # A wrong type or a missing column is our mistake, and not the data's.
        return {
            (error.schema.name, error.check.error): ~error.check_output.to_series().fill_null(True)
            for error in found.schema_errors
        }
    return {}


def validate_records(schema: pa.DataFrameSchema, frame: pl.DataFrame) -> pl.DataFrame:
    """Return records that fit their schema, or refuse them by their `file` and `row`."""
    faults = [
        f"{Place(file, row)}: {schema.name}, column '{name}': {cause}."
        for (name, cause), mask in failures(schema, frame).items()
        for file, row in frame.filter(mask).select("file", "row").head(_MAX_FAULTS).iter_rows()
    ]
    if faults:
        raise InputError("\n".join(faults))
    return frame
