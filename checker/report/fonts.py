"""The report's typeface, and the installed fonts that stand in for letters that it lacks.

Sarabun comes with ghgcheck, and has Latin, Vietnamese and Thai letters.
"""

import base64
import subprocess
import unicodedata
from functools import cache
from pathlib import Path

import fontpkg_sarabun

from checker.frozen import Frozen

FAMILY = "Sarabun"
_FOLDER = Path(fontpkg_sarabun.ROOT) / "files"
FILES = {400: _FOLDER / "Sarabun-Regular.ttf", 700: _FOLDER / "Sarabun-Bold.ttf"}  # by weight
_MOST_LETTERS = 12  # in a warning
# The first word of a letter's Unicode name, where that is not what people call the script.
_SCRIPTS = {
    "CJK": "Chinese",
    "HANGUL": "Korean",
    "HIRAGANA": "Japanese",
    "KATAKANA": "Japanese",
}
_REGULAR = 80  # fontconfig's number for a regular weight


class Face(Frozen):
    file: str
    index: int = 0  # in a file that holds several


def data_urls() -> dict[int, str]:
    """Return the typeface by weight, in a form that a page can carry inside itself."""
    return {
        weight: "data:font/ttf;base64," + base64.b64encode(path.read_bytes()).decode()
        for weight, path in FILES.items()
    }


def face_for(letter: str, bold: bool = False) -> Face:
    """Return a font that has the letter, or our own if none has."""
    own = Face(str(FILES[700 if bold else 400]))
    return own if _is_ours(letter) else _installed_face(letter) or own


def warning(text: str) -> str | None:
    """Say which letters of the text no font here can print, and what to install for them."""
    missing = [c for c in dict.fromkeys(text) if not _is_ours(c) and not _installed_face(c)]
    if not missing:
        return None
    letters = " ".join(missing[:_MOST_LETTERS]) + (" …" if missing[_MOST_LETTERS:] else "")
    names = [unicodedata.name(c, "?").split()[0] for c in missing if c.isalpha()]
    scripts = list(dict.fromkeys(_SCRIPTS.get(name, name.capitalize()) for name in names))
    east_asian = [unicodedata.east_asian_width(letter) in "WF" for letter in missing]
    packages = {"fonts-noto-cjk": any(east_asian), "fonts-noto-core": not all(east_asian)}
    command = "sudo apt install " + " ".join(name for name, used in packages.items() if used)
    which = f"these {', '.join(scripts)} characters" if scripts else "these characters"
    found = (
        f"No font on this computer has {which}, so the PDF and the charts show boxes for them"
        if _installed()
        else f"ghgcheck could not list this computer's fonts, so look whether the PDF shows {which}"
    )
    return (
        f"{found}: {letters}. Install the Noto Sans font for each script (on Debian or Ubuntu: "
        f"{command}), and check again."
    )


def _is_ours(letter: str) -> bool:
    """Whether our own typeface has the letter, or the letter needs no picture at all."""
    if letter.isascii() or unicodedata.category(letter) in ("Cc", "Cf", "Zs", "Zl", "Zp"):
        return True
    return ord(letter) in _own_letters()


@cache
def _own_letters() -> frozenset[int]:
    from fontTools.ttLib import TTFont

    with TTFont(FILES[400], lazy=True) as font:
        return frozenset(font.getBestCmap())


@cache
def _installed_face(letter: str) -> Face | None:
    code = ord(letter)
    for face, ranges in _installed():
        for written in ranges:
            first, _, last = written.partition("-")
            if int(first, 16) <= code <= int(last or first, 16):
                return face
    return None


@cache
def _installed() -> list[tuple[Face, list[str]]]:
    """Return each font with the ranges of letters that it has, the plainest fonts first.

    They are listed by fontconfig, which is also where the PDF's layout looks for them.
    """
    form = r"%{file}\t%{index}\t%{weight}\t%{slant}\t%{charset}\n"
    try:
        listing = subprocess.run(
            ["fc-list", "--format", form, ":outline=true"],
            capture_output=True,
            timeout=60,
            check=True,
        ).stdout.decode(errors="surrogateescape")
    except (OSError, subprocess.SubprocessError):
        return []
    fonts = [fields for line in listing.splitlines() if len(fields := line.split("\t")) == 5]
    fonts.sort(key=lambda f: (f[2] != str(_REGULAR), f[3] != "0", "Sans" not in f[0], f[0], f[1]))
    return [(Face(file, int(index or 0)), ranges.split()) for file, index, _, _, ranges in fonts]
