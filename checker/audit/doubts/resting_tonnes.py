"""Add up the tonnes that rest on readings or declarations that are hard to believe."""

from collections.abc import Sequence

import numpy as np
import polars as pl

from checker.calculations.mass_flow.audit_tables import ZEROS
from checker.calculations.mass_flow.calculation import StreamCalculation
from checker.result.findings import Finding


def doubtful_tonnes(calculation: StreamCalculation, findings: Sequence[Finding]) -> float | None:
    """Return the stream's tonnes under such findings, or None if there is no such finding.

    An interval counts once, however many findings touch it. A finding without dates touches
    the whole period.
    """
    setting, intervals = calculation.setting, calculation.intervals
    tables = {
        rule.text.id: rule.text.table for rule in setting.pack.rules if rule.text.hard_to_believe
    }
    raised = [
        finding
        for finding in findings
        if finding.rule in tables
        and finding.stream == setting.stream.id
        and finding.outcome == "fail"
    ]
    if not raised:
        return None
    starts, mass = intervals["start"], intervals["mass"]
    first, stop = (
        starts.search_sorted(pl.Series(times, dtype=starts.dtype)).cast(pl.Int64).to_numpy()
        for times in (
            [finding.start or starts[0] for finding in raised],
            [finding.end or intervals["end"][-1] for finding in raised],
        )
    )
    edges = np.zeros(len(starts) + 1, np.int32)
    np.add.at(edges, first, 1)
    np.add.at(edges, stop, -1)
    touched = pl.Series(np.cumsum(edges[:-1]) > 0)
    # A reading of zero holds no tonnes. Its finding gives those that it may be hiding.
    hidden = sum(f.affected_t or 0.0 for f in raised if tables[f.rule] == ZEROS.name)
    return float(mass.filter(touched).sum()) + hidden
