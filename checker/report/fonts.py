"""The report's typeface. It has Thai as well as Latin, and a plain machine has no Thai font."""

import base64
from pathlib import Path

import fontpkg_sarabun

FAMILY = "Sarabun"
_FOLDER = Path(fontpkg_sarabun.ROOT) / "files"
FILES = {400: _FOLDER / "Sarabun-Regular.ttf", 700: _FOLDER / "Sarabun-Bold.ttf"}  # by weight


def data_urls() -> dict[int, str]:
    return {
        weight: "data:font/ttf;base64," + base64.b64encode(path.read_bytes()).decode()
        for weight, path in FILES.items()
    }
