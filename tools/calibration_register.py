"""A synthetic landfill's register of calibrations, for the walkthrough and for the tests."""

import io
from collections.abc import Sequence
from datetime import date

import openpyxl

_KINDS = [  # the letters of the tag, the error found, the interval, and the tolerance
    ("FT", "0.5 %", "12 months", "2 %"),
    ("AT", "0.4 %", "6 months", "2 %"),
    ("TT", "0.3 K", "12 months", "1.5 K"),
    ("PT", "0.1 %", "1 month", "0.5 %"),
]


def register(lines: Sequence[str], day: date) -> bytes:
    """Return a workbook of each line's four instruments and the flare's, calibrated on `day`."""
    book = openpyxl.Workbook()
    sheet = book.worksheets[0]
    sheet.title = "Register"
    sheet.append(["Calibration register (synthetic)"])
    sheet.append(
        [
            *("Tag", "Location", "Calibrated on", "Certificate no", "Error found", "Frequency"),
            *("Tolerance", "ISO 17025", "Zero", "Span", "Span gas valid until"),
        ]
    )
    rows = [
        (f"{letters}-{line}01", place, *rest)
        for line, place in enumerate(lines, 1)
        for letters, *rest in _KINDS
    ]
    rows.append(("TT-102", "Flare stack", "2 K", "12 months", "8 K"))
    for number, (tag, place, error, interval, limit) in enumerate(rows, 1):
        analyser = ["yes", "yes", date(2026, 1, 31)] if tag.startswith("AT") else []
        certificate = f"C-25-{number:03}"
        sheet.append([tag, place, day, certificate, error, interval, limit, "yes", *analyser])
    book.save(content := io.BytesIO())
    return content.getvalue()
