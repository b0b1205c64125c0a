"""Readings that stay on one value."""

import polars as pl

from checker.audit.forensics.signal import Signal, chance_of_runs, true_runs


def find_flats(signal: Signal) -> pl.DataFrame:
    """`first` and `stop` of each long run among the readings, `times_usual` and `chance`."""
    repeats = signal.repeats
    first, stop = true_runs(repeats)
    long = stop - first + 1 >= signal.shortest
    first, stop = first[long], stop[long]
    lengths = stop - first
    return pl.DataFrame(
        {
            "first": first,
            "stop": stop + 1,
            "times_usual": lengths / (signal.usual_run(repeats, lengths) if len(first) else 1),
            "chance": chance_of_runs(repeats, lengths),
        }
    )
