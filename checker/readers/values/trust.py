"""Decide which readings can be right, with a pandera schema built for each log.

The schema's checks come from physics, the pack's limits and the instruments' ranges. A reading
that fails one becomes missing, and the failure is recorded.
"""

from collections.abc import Iterator, Mapping, Sequence

import pandera.polars as pa
import polars as pl

from checker.frozen import Frozen
from checker.readers.values.channels import Channel
from checker.readers.values.faults import Cause, Faults
from checker.readers.values.limits import Limits
from checker.readers.values.ranges import Bounds
from checker.readers.values.schemas import failures

_ROUNDING = 1e-10  # A value on a limit stays on it, whatever a unit conversion did to it.


class _Requirement(Frozen):
    """One check of one channel. Readings for which `passes` is false have the fault `cause`."""

    cause: Cause
    limit: float
    passes: pl.Expr


class Trust:
    """One log's schema. It is for frames whose channels are in base units."""

    def __init__(
        self,
        levels: Mapping[Channel, float],
        limits: Limits,
        bounds: Mapping[str, Bounds],
        ambient: float | None,
    ) -> None:
        """`levels` has each channel's usual level, and `ambient` the usual logged air pressure."""
        self._ambient = ambient
        self._noise = {c.name: level * limits.zero_noise_share for c, level in levels.items()}
        self._requirements = {
            channel.name: list(self._required_of(channel, limits, bounds.get(channel.name)))
            for channel in levels
        }
        self.schema = self._schema()

    def _absolute(self, channel: Channel) -> pl.Expr:
        value = pl.col(channel.name)
        return value + self._ambient if channel.gauge_on and self._ambient else value

    def _required_of(
        self, channel: Channel, limits: Limits, bounds: Bounds | None
    ) -> Iterator[_Requirement]:
        """Yield a channel's checks. A reading that fails several is recorded under the first."""
        if channel.gauge_on and self._ambient is None:
            return  # With no ambient reading at all, the pressure is missing anyway.
        value = self._absolute(channel)

        def at_least(cause: Cause, limit: float, unless: pl.Expr | None = None) -> _Requirement:
            passes = value >= limit - abs(limit) * _ROUNDING
            return _Requirement(cause, limit, passes if unless is None else passes | unless)

        def at_most(cause: Cause, limit: float) -> _Requirement:
            return _Requirement(cause, limit, value <= limit + abs(limit) * _ROUNDING)

        if channel.kind == "fraction":
            yield at_least(Cause.BELOW_ZERO, 0.0)
            yield at_most(Cause.OVER_THE_WHOLE, 1.0)
        if channel.kind in ("temperature", "pressure"):
            yield _Requirement(Cause.ABSOLUTE_ZERO, 0.0, value > 0)
        if channel.reading == "temperature" and limits.biogas_temperature_min is not None:
            yield at_least(Cause.TOO_COLD, limits.biogas_temperature_min)
        if channel.reading == "temperature" and limits.biogas_temperature_max is not None:
            yield at_most(Cause.TOO_HOT, limits.biogas_temperature_max)
        if bounds and channel.kind != "counter":  # A counter's range is for its steps.
            # A meter at rest reads zero. As a gap, that could be filled with gas that never flowed.
            at_rest = value.is_between(-self._noise[channel.name], 0) & (channel.kind == "flow")
            if bounds.low is not None:
                yield at_least(Cause.BELOW_RANGE, bounds.low, unless=at_rest)
            if bounds.high is not None:
                yield at_most(Cause.ABOVE_RANGE, bounds.high)
        if channel.kind in ("flow", "counter"):
            yield at_least(Cause.NEGATIVE_FLOW if channel.kind == "flow" else Cause.BELOW_ZERO, 0.0)

    def _schema(self) -> pa.DataFrameSchema:
        def check(requirement: _Requirement) -> pa.Check:
            return pa.Check(
                lambda data: data.lazyframe.select(requirement.passes),
                error=requirement.cause.value,
                n_failure_cases=1,  # Every failing row is known from the check's output.
            )

        # A log may have gaps, and each of its files may hold only some of the channels.
        columns = {
            name: pa.Column(pl.Float64, list(map(check, required)), nullable=True, required=False)
            for name, required in self._requirements.items()
        }
        return pa.DataFrameSchema(columns, name="log")

    def apply(
        self, rows: pl.DataFrame, channels: Sequence[Channel], faults: Faults
    ) -> pl.DataFrame:
        """Return the rows with every reading that cannot be right made missing."""
        for channel in channels:
            if channel.kind == "fraction":
                rows = rows.with_columns(self._noise_as_zero(rows[channel.name]))
        failed = failures(self.schema, rows.select(channel.name for channel in channels))
        for channel in channels:
            for requirement in self._requirements[channel.name]:
                cause, limit = requirement.cause, requirement.limit
                if (mask := failed.get((channel.name, cause.value))) is None:
                    continue
                mask &= rows[channel.name].is_not_null()
                value = self._absolute(channel)
                faults.add(rows.filter(mask), channel, cause, value=value, limit=limit)
                zero = cause == Cause.NEGATIVE_FLOW and channel.negative_is_zero
                rows = rows.with_columns(rows[channel.name].set(mask, 0.0 if zero else None))
        return rows

    def _noise_as_zero(self, fractions: pl.Series) -> pl.Series:
        """An analyser that sees none of its gas reads a hair above or below zero."""
        noise = fractions.is_between(-self._noise[fractions.name], 0, closed="none")
        return fractions.set(noise.fill_null(False), 0.0) if noise.any() else fractions
