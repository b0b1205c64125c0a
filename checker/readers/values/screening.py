"""Turn logged values into trusted readings in base units, and keep a trace of the rest."""

from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field

import polars as pl

from checker.readers.files.file_notes import Account, counted
from checker.readers.values import unit_plausibility
from checker.readers.values.channels import AMBIENT, Channel
from checker.readers.values.missing_codes import find_codes
from checker.readers.values.schemas import breaches, log_schema

_SAME = 1e-9  # two exports of one value may differ in the last digits
FAULT_KINDS = ("impossible", "conflicting", "other_unit", "unusual_unit")
_FAULTS = pl.Schema(
    {
        "slot": pl.Int32,
        "row": pl.UInt32,
        "file": pl.String,
        "channel": pl.String,
        "value": pl.Float64,
    }
    | dict.fromkeys(FAULT_KINDS, pl.Boolean)
)
REPEATED = "the same stamp as an earlier row"


@dataclass
class Screen:
    """Its frames have `instant`, `slot`, `file`, `row` and channels, sorted by `instant`."""

    accounts: dict[str, Account]  # by file
    codes: Sequence[float]  # those that the project file declares
    faults: list[pl.DataFrame] = field(default_factory=lambda: [_FAULTS.to_frame()])
    ambient: float | None = None  # the usual logged air pressure, once its channel is screened

    def blame(self, rows: pl.DataFrame, channel: Channel, kind: str) -> None:
        found = rows.select(
            "slot",
            "row",
            pl.col("file").cast(pl.String),
            channel=pl.lit(channel.name),
            value=pl.col(channel.name),
            **{name: pl.lit(name == kind) for name in FAULT_KINDS},
        )
        self.faults.append(found.cast(_FAULTS))

    def by_file(self, rows: pl.DataFrame) -> Iterator[tuple[Account, pl.DataFrame]]:
        for (file,), some in rows.partition_by("file", as_dict=True).items():
            yield self.accounts[file], some

    def readings(self, frame: pl.DataFrame, channel: Channel) -> pl.Series:
        """The channel in base units, without loggers' codes and what no instrument could read."""
        values = self._without_codes(frame, channel)
        ambient = self.ambient if channel.gauge_on else 0.0
        if ambient is not None:  # a gauge with no ambient reading at all cannot be judged
            self._check_unit(frame.select("slot", "file", "row", values), channel, ambient)
        if channel.unit and (channel.unit.scale, channel.unit.offset) != (1, 0):
            values = values * channel.unit.scale + channel.unit.offset
        if ambient is not None:
            values = self._without_impossible(frame.with_columns(values), channel, ambient)
        if channel.name == AMBIENT and isinstance(median := values.median(), float):
            self.ambient = median
        return values

    def _without_impossible(
        self, frame: pl.DataFrame, channel: Channel, ambient: float
    ) -> pl.Series:
        values = frame[channel.name]
        absolute = values + ambient if ambient else values
        stand_in = 0.0 if channel.negative_is_zero and channel.kind == "flow" else None
        for _, _, mask in breaches(log_schema([channel]), absolute.to_frame()):
            self.blame(frame.filter(mask), channel, "impossible")
            values = values.set(mask, stand_in)
        return values

    def _without_codes(self, frame: pl.DataFrame, channel: Channel) -> pl.Series:
        values = frame[channel.name]
        if (mask := find_codes(values, channel, self.codes)) is None:
            return values
        for account, rows in self.by_file(frame.select("file", "row", values).filter(mask)):
            shown = ", ".join(f"{code:.12g}" for code in rows[channel.name].unique().sort()[:5])
            account.note(
                f"In '{channel.heading}', {counted(rows.height, 'cell')} with a code for no "
                f"reading counted as missing, first on row {rows['row'].sort()[0]}: {shown}."
            )
        return values.set(mask, None)

    def _check_unit(self, frame: pl.DataFrame, channel: Channel, ambient: float) -> None:
        if channel.kind not in ("fraction", "temperature", "pressure"):
            return
        values = frame[channel.name]
        if cause := unit_plausibility.impossible_as_a_whole(channel, values, ambient):
            raise channel.place.refuse(cause)
        if note := unit_plausibility.doubt(channel, values):
            self.accounts[frame["file"][0]].note(note)
            first = frame.slice(frame["slot"].search_sorted(0, "left"), 1)
            self.blame(
                first.with_columns(pl.lit(None).alias(channel.name)), channel, "unusual_unit"
            )
        if len(self.accounts) > 1:  # one file among many may be in another unit
            for file, median in frame.group_by("file").agg(pl.median(channel.name)).iter_rows():
                one = pl.Series([median], dtype=pl.Float64)
                if cause := unit_plausibility.impossible_as_a_whole(channel, one, ambient):
                    self.accounts[file].note(f"In this file alone, {cause}")

    def merge_repeats(
        self, frame: pl.DataFrame, channels: Sequence[Channel]
    ) -> tuple[pl.DataFrame, pl.DataFrame]:
        """Of rows with one stamp, equal values count once and differing ones not at all.

        Also returns the `file` and `row` of the rows that were merged into an earlier one.
        """
        again = (frame["instant"].diff() == 0).fill_null(False)
        if not again.any():
            return frame, frame.select("file", "row").clear()
        shared = again | again.shift(-1, fill_value=False)
        repeats, merged = frame.filter(shared), frame.filter(~again)
        places = shared.filter(~again).arg_true()
        for channel in channels:
            value = pl.col(channel.name)
            differ = value.max() - value.min() > _SAME * value.abs().max()
            self.blame(
                repeats.filter(differ.over("instant") & value.is_not_null()), channel, "conflicting"
            )
            agreed = repeats.group_by("instant", maintain_order=True).agg(
                pl.when(~differ).then(value.drop_nulls().first()).alias("agreed")
            )
            merged = merged.with_columns(merged[channel.name].scatter(places, agreed["agreed"]))
        return merged, frame.select("file", "row").filter(again)
