"""Read a time column, up to the point where only the order of day and month is left open.

A log has few distinct days and times of day, so each is worked out once and then looked up.
"""

import re
from contextlib import suppress
from dataclasses import dataclass, field
from datetime import datetime, timedelta
from functools import lru_cache

import polars as pl

from checker.errors import Place
from checker.project import dates
from checker.project.dates import CLOCK, OTHER_CLOCKS, SERIAL, UNIX, read_clock, read_day
from checker.readers.time.time_columns import TimeColumns

DAY = 86_400_000_000
MICROSECOND = timedelta(microseconds=1)
_SERIAL_OF_1970 = (datetime(1970, 1, 1) - dates.EXCEL_EPOCH).days
_ISO = re.compile(r"\d{4}-\d\d-\d\d([ T])\d\d:\d\d(:\d\d)?")
_DAY_SHAPE = r"^\D*(?:\d{8}|\d{1,4}\D+\d{1,4}(?:\D+\d{1,4})?)\D*$"
_PLAUSIBLE = datetime(1900, 1, 2), datetime(2200, 1, 1)


@dataclass
class StampReader:
    """Turns each batch of time cells into the columns `day`, `time` and `offset`.

    `day` is the number that `days` gives the date as written, and `time` the microseconds since
    that day's midnight. Day 0 is 1 January 1970, for stamps whose date is in no doubt. `offset` is
    the minutes ahead of UTC, if the stamp gives it. `time` is null where there is no stamp.
    """

    file: str
    format: str | None = None
    days: dict[str, int] = field(default_factory=lambda: {"1970-01-01": 0})
    columns: TimeColumns = field(default_factory=TimeColumns)
    serial_decimals: int = 0

    def read(self, cells: pl.DataFrame) -> pl.DataFrame:
        """Return the stamps in `cells`, which are the time columns in the declared order."""
        first = cells.to_series()
        if cells.width == 1 and isinstance(first.dtype, pl.Datetime):
            return _from_instants(first)
        cells = cells.cast(pl.String)
        unusual = self.format if self.format and not dates.order_in(self.format) else None
        stamps = _by_format(cells, unusual or _iso_format(cells))
        left = stamps["time"].is_null().arg_true()
        if len(left) == cells.height:
            return self._by_parts(cells)
        if len(left):
            more = self._by_parts(cells[left])
            stamps = pl.DataFrame([column.scatter(left, more[column.name]) for column in stamps])
        return stamps

    def _by_parts(self, cells: pl.DataFrame) -> pl.DataFrame:
        text = _ordinary(self.columns.join(cells, self._from_numbers))
        clock = text.str.extract(CLOCK, 0)
        if clock.null_count() > text.null_count():
            text = _with_colons(self._from_numbers(text), clock.is_null())
            clock = text.str.extract(CLOCK, 0)
        day = text.str.replace(CLOCK, " ").str.strip_chars()
        clock, part = _whole_seconds(clock.fill_null("0:00"))
        day = day.replace_strict(self._numbered(day), default=None, return_dtype=pl.UInt32)
        texts = clock.unique().sort()
        which = clock.replace_strict(texts, pl.int_range(len(texts), eager=True))
        time, offset = (found.gather(which) for found in _clocks(tuple(texts)))
        stamps = pl.DataFrame({"day": day, "time": time + part, "offset": offset})
        stamps = stamps.with_columns(time=pl.when(pl.col("day").is_not_null()).then("time"))
        return self.columns.without_doubtful(stamps)

    def _numbered(self, day: pl.Series) -> dict[str, int]:
        texts = day.drop_nulls().unique(maintain_order=True)
        found = {"1970-01-01": 0}
        for text in texts.filter(texts.str.contains(_DAY_SHAPE)):
            if read_day(text):
                found[text] = self.days.setdefault(text, len(self.days))
        return found

    def _from_numbers(self, text: pl.Series) -> pl.Series:
        """Return the cells with Excel's day numbers and Unix time written out as dates."""
        serial, unix = text.str.contains(SERIAL), text.str.contains(UNIX)
        if not (serial.any() or unix.any()):
            return text
        number = text.str.replace(",", ".", literal=True).cast(pl.Float64, strict=False)
        step = self._serial_step(text.filter(serial), number.filter(serial))
        seconds = ((pl.lit(number) - _SERIAL_OF_1970) * 86_400 / step).round() * step
        self._refuse_rounded_unix(text.filter(unix))
        since = (pl.lit(number) / 10.0 ** (pl.lit(number).log10().floor() - 12)).round()

        def written(milliseconds: pl.Expr, zone: str) -> pl.Expr:
            moments = milliseconds.cast(pl.Int64, strict=False).cast(pl.Datetime("ms"))
            return moments.dt.to_string(f"%Y-%m-%d %H:%M:%S%.f{zone}")

        from_serial = written(pl.when(serial).then(seconds * 1000), "")
        return pl.select(
            pl.coalesce(from_serial, written(pl.when(unix).then(since), "Z"), text)
        ).to_series()

    def _refuse_rounded_unix(self, texts: pl.Series) -> None:
        """Refuse stamps that Excel has rounded, as it saves 1736726400000 as 1.73673E+12."""
        if len(texts) > 1 and texts.str.contains(r"^\d\.\d{1,6}[eE]").all():
            raise Place(self.file).refuse(
                f"stamps such as '{texts[0]}' are Unix time, rounded too far to tell the time. "
                "Use the export as it was before Excel saved it."
            )

    def _serial_step(self, texts: pl.Series, numbers: pl.Series) -> int:
        """Return the seconds to which Excel's day numbers should be rounded, or refuse them.

        Four decimals tell the time to 9 s, and three only to 86 s.
        """
        decimals = texts.str.extract(r"[.,](\d+)").str.len_bytes().max()
        self.serial_decimals = max(
            self.serial_decimals, decimals if isinstance(decimals, int) else 0
        )
        rough = texts.filter(numbers * 8 % 1 != 0)
        if self.serial_decimals < 4 and len(rough):
            raise Place(self.file).refuse(
                f"stamps such as '{rough[0]}' are Excel's day numbers, rounded too far to tell "
                "the time. Export the log again with its dates shown as dates."
            )
        return 60 if self.serial_decimals == 4 else 1


@lru_cache(maxsize=4)  # daily files all have the same times of day
def _clocks(texts: tuple[str, ...]) -> tuple[pl.Series, pl.Series]:
    """Return the `time` and the `offset` of each of these times of day."""
    clocks = [read_clock(text) for text in texts]
    times = [clock and clock.since_midnight // MICROSECOND for clock in clocks]
    offsets = [clock and clock.offset for clock in clocks]
    minutes = [None if offset is None else offset // timedelta(minutes=1) for offset in offsets]
    return pl.Series("time", times, pl.Int64), pl.Series("offset", minutes, pl.Int16)


def _whole_seconds(clock: pl.Series) -> tuple[pl.Series, pl.Series | int]:
    """Part the times from their fractions of a second, which would make each one distinct."""
    pattern = r"^([^+-]*?\d+:\d+:\d+)[.,:](\d+)"
    if not clock.str.contains(pattern).any():
        return clock, 0
    digits = clock.str.extract(pattern, 2).str.pad_end(6, "0").str.head(6)
    return clock.str.replace(pattern, "${1}"), digits.cast(pl.Int64, strict=False).fill_null(0)


def _ordinary(text: pl.Series) -> pl.Series:
    if text.str.contains("[^ -~]").any():
        spellings = dict(zip("−–‑๐๑๒๓๔๕๖๗๘๙", "---0123456789", strict=True))
        text = text.str.normalize("NFKC").str.replace_many(spellings | {"日": "日 "})
        text = text.str.replace_all("[\u200b\u200e\u200f\ufeff]", "").str.replace_all(r"\s+", " ")
    return text.str.strip_chars(" '\"=#")


def _with_colons(text: pl.Series, lacking: pl.Series) -> pl.Series:
    rows = lacking.arg_true()
    mended = text.gather(rows)
    for pattern, replacement in OTHER_CLOCKS:
        changed = mended.str.replace(pattern, re.sub(r"\\(\d)", r"${\1}", replacement))
        mended = mended.zip_with(mended.str.contains(CLOCK).fill_null(True), changed)
    return text.clone().scatter(rows, mended)


def _iso_format(cells: pl.DataFrame) -> str | None:
    """Return the format of a column of ISO stamps, which polars can parse directly, or None."""
    text = cells.item(cells.height // 2, 0) if cells.width == 1 else None
    if not (found := _ISO.match(text or "")):
        return None
    seconds = ""
    if found[2]:
        seconds = ":%S%.f" if cells.to_series().str.contains(".", literal=True).any() else ":%S"
    return f"%Y-%m-%d{found[1]}%H:%M{seconds}"


def _by_format(cells: pl.DataFrame, format: str | None) -> pl.DataFrame:
    # This makes a column of nulls more quickly than `clear` does.
    moments = pl.Series([None], dtype=pl.Datetime("us")).new_from_index(0, cells.height)
    if format and not re.search("%[:#]*z", format):  # polars would lose the offsets
        format = format.replace(".%f", "%.f").replace("%f", "%6f")  # as Python means them
        text = (
            cells.select(pl.concat_str(pl.all().str.strip_chars(), separator=" "))
            if cells.width > 1
            else cells
        )
        with suppress(pl.exceptions.PolarsError):  # then no row is read, and the file is refused
            moments = text.to_series().str.to_datetime(
                format, time_unit="us", strict=False, cache=False
            )
    moments = moments.dt.replace_time_zone(None)
    return _from_instants(moments.set(~moments.is_between(*_PLAUSIBLE).fill_null(True), None))


def _from_instants(moments: pl.Series) -> pl.DataFrame:
    moment = pl.lit(moments)
    offset = pl.lit(None)
    if isinstance(moments.dtype, pl.Datetime) and moments.dtype.time_zone:
        offset = (moment.dt.base_utc_offset() + moment.dt.dst_offset()).dt.total_minutes()
        moment = moment.dt.replace_time_zone(None)
    return pl.select(
        day=pl.lit(0, pl.UInt32), time=moment.dt.epoch("us"), offset=offset.cast(pl.Int16)
    )
