"""The named cells that the formulas use, which stand on the sheet Constants."""

import re
from typing import Any

from checker.report.workbook.book import Book
from checker.result.streams import Constant

# Excel would take a name of this shape for the address of a cell.
_LIKE_AN_ADDRESS = re.compile(r"[A-Z]{1,3}\d+|[RC]|R\d*C\d*", re.IGNORECASE)


class Constants:
    """Collects the constants as the formulas ask for them."""

    def __init__(self) -> None:
        self._named: dict[str, tuple[str, Constant]] = {}  # Excel's names ignore case

    def name(self, constant: Constant) -> str:
        """Return the name by which a formula refers to this constant."""
        name = re.sub(r"\W", "", constant.name, flags=re.ASCII)
        if _LIKE_AN_ADDRESS.fullmatch(name):
            name += "_"
        while True:
            known, holder = self._named.setdefault(name.casefold(), (name, constant))
            if (holder.name, holder.value) == (constant.name, constant.value):
                return known
            name += "_"

    def fill(self, book: Book, sheet: Any) -> None:
        widths = {"Name": 22, "Value": 20, "Unit": 17, "Meaning": 52, "Source": 30}
        rows = [[name, c.value, c.unit, c.meaning, c.source] for name, c in self._named.values()]
        book.fill_table(sheet, widths, rows)
        for row, (name, _) in enumerate(self._named.values(), 2):
            book.workbook.define_name(name, f"='{sheet.name}'!$B${row}")
