"""The many ways in which one word is typed."""

import re
import unicodedata

_INVISIBLE = dict.fromkeys(map(ord, "\0\u200b\u200c\u200e\u200f\u2060\ufeff\xad"))
_LOOKALIKES = str.maketrans("º˚‐‑‒–—−‘’“”", "°°------''\"\"")
_FULL_WIDTH = {code: code - 0xFEE0 for code in range(0xFF01, 0xFF5F)}
_THAI_DIGITS = str.maketrans("๐๑๒๓๔๕๖๗๘๙", "0123456789")

# Excel writes TRUE and FALSE in the language of whoever saved the file.
_YES = "true yes y on wahr ja vrai oui verdadero verdadeiro vero si sí sim ya ใช่ ✓ ✔"
_NO = "false no n off falsch nein faux non falso não tidak ไม่ ไม่ใช่ ✗ ✘"


def tidy(text: str) -> str:
    """Without invisible characters, and with single plain spaces."""
    return " ".join((text if text.isprintable() else text.translate(_INVISIBLE)).split())


def plain(text: str) -> str:
    """Tidy, and with the ordinary form of each digit, letter, dash and quotation mark."""
    if text.isascii():
        return tidy(text)
    text = tidy(text).translate(_LOOKALIKES | _FULL_WIDTH | _THAI_DIGITS)
    return unicodedata.normalize("NFC", text)


def loose(name: str) -> str:
    """What is left of a name when case, spacing and look-alike characters are ignored."""
    return re.sub(r"[\s_\"']", "", unicodedata.normalize("NFKC", plain(name)).casefold())


def unaccented(text: str) -> str:
    return re.sub("[\u0300-\u036f]", "", unicodedata.normalize("NFKD", text))


def yes_or_no(text: str) -> bool | None:
    word = plain(text).casefold().rstrip(".\ufe0f")
    if word in _YES.split() or re.fullmatch(r"1([.,]0*)?", word):
        return True
    return False if word in _NO.split() or re.fullmatch(r"0([.,]0*)?", word) else None
