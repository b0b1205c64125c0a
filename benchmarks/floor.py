"""The least that any checker must do: polars reads the log, and pandera checks its ranges."""

import sys

import pandera.polars as pa
import polars as pl

NUMBERS = ("flow", "temperature", "pressure", "methane", "flame")

frame = pl.read_csv(sys.argv[1], schema_overrides=dict.fromkeys(NUMBERS, pl.Float64))
frame = frame.with_columns(pl.col("timestamp").str.to_datetime("%Y-%m-%d %H:%M"))
column = pa.Column(float, pa.Check.in_range(-30, 10130), nullable=True)
print(pa.DataFrameSchema(dict.fromkeys(NUMBERS, column)).validate(frame).height)
