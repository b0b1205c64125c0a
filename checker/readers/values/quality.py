"""Quality columns, in which a logger says whether each of its readings is good.

What a value means can depend on the others: 0 is bad in a column that also holds 192. So while
the files are read each cell only gets a number for its text, and the verdicts come afterwards.
"""

import re
from collections import Counter, defaultdict
from collections.abc import Collection, Mapping, Sequence
from contextlib import suppress
from dataclasses import dataclass, field

import polars as pl

from checker.errors import suggest
from checker.frozen import Frozen
from checker.project.logs import LogFiles, Quality
from checker.readers.files.file_notes import counted
from checker.readers.files.headings import loose
from checker.readers.files.layout import Table
from checker.readers.values.channels import Channel
from checker.readers.values.faults import Cause, Faults
from checker.units.spelling import plain, yes_or_no

MARKED_BAD = "marked as bad"
_OPC_GOOD = range(192, 256)  # The two highest bits of OPC's quality byte are set.
_GOOD_WORD = r"good.*|ok"
_BAD_WORD = r"(bad|invalid).*"
_MAX_VALUES = 1000  # A column with more different values is no quality column that we know.
_BLANK, _OTHERS, _GOOD = "blank", "others", "good"


def is_quality_heading(heading: str, long: bool) -> bool:
    """Return whether a column with this heading is taken as a quality column without being named.

    In a wide table `Status` is usually a device's, so it counts only in the `long` layout.
    """
    words = "(opc)?quality|validity" + "|(opc)?status|flag" * long
    return bool(re.fullmatch(words, loose(heading)))


def _spelling(cell: str | None) -> str:
    """Return one spelling for the ways to write a value, such as `192`, `192.0` and `0xC0`."""
    text = plain(cell or "").strip().casefold()
    with suppress(ValueError):
        return (
            str(int(text, 16)) if text.startswith("0x") else f"{float(text.replace(',', '.')):.15g}"
        )
    return text or _BLANK


def _is_number(value: str) -> bool:
    return bool(re.fullmatch(r"-?\d+(\.\d+)?", value))


@dataclass
class QualityColumn:
    """One table's quality column, and the channels that it speaks for."""

    index: int
    heading: str
    declared: Quality | None
    channels: list[Channel]
    codes: dict[str, int] = field(default_factory=dict)  # the number given to each value

    @property
    def name(self) -> str:
        """The name under which its codes stand beside the readings."""
        return f"quality {self.index}"

    def encode(self, cells: pl.Series) -> pl.Series:
        texts = cells.cast(pl.String).fill_null("")
        codes = {text: self._code(_spelling(text)) for text in texts.unique(maintain_order=True)}
        return texts.replace_strict(codes, return_dtype=pl.Int16)

    def _code(self, value: str) -> int:
        if value not in self.codes and len(self.codes) >= _MAX_VALUES:
            value = value if value in _declared_good(self.declared) else _OTHERS
        return self.codes.setdefault(value, len(self.codes))


def _declared_good(quality: Quality | None) -> set[str]:
    return set(map(_spelling, quality.good)) if quality else set()


def find_quality_columns(
    table: Table, log: LogFiles, channels: Mapping[Channel, int], taken: Collection[int]
) -> list[QualityColumn]:
    """Return the quality columns that a table has, whether they are declared or known by heading.

    `channels` gives each channel's column, and `taken` the columns of the time and the tag.
    """
    declarations = [(log.quality, list(channels))]
    declarations += [(channel.column.quality, [channel]) for channel in channels]
    found = [
        QualityColumn(index, table.headings[index], quality, governed)
        for quality, governed in declarations
        if quality and (index := table.column(quality.column, quality.place)) is not None
    ]
    used = {*taken, *channels.values()}
    headed = [
        index
        for index, heading in enumerate(table.written)
        if index not in used and is_quality_heading(heading, log.long is not None)
    ]
    for before, index in zip([-1, *headed], headed, strict=False):
        # A wide table that repeats the heading has one such column after each of its readings.
        repeated = (
            not log.long and sum(table.written[i] == table.written[index] for i in headed) > 1
        )
        declared = [c for column in found if column.index == index for c in column.channels]
        governed = [
            channel
            for channel, position in channels.items()
            if channel not in declared and (not repeated or before < position < index)
        ]
        # A wide table's column that is declared for one reading says nothing of the others.
        if governed and (log.long or not declared):
            found.append(QualityColumn(index, table.headings[index], None, governed))
    codes: dict[int, dict[str, int]] = defaultdict(dict)
    for column in found:  # Several declarations may name one column, which is read once.
        column.codes = codes[column.index]
    return found


def refuse_absent(
    log: LogFiles, channels: Sequence[Channel], found: Sequence[QualityColumn], headings: list[str]
) -> None:
    """Refuse a declared quality column that stands beside its readings in none of the files."""
    seen = {id(column.declared) for column in found}
    for quality in [log.quality, *(c.column.quality for c in channels if not c.optional)]:
        if quality and id(quality) not in seen:
            hint = suggest(quality.column, headings, "The columns are")
            raise quality.place.refuse(
                f"no file has a column '{quality.column}' beside these readings. {hint}"
            )


def _is_good(value: str, heading: str, values: Collection[str]) -> bool | None:
    """Return what a value of an undeclared column means among its `values`, or None if unknown."""
    if re.fullmatch(_BAD_WORD, value):
        return False
    if loose(heading) == "validity" and value != _BLANK and (valid := yes_or_no(value)) is not None:
        return valid
    if _is_number(value):
        if str(_OPC_GOOD.start) not in values or float(value) >= _OPC_GOOD.stop:
            return None
        return float(value) >= _OPC_GOOD.start
    if value != _BLANK and any(re.fullmatch(_GOOD_WORD, other) for other in values):
        return bool(re.fullmatch(_GOOD_WORD, value))
    return None


class _Example(Frozen):
    """The first row that has a value in an undeclared quality column."""

    row: pl.DataFrame
    channel: Channel
    heading: str


class QualityJudge:
    """Makes missing every reading that the logger does not call good."""

    def __init__(self, columns: Sequence[QualityColumn], faults: Faults, period: range) -> None:
        self._faults = faults
        self._inside = pl.col("slot").is_between(period.start, period.stop - 1)
        # Each of these is by heading, over all the log's files.
        self._values: dict[str, set[str]] = defaultdict(set)
        self._kept: dict[str, Counter[str]] = defaultdict(Counter)
        self._examples: dict[str, dict[str, _Example]] = defaultdict(dict)
        self._declared: dict[Channel, set[str]] = defaultdict(set)  # that some file has for it
        for column in columns:
            self._values[loose(column.heading)] |= set(column.codes)
            if column.declared:
                for channel in column.channels:
                    self._declared[channel].add(column.declared.column)

    def without_bad(
        self, rows: pl.DataFrame, columns: Sequence[QualityColumn], channels: Sequence[Channel]
    ) -> pl.DataFrame:
        """Return rows of one file with the bad readings blank, and without the quality columns.

        `channels` are those that the rows hold.
        """
        self._report_absent(rows, columns, channels)
        if not columns:
            return rows
        whole_rows = pl.repeat(False, rows.height, eager=True)
        for column in columns:
            governed = [channel for channel in column.channels if channel in channels]
            if not governed or rows.is_empty():
                continue
            meanings = self._meanings(column)
            bad_codes = [column.codes[value] for value, good in meanings.items() if good is False]
            bad = rows[column.name].is_in(bad_codes)
            if bad.any():
                if len(governed) == len(channels):
                    whole_rows |= bad
                rows = self._blank(
                    rows, bad, column, governed, whole=len(governed) == len(channels)
                )
            if not column.declared:
                self._count_kept(rows, column, governed, meanings)
        if whole_rows.any():
            account = self._faults.accounts[rows["file"][0]]
            account.set_aside(MARKED_BAD, rows["row"].filter(whole_rows))
            account.rows_used -= int(whole_rows.sum())
        return rows.drop({column.name for column in columns}, strict=False)

    def _report_absent(
        self, rows: pl.DataFrame, columns: Sequence[QualityColumn], channels: Sequence[Channel]
    ) -> None:
        """Record that a file lacks a declared quality column that the other files have."""
        present = {column.declared.column for column in columns if column.declared}
        lacking = {name: c for c in reversed(channels) for name in self._declared[c] - present}
        for name, channel in sorted(lacking.items()):
            first = rows.filter(self._inside, pl.col(channel.name).is_not_null()).head(1)
            for account, _ in self._faults.by_file(first):
                detail = f"{account.file} has no column '{name}'"
                self._faults.add(
                    first, channel, Cause.UNKNOWN_QUALITY, value=pl.lit(None), detail=detail
                )
                account.note(f"It has no column '{name}', so all its readings were taken as good.")

    def _meanings(self, column: QualityColumn) -> dict[str, bool | None]:
        if column.declared:
            good = _declared_good(column.declared)
            return {value: value in good for value in column.codes}
        values = self._values[loose(column.heading)]
        return {value: _is_good(value, column.heading, values) for value in column.codes}

    def _blank(
        self,
        rows: pl.DataFrame,
        bad: pl.Series,
        column: QualityColumn,
        channels: Sequence[Channel],
        whole: bool,
    ) -> pl.DataFrame:
        values = {code: value for value, code in column.codes.items()}
        for channel in channels:
            flagged = rows.filter(bad & rows[channel.name].is_not_null())
            number = pl.col(channel.name)
            if channel.unit:
                number = number * channel.unit.scale + channel.unit.offset
            for (code,), some in flagged.partition_by(column.name, as_dict=True).items():
                detail = f"'{column.heading}' is {values[code]}"
                self._faults.add(some, channel, Cause.NOT_CALLED_GOOD, value=number, detail=detail)
            if flagged.height and not whole:
                self._faults.accounts[rows["file"][0]].note(
                    f"In '{channel.heading}', {counted(flagged.height, 'cell')} that "
                    f"'{column.heading}' does not call good counted as missing, first on row "
                    f"{flagged['row'].min()!s}."
                )
            rows = rows.with_columns(rows[channel.name].set(bad, None))
        return rows

    def _count_kept(
        self,
        rows: pl.DataFrame,
        column: QualityColumn,
        channels: Sequence[Channel],
        meanings: Mapping[str, bool | None],
    ) -> None:
        """Count the values that stand beside the period's remaining readings."""
        key = loose(column.heading)
        has_reading = pl.any_horizontal(pl.col(c.name).is_not_null() for c in channels)
        groups = (
            rows.lazy()
            .filter(has_reading, self._inside)
            .group_by(column.name, maintain_order=True)
            .agg(pl.first("instant", "slot", "file", "row"), pl.len())
            .collect()
        )
        values = {code: value for value, code in column.codes.items()}
        for index, (code, count) in enumerate(groups.select(column.name, "len").iter_rows()):
            value = _GOOD if meanings[values[code]] else values[code]
            self._kept[key][value] += count
            if value not in self._examples[key]:
                self._examples[key][value] = _Example(groups[index], channels[0], column.heading)

    def report_unknown(self) -> None:
        """Record each undeclared column whose mix of values leaves open which readings are good."""
        for key, kept in self._kept.items():
            if len(kept) < 2:
                continue
            values = [value for value, _ in kept.most_common()]
            example = self._examples[key][values[1]]
            shown = ", ".join(value[:20] for value in values[:5]) + ", ..." * (len(values) > 5)
            detail = f"'{example.heading}' holds {shown}"
            self._faults.add(
                example.row,
                example.channel,
                Cause.UNKNOWN_QUALITY,
                value=pl.lit(None),
                detail=detail,
            )
            self._faults.accounts[example.row["file"][0]].note(
                f"{detail}, and the file does not say which of these are good. The readings were "
                f"used. Add 'quality: {{column: {example.heading}, good: [...]}}' beside 'files'."
            )
