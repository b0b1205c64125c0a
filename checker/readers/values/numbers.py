"""Read a column of cells as numbers, whichever marks they are written with.

Most cells say for themselves which mark is decimal: 12,5 and 1,234.5 can each be read in one
way. Only the likes of 1.234 cannot, and those wait for what the rest of the file shows.
"""

import math
import re
from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass, field

import polars as pl

from checker.errors import Place
from checker.frozen import Frozen
from checker.units.spelling import plain

_DOUBTFUL = r"^[1-9]\d{0,2}[.,]\d{3}$"
_POINT = r"^(?:\d+\.\d*|\.\d+|\d{1,3}(?:,\d{2,3})*,\d{3}\.\d*|\d{1,3}(?:,\d{2,3})+,\d{3})$"
_COMMA = r"^(?:\d+,\d*|,\d+|\d{1,3}(?:\.\d{3})+,\d*|\d{1,3}(?:\.\d{3}){2,})$"
_PARTS = (
    r"^(?<sign>[-+]?) ?(?<digits>[.,]?[0-9](?:[0-9.,]|[ ']\d{3})*)"
    r"(?<power>[eE][-+]?\d+)? ?(?<rest>.*)$"
)
_SPELLINGS = dict(zip("−–’๐๑๒๓๔๕๖๗๘๙", "--'0123456789", strict=True))
_PADDING = " \t\r\n'\"="  # Excel keeps a number as text with ' or ="..."
_MAX_WORDS = 1000


def mark_shown(cell: str) -> str | None:
    """Return the decimal mark that a cell proves, or None if it proves neither."""
    digits = cell.lstrip("+-")
    if re.match(_DOUBTFUL, digits):
        return None
    return "." if re.match(_POINT, digits) else "," if re.match(_COMMA, digits) else None


def is_doubtful(cell: str) -> bool:
    return bool(re.match(_DOUBTFUL, cell.lstrip("+-")))


def marks_shown(cells: Iterable[str]) -> set[str]:
    return {mark for cell in cells if (mark := mark_shown(cell))}


class DecimalEvidence(Frozen):
    """What is known about a file's decimal mark, to settle a cell such as 1.234."""

    declared: str | None
    column: set[str]  # the marks that its other cells prove
    file: set[str]
    in_workbook: bool
    point_is_usual: bool  # in a file of this kind, if nothing else tells

    def decimal_mark(self, mark: str) -> str | None:
        """Return the decimal mark for a cell that holds `mark`, or None if nothing settles it."""
        if self.in_workbook and mark == "." and self.column != {","}:
            return "."  # a workbook's own numbers
        if self.declared:
            return self.declared
        # One mistyped cell must not make a whole column a thousand times larger.
        proved = self.column if mark in self.column else self.column | self.file
        if proved:
            return next(iter(proved)) if len(proved) == 1 else None
        return "." if mark == "." and self.point_is_usual else None


def refuse_doubtful(place: Place, heading: str, cell: str, where: str) -> Exception:
    whole, decimal = re.sub("[.,]", "", cell), cell.replace(",", ".")
    return place.refuse(
        f"'{cell}' in column '{heading}' could be {whole} or {decimal}, and the file does not "
        f"settle which. Add 'decimal: point' or 'decimal: comma' {where}."
    )


@dataclass
class NumberColumn:
    """Reads one column a batch at a time, and remembers its decimal marks and its words."""

    heading: str
    declared: str | None = None  # the decimal mark
    missing: Collection[str] = ()  # in lower case
    word: Callable[[str], float | None] = lambda text: None  # what a word stands for
    factor: Callable[[str], float | None] = lambda unit: None  # of a unit after a number
    # Why a number with these letters after it makes the file unusable, or None if it does not.
    objection: Callable[[float, str], str | None] = lambda number, letters: None
    marks: set[str] = field(default_factory=set)
    words: dict[str, tuple[int, int]] = field(default_factory=dict)  # how many, and the first row
    lost: int = 0  # cells that hold something, but no number
    garbled: int = 0  # those of them with a digit in
    _refusal: tuple[int, str] | None = None  # the row and the cause
    _doubtful: list[pl.DataFrame] = field(default_factory=list)

    def read(self, cells: pl.Series, rows: pl.Series) -> pl.Series:
        if cells.dtype == pl.Float64:
            return cells
        cells = cells.cast(pl.String)
        if not self.marks:
            self.marks = marks_shown(cells.head(10).drop_nulls())
        mark = self.declared or (next(iter(self.marks)) if len(self.marks) == 1 else None)
        values = _plainly(cells, mark)
        if not math.isfinite(values.sum()):  # NAN and INF are words
            values = values.set(~values.is_finite().fill_null(True), None)
        if values.null_count() == cells.null_count():
            return values
        odd = (values.is_null() & cells.is_not_null()).arg_true()
        forms = self._forms(cells.gather(odd).unique())
        if mark and not self.declared and len(self.marks) > 1:
            return self.read(cells, rows)  # the mark changes here, so none can be assumed
        found = pl.DataFrame({"text": cells.gather(odd), "row": rows.gather(odd)})
        found = found.join(forms, on="text", how="left", maintain_order="left")
        self._remember(found)
        self._refusal = self._refusal or self._first_objection(found)
        return values.scatter(odd, found["value"])

    def _forms(self, texts: pl.Series) -> pl.DataFrame:
        """Parse distinct texts, and give a `value` also to those with a unit and to known words."""
        forms = _parsed(texts)
        wanted = ~pl.col("clean").str.to_lowercase().is_in([*self.missing, ""])
        forms = forms.with_columns(wanted=wanted, number="value")
        factor = _looked_up(forms.filter("wanted")["rest"], lambda u: self.factor(u) if u else 1.0)
        forms = forms.with_columns(value=pl.when("wanted").then(pl.col("value") * factor))
        proving = forms.filter(pl.col("value").is_not_null() & ~pl.col("doubtful"))
        self.marks |= set(proving["mark"].drop_nulls().unique())
        words = forms.filter("wanted", pl.col("value").is_null())["clean"]
        return forms.with_columns(pl.col("value").fill_null(_looked_up(words, self.word)))

    def _first_objection(self, found: pl.DataFrame) -> tuple[int, str] | None:
        lettered = found.filter("wanted", pl.col("number").is_not_null(), pl.col("rest") != "")
        firsts = lettered.unique("rest", keep="first", maintain_order=True).head(_MAX_WORDS)
        for row, cell, number, letters in firsts.select("row", "clean", "number", "rest").rows():
            if cause := self.objection(number, letters):
                return row, f"'{cell[:40]}' in column '{self.heading}' {cause}"
        return None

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
        """Return the whole column with cells such as 1.234 settled, or refuse the file.

        `shown` are the decimal marks that the file's other columns prove.
        """
        if self._refusal:
            raise Place(file, self._refusal[0]).refuse(self._refusal[1])
        if not self._doubtful:
            return values
        for cells in pl.concat(self._doubtful).partition_by("mark"):
            row, mark, text = cells.row(0)
            whole_too = bool(((values == values.round()) & (values.abs() >= 100)).any())
            usual = separator == "," or (separator != ";" and not whole_too)
            evidence = DecimalEvidence(self.declared, self.marks, shown, separator is None, usual)
            decimal = evidence.decimal_mark(mark)
            if decimal is None:
                raise refuse_doubtful(Place(file, row), self.heading, text, "beside 'files'")
            if decimal != mark:
                thousands = rows.is_in(cells["row"].implode())
                values = (values * 1000).round(6).zip_with(thousands, values)
            self.marks |= {decimal}
        return values


def _parsed(texts: pl.Series) -> pl.DataFrame:
    """Return each text's `value`, its decimal `mark`, and the `rest` that follows the number.

    `clean` is the text in ordinary characters, and `doubtful` says that the mark could also part
    thousands.
    """
    clean = pl.col("text").str.normalize("NFKC").str.replace_many(_SPELLINGS)
    clean = clean.str.replace_all("[\u200b\u200e\u200f\ufeff]", "").str.strip_chars(_PADDING)
    forms = texts.to_frame("text").with_columns(clean=clean)
    forms = forms.with_columns(pl.col("clean").str.extract_groups(_PARTS).struct.unnest())
    digits = pl.col("digits").str.replace_all("[ ']", "")
    comma, point = digits.str.contains(_COMMA), digits.str.contains(_POINT)
    pointed = pl.coalesce(
        pl.when(comma).then(digits.str.replace_all(".", "", literal=True).str.replace(",", ".")),
        pl.when(point | digits.str.contains(r"^\d+$")).then(digits.str.replace_all(",", "")),
    )
    number = pl.concat_str("sign", pointed, pl.col("power").fill_null(""))
    return forms.select(
        "text",
        "clean",
        "rest",
        value=number.cast(pl.Float64, strict=False),
        mark=pl.when(comma).then(pl.lit(",")).when(point).then(pl.lit(".")),
        doubtful=(digits.str.contains(_DOUBTFUL) & pl.col("power").is_null()).fill_null(False),
    )


def _looked_up(texts: pl.Series, meaning: Callable[[str], float | None]) -> pl.Expr:
    """Return an expression for the meaning of each cell in the column that `texts` come from."""
    known = {text: meaning(text) for text in texts.drop_nulls().unique().sort().head(_MAX_WORDS)}
    column = pl.col(texts.name)
    return column.replace_strict(known or {"": None}, default=None, return_dtype=pl.Float64)


def _plainly(cells: pl.Series, mark: str | None) -> pl.Series:
    """Return the cells that are plain numbers with this decimal mark, and null for the others."""
    if mark == ".":
        return cells.cast(pl.Float64, strict=False)
    text = cells.str.replace(",", ".", literal=True) if mark else cells
    pointed = cells.str.contains(".", literal=True).fill_null(False)
    return text.cast(pl.Float64, strict=False).set(pointed, None)


def as_missing(texts: Iterable[str]) -> set[str]:
    return {plain(text).lower() for text in texts}
