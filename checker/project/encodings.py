"""Work out which encoding a text file was saved in."""

import codecs
import re
from collections.abc import Collection
from functools import lru_cache

from checker.frozen import Frozen
from checker.units.spelling import loose

_MARKS = {  # UTF-32 first: its mark starts with that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_WESTERN, _THAI, _KOREAN = "cp1252", "cp874", "cp949"
_WINDOWS_PAGES = (
    *(_WESTERN, _THAI, "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257"),
    *("cp1258", "cp932", "gbk", _KOREAN, "cp950"),
)
_CODE_PAGES = (*_WINDOWS_PAGES, "cp850", "cp437", "mac-roman")
_IN_CHARDET = {"gbk": "gb18030", "cp950": "big5hkscs"}  # it knows these by their supersets
_STRAY = "ghgcheck-stray-byte"
_UNIT_SIGNS = re.compile(r"(?<![^\W\d])[°º±§\xa0]|(?<=m)[²³](?![^\W\d])|µ(?=[gm])|[‘’“”„–—€]")
_THAI_SYLLABLES = re.compile("(?:[เ-ไ]?[ก-ฮ][ัิ-ู็]?[่-์]?[ะาำ]?|[ๆฯ๐-๙])+")
_RARE_THAI = re.compile("[ฃฅฆฌฎฏฐฑฒฤฦฬฮ๐-๙]")
# One or two letters of another script inside a Latin word are a sign of the wrong code page.
_MIXED_WORD = (  # slow to compile, and seldom needed
    r"[a-z](?:[\u0370-\u0e7f]{1,2}|[\u3040-\ud7af])(?![^\0-\x7f])"
    r"|(?<![^\0-\x7f])[\u0370-\u06ff]{1,2}[a-z]"
)


class Encoding(Frozen):
    codec: str
    certain: bool = True  # otherwise letters outside ASCII may be shown wrongly

    def __str__(self) -> str:
        name = re.sub(r"^cp(?=874|125\d)", "Windows-", self.codec.removesuffix("-sig"))
        return name if name.startswith("Windows") else name.upper()

    def doubt(self, where: str) -> str:
        """Return a note that this encoding is a guess. `where` says where its key would go."""
        return (
            f"Its encoding is a guess: {self}. If any letters look wrong, name the right one "
            f"{where}, as in 'encoding: windows-1254'."
        )

    def decoder(self) -> codecs.IncrementalDecoder:
        return codecs.getincrementaldecoder(self.codec)(_STRAY if self.is_utf8 else "replace")

    @property
    def is_utf8(self) -> bool:
        return self.codec.startswith("utf-8")


def _as_western(error: UnicodeError) -> tuple[str, int]:
    """Read as Western text a byte that an older editor put into a UTF-8 file."""
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(_STRAY, _as_western)


def codec_named(name: str) -> str:
    """Return Python's name for an encoding that a user names, or raise ValueError."""
    spelling = re.sub(r"(?i)^windows[-_ ]?(?=\d)", "cp", name.strip())
    try:
        codec = codecs.lookup(spelling).name
        if b"a\0\0\0".decode(codec, "replace") and "escape" not in codec and codec != "punycode":
            return codec
    except (LookupError, ValueError):
        pass
    raise ValueError(f"'{name}' is not a known encoding. Use one such as utf-8 or windows-874.")


def detect(start: bytes, names: Collection[str] = (), declared: str | None = None) -> Encoding:
    """Return the encoding of a file that begins with these bytes.

    Unicode shows itself. Otherwise the code page is the `declared` one, or the one in which the
    `names` appear, or else a guess.
    """
    for mark, codec in _MARKS.items():
        if start.startswith(mark):
            return Encoding(codec)
    even, odd = start[:2000:2].count(0), start[1:2000:2].count(0)
    if max(even, odd) > len(start[:2000]) / 5 > 2 * min(even, odd):
        return Encoding("utf-16-be" if even > odd else "utf-16-le")
    if _strictly(start, "utf-8") is not None:
        return Encoding("utf-8")
    if declared:
        return Encoding(declared)
    lines = b"\n".join([line for line in start.splitlines() if not line.isascii()][:200])
    likely = _likeliest(lines)
    wanted = [loose(name) for name in names if not name.isascii()]

    def found(codec: str) -> int:
        text = loose(Encoding(codec).decoder().decode(lines))
        return sum(name in text for name in wanted)

    best = max((likely.codec, "utf-8", *_CODE_PAGES), key=found) if wanted else likely.codec
    return Encoding(best) if wanted and found(best) else likely


def _strictly(content: bytes, codec: str) -> str | None:
    """Return the text, or None if the bytes are not valid in this encoding."""
    try:
        return codecs.getincrementaldecoder(codec)().decode(content)
    except UnicodeError:
        return None


@lru_cache(maxsize=16)  # daily files repeat their headings
def _likeliest(lines: bytes) -> Encoding:
    """Return the encoding in which these lines look most like words."""
    lenient = lines.decode("utf-8", "replace")
    if len(re.findall("[^\0-\x7f]", lenient)) >= 3 * lenient.count("\ufffd"):
        return Encoding("utf-8")  # with a few stray bytes
    if _UNIT_SIGNS.sub("", lines.decode(_WESTERN, "replace")).isascii():
        return Encoding(_WESTERN)
    import chardet

    pages = {_IN_CHARDET.get(page, page): page for page in _WINDOWS_PAGES}
    guesses = chardet.detect_all(
        lines, ignore_threshold=True, compat_names=False, include_encodings=pages
    )
    scores = {
        page: guess["confidence"] * _weight(page, _strictly(lines, page))
        for guess in guesses
        if (page := pages.get(guess["encoding"] or ""))
    }
    return Encoding(max(scores, key=scores.__getitem__, default=_WESTERN), certain=False)


def _weight(page: str, text: str | None) -> float:
    """Return how much to favour a code page, since chardet often errs on only a few words."""
    if (
        text is None
        or re.search(_MIXED_WORD, text)
        or (page == _KOREAN and re.search("[一-鿿]", text))
    ):
        return 0.1
    if page == _THAI and _is_thai(re.findall("[^\0-\x7f]+", text)):
        return 3
    return 1.5 if page == _WESTERN else 1  # by far the commonest


def _is_thai(words: list[str]) -> bool:
    letters = "".join(word for word in words if len(word) > 1)  # alone, ฐ is a degree sign
    spelt = [word for word in words if _THAI_SYLLABLES.fullmatch(word)]
    common = len(_RARE_THAI.findall(letters)) < len(letters) / 6
    return len(letters) > 2 and len(spelt) >= 0.9 * len(words) and common
