"""Synthetic signals that wander as a plant's do. The same seed gives the same readings."""

from datetime import datetime, timedelta

import numpy as np
import polars as pl
from scipy.signal import lfilter


class Plant:
    def __init__(self, first_day: str, days: int, minutes: int, seed: int) -> None:
        self.random = np.random.RandomState(seed)  # its stream is frozen across numpy's releases
        start, step = datetime.fromisoformat(first_day), timedelta(minutes=minutes)
        end = start + timedelta(days=days)
        self.times = pl.datetime_range(start, end, step, closed="left", eager=True)
        self.days = np.arange(len(self.times)) * minutes / 1440
        self.hours = minutes / 60

    def signal(
        self, mean: float, noise: float, daily: float = 0, yearly: float = 0, drift: float = 0
    ) -> np.ndarray:
        """`noise` is from one reading to the next, and `drift` over a few days."""
        memory = np.exp(-self.hours / 72)
        shocks = self.random.normal(0, drift * np.sqrt(1 - memory**2), len(self.days))
        return (
            mean
            + lfilter([1], [1, -memory], shocks)
            + self.random.normal(0, noise, len(self.days))
            + daily * np.sin(2 * np.pi * (self.days - 0.375))
            - yearly * np.cos(2 * np.pi * self.days / 365)
        )

    def during(self, start: str, hours: float) -> np.ndarray:
        first = datetime.fromisoformat(start)
        last = first + timedelta(hours=hours)
        return self.times.is_between(first, last, closed="left").to_numpy()

    def log(self, heading: str, columns: dict[str, tuple[np.ndarray, int]]) -> pl.DataFrame:
        """Each column comes with its number of decimals. NaN is a blank."""
        rounded = {
            name: pl.Series(values).fill_nan(None).round(places).cast(float if places else int)
            for name, (values, places) in columns.items()
        }
        return pl.DataFrame({heading: self.times.dt.strftime("%Y-%m-%d %H:%M"), **rounded})
