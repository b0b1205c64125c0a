"""Read a column of cells as numbers, whichever marks they are written with.

Most cells say for themselves which mark is decimal: 12,5 and 1,234.5 can each be read in one
way. Only the likes of 1.234 cannot, and those wait for what the rest of the file shows.
"""

import re
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field

import polars as pl

from checker.errors import Place
from checker.project.spelling import plain

_DOUBTFUL = r"^[1-9]\d{0,2}[.,]\d{3}$"
_POINT = r"^(?:\d+\.\d*|\.\d+|\d{1,3}(?:,\d{2,3})*,\d{3}\.\d*|\d{1,3}(?:,\d{2,3})+,\d{3})$"
_COMMA = r"^(?:\d+,\d*|,\d+|\d{1,3}(?:\.\d{3})+,\d*|\d{1,3}(?:\.\d{3}){2,})$"
_PARTS = (
    r"^(?<sign>[-+]?) ?(?<digits>[.,]?[0-9](?:[0-9.,]|[ ']\d{3})*)"
    r"(?<power>[eE][-+]?\d+)? ?(?<rest>.*)$"
)
_SPELLINGS = dict(zip("−–’๐๑๒๓๔๕๖๗๘๙", "--'0123456789", strict=True))
_MAX_WORDS = 1000


def mark_shown(cell: str) -> str | None:
    """The decimal mark that a cell proves, if it proves one."""
    digits = cell.lstrip("+-")
    if re.match(_DOUBTFUL, digits):
        return None
    return "." if re.match(_POINT, digits) else "," if re.match(_COMMA, digits) else None


def is_doubtful(cell: str) -> bool:
    return bool(re.match(_DOUBTFUL, cell.lstrip("+-")))


def marks_shown(cells: Iterable[str]) -> set[str]:
    return {mark for cell in cells if (mark := mark_shown(cell))}


def refuse_doubtful(place: Place, heading: str, cell: str, where: str) -> Exception:
    whole, decimal = re.sub("[.,]", "", cell), cell.replace(",", ".")
    return place.refuse(
        f"'{cell}' in column '{heading}' could be {whole} or {decimal}, and the file does not "
        f"settle which. Add 'decimal: point' or 'decimal: comma' {where}."
    )


@dataclass
class NumberColumn:
    """Takes a column a batch at a time, and keeps what it learns."""

    heading: str
    declared: str | None = None  # the decimal mark
    missing: Collection[str] = ()  # in lower case
    word: Callable[[str], float | None] = lambda text: None  # what a word stands for
    factor: Callable[[str], float | None] = lambda unit: None  # of a unit after a number
    marks: set[str] = field(default_factory=set)
    words: dict[str, tuple[int, int]] = field(default_factory=dict)  # how many, and the first row
    lost: int = 0  # cells that hold something, but no number
    garbled: int = 0  # those of them with a digit in
    _doubtful: list[pl.DataFrame] = field(default_factory=list)

    def read(self, cells: pl.Series, rows: pl.Series) -> pl.Series:
        if cells.dtype == pl.Float64:
            return cells
        cells = cells.cast(pl.String)
        if not self.marks:
            self.marks = marks_shown(cells.head(10).drop_nulls())
        mark = self.declared or (next(iter(self.marks)) if len(self.marks) == 1 else None)
        values = _plainly(cells, mark)
        if not (finite := values.is_finite()).all():  # NAN and INF are words
            values = values.set(~finite.fill_null(True), None)
        if values.null_count() == cells.null_count():
            return values
        odd = (values.is_null() & cells.is_not_null()).arg_true()
        forms = self._forms(cells.gather(odd).unique())
        if mark and not self.declared and len(self.marks) > 1:
            return self.read(cells, rows)  # the mark changes here, so none can be assumed
        found = pl.DataFrame({"text": cells.gather(odd), "row": rows.gather(odd)})
        found = found.join(forms, on="text", how="left", maintain_order="left")
        self._remember(found)
        return values.scatter(odd, found["value"])

    def _forms(self, texts: pl.Series) -> pl.DataFrame:
        """For each distinct cell: `clean`, `value`, and `doubt`, its mark if that may be either."""
        clean = pl.col("text").str.normalize("NFKC").str.replace_many(_SPELLINGS)
        clean = clean.str.replace_all("[\u200b\u200e\u200f\ufeff]", "").str.strip_chars(
            " \t\r\n'\"="
        )
        forms = texts.to_frame("text").with_columns(clean=clean)
        forms = forms.with_columns(pl.col("clean").str.extract_groups(_PARTS).struct.unnest())
        forms = forms.with_columns(pl.col("digits").str.replace_all("[ ']", ""))
        digits = pl.col("digits")
        doubtful = digits.str.contains(_DOUBTFUL) & pl.col("power").is_null()
        comma = digits.str.contains(_COMMA)
        pointed = (
            pl.when(comma)
            .then(digits.str.replace_all(".", "", literal=True).str.replace(",", "."))
            .when(digits.str.contains(_POINT) | digits.str.contains(r"^\d+$"))
            .then(digits.str.replace_all(",", ""))
        )
        number = pl.concat_str("sign", pointed, pl.col("power").fill_null(""))
        units = forms["rest"].drop_nulls().unique().sort().head(_MAX_WORDS)
        factors = {unit: self.factor(unit) if unit else 1.0 for unit in units} or {"": 1.0}
        factor = pl.col("rest").replace_strict(factors, default=None, return_dtype=pl.Float64)
        declared_missing = pl.col("clean").str.to_lowercase().is_in(list(self.missing) or [""])
        forms = forms.select(
            "text",
            "clean",
            value=pl.when(~declared_missing).then(number.cast(pl.Float64, strict=False) * factor),
            mark=pl.when(comma)
            .then(pl.lit(","))
            .when(digits.str.contains(_POINT))
            .then(pl.lit(".")),
            doubtful=doubtful.fill_null(False),
            wanted=~declared_missing,
        )
        proving = forms.filter(pl.col("value").is_not_null() & ~pl.col("doubtful"))
        self.marks |= set(proving["mark"].drop_nulls().unique())
        words = forms.filter(pl.col("value").is_null() & pl.col("wanted") & (pl.col("clean") != ""))
        meanings = {
            text: self.word(text) for text in words["clean"].unique().sort().head(_MAX_WORDS)
        }
        meaning = pl.col("clean").replace_strict(
            meanings or {"": None}, default=None, return_dtype=pl.Float64
        )
        return forms.with_columns(pl.col("value").fill_null(meaning))

    def _remember(self, found: pl.DataFrame) -> None:
        doubtful = found.filter(pl.col("doubtful") & pl.col("value").is_not_null())
        if doubtful.height:
            # Only a column's first such cell is ever quoted.
            text = pl.when(pl.col("mark").is_first_distinct()).then("clean")
            self._doubtful.append(doubtful.select("row", "mark", text))
        lost = found.filter(pl.col("value").is_null() & (pl.col("clean") != ""))
        self.lost += lost.height
        self.garbled += lost.filter("wanted", pl.col("clean").str.contains(r"^\W*\d")).height
        words = lost.group_by("clean", maintain_order=True).agg(pl.len(), pl.min("row"))
        for text, count, row in words.head(_MAX_WORDS - len(self.words)).iter_rows():
            before, first = self.words.get(text, (0, row))
            self.words[text] = before + count, first

    def settle(
        self, values: pl.Series, rows: pl.Series, shown: set[str], separator: str | None, file: str
    ) -> pl.Series:
        """The whole column, with its doubtful cells settled. `shown` are the file's marks."""
        if not self._doubtful:
            return values
        for cells in pl.concat(self._doubtful).partition_by("mark"):
            row, mark, text = cells.row(0)
            whole_too = bool(((values == values.round()) & (values.abs() >= 100)).any())
            decimal = self._decimal(mark, shown, separator, whole_too)
            if decimal is None:
                raise refuse_doubtful(Place(file, row), self.heading, text, "beside 'files'")
            if decimal != mark:
                thousands = rows.is_in(cells["row"].implode())
                values = (values * 1000).round(6).zip_with(thousands, values)
            self.marks |= {decimal}
        return values

    def _decimal(
        self, mark: str, shown: set[str], separator: str | None, whole_too: bool
    ) -> str | None:
        if separator is None and mark == "." and self.marks != {","}:
            return "."  # a workbook's own numbers
        if self.declared:
            return self.declared
        if evidence := self.marks or shown:
            return next(iter(evidence)) if len(evidence) == 1 else None
        usual = separator == "," or (separator != ";" and not whole_too)
        return "." if mark == "." and usual else None


def _plainly(cells: pl.Series, mark: str | None) -> pl.Series:
    """The cells that need no more than the known mark. The others are null."""
    if mark == ".":
        return cells.cast(pl.Float64, strict=False)
    text = cells.str.replace(",", ".", literal=True) if mark else cells
    pointed = cells.str.contains(".", literal=True).fill_null(False)
    return text.cast(pl.Float64, strict=False).set(pointed, None)


def as_missing(texts: Iterable[str]) -> set[str]:
    return {plain(text).lower() for text in texts} | {""}
