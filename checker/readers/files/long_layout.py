"""A historian's long layout: one row for each tag and time."""

import re
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field

import polars as pl

from checker.readers.files.file_notes import Account
from checker.readers.files.headings import loose
from checker.readers.files.layout import Table
from checker.readers.values.channels import Channel
from checker.units.spelling import tidy

_MAX_TAGS = 5000


def column_called(table: Table, words: str) -> int | None:
    found = (i for i, name in enumerate(table.headings) if re.fullmatch(words, loose(name)))
    return next(found, None)


def unit_column(table: Table) -> int | None:
    return column_called(table, r"(eng\w*)?units?|uom|einheit")


@dataclass
class Tags:
    """Sorts a long table's rows by their tag, and hands each channel its own."""

    account: Account
    tag: int
    unit: int | None
    seen: dict[str, None] = field(default_factory=dict)

    @classmethod
    def of(cls, table: Table, tag: int, account: Account) -> "Tags":
        return cls(account, tag, unit_column(table))

    @property
    def columns(self) -> list[int]:
        return [index for index in (self.tag, self.unit) if index is not None]

    def rows_by_channel(
        self, batch: pl.DataFrame, channels: Iterable[Channel]
    ) -> Iterator[tuple[tuple[Channel, ...], pl.DataFrame]]:
        """Yield the rows of each tag that is wanted, with the channels that want it."""
        tag = pl.col(str(self.tag)).cast(pl.String)
        tags = batch.select(tag.drop_nulls().unique(maintain_order=True)).to_series().to_list()
        if len(tags) > _MAX_TAGS:
            raise self.account.place().refuse(
                f"it has over {_MAX_TAGS:,} tags. Check 'tag' under 'long'."
            )
        self.seen |= dict.fromkeys(map(tidy, tags))
        wanting: dict[tuple[str, ...], list[Channel]] = {}
        for channel in channels:
            if spellings := tuple(name for name in tags if loose(name) == loose(channel.heading)):
                wanting.setdefault(spellings, []).append(channel)
        wanted = tag.is_in([name for names in wanting for name in names] or [""]).fill_null(False)
        self.account.set_aside("another tag", batch.filter(~wanted)["row"])
        for spellings, some in wanting.items():
            yield tuple(some), batch.filter(tag.is_in(spellings))

    def units(self, rows: pl.DataFrame) -> list[tuple[str | None, int]]:
        """Return each unit that these rows state, and the first row to do so."""
        if self.unit is None:
            return []
        unit = pl.col(str(self.unit)).cast(pl.String)
        return rows.filter(unit.is_first_distinct()).select(unit, "row").head(20).rows()
