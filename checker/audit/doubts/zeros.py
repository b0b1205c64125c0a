"""Find where project emissions rest on a flow or a fraction that reads zero.

A dead analyser and a stopped plant both log zeros. They differ in the other reading: when the
plant stops, that one stops too.
"""

import numpy as np
import polars as pl

from checker.audit.logged_columns import LoggedColumn, running_median
from checker.calculations.mass_flow.audit_tables import ZEROS
from checker.calculations.mass_flow.calculation import StreamCalculation
from checker.calculations.mass_flow.spans import runs, span_sums
from checker.engine.tables import Facts

_OTHER = {"flow": "fraction", "fraction": "flow"}


def zero_facts(calculation: StreamCalculation, columns: list[LoggedColumn]) -> list[Facts]:
    """Return the zeros table. A zero lowers a baseline, so only other streams have rows."""
    setting = calculation.setting
    if setting.stream.purpose == "baseline":
        return []
    return [
        setting.facts(ZEROS, _zero_stretches(calculation, column), calculation.log.trace)
        for column in columns
        if column.name in _OTHER
    ]


def _zero_stretches(calculation: StreamCalculation, column: LoggedColumn) -> pl.DataFrame:
    setting, pack = calculation.setting, calculation.setting.pack
    frame = column.within(calculation.intervals)
    own, other = frame[f"logged_{column.name}"], frame[_OTHER[column.name]]
    is_zero = own <= (running_median(own, pack) or 0) * pack.value("zero_level")
    is_usual = other > (running_median(other, pack) or 0) * pack.value("usual_level")
    suspect = is_zero & is_usual
    # A blank within a stretch does not end it, or one blank a day would hide a dead analyser.
    first, stop = runs(suspect.forward_fill() & suspect.backward_fill())
    hours = span_sums(frame["hours"] * suspect, first, stop)
    usual_mass_flow = running_median(calculation.intervals["mass_flow"], pack)
    stretches = pl.DataFrame(
        {
            "start": frame["start"][first],
            "end": frame["end"][stop - 1],
            "duration": hours,
            "total_duration": np.full(len(hours), hours.sum()),
        }
    ).with_columns(
        period_share=pl.col("total_duration") / calculation.intervals["hours"].sum(),
        mass=pl.col("duration") * pl.lit(usual_mass_flow, pl.Float64) / 1000,
    )
    rest = setting.rows(ZEROS, [{"duration": 0, "total_duration": 0, "period_share": 0}])
    return pl.concat([rest, stretches], how="diagonal_relaxed").with_columns(
        subject=pl.lit(column.heading),
        signal=pl.lit(column.in_words),
        reading=pl.lit(column.reading),
    )
