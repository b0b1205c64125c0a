"""Work out which encoding a text file was saved in."""

import codecs
import re
from collections.abc import Callable, Collection
from dataclasses import dataclass

from checker.units.spelling import loose

_MARKS = {  # UTF-32 first: its mark starts with that of UTF-16
    codecs.BOM_UTF32_LE: "utf-32",
    codecs.BOM_UTF32_BE: "utf-32",
    codecs.BOM_UTF8: "utf-8-sig",
    codecs.BOM_UTF16_LE: "utf-16",
    codecs.BOM_UTF16_BE: "utf-16",
}
_CODE_PAGES = (
    *("cp1252", "cp874", "cp1250", "cp1251", "cp1253", "cp1254", "cp1255", "cp1256", "cp1257"),
    *("cp1258", "cp932", "gbk", "cp949", "cp950", "cp850", "cp437", "mac-roman"),
)
_STRAY = "ghgcheck-stray-byte"
_THAI_SYLLABLES = re.compile("(?:[เ-ไ]?[ก-ฮ][ัิ-ู็]?[่-์]?[ะาำ]?|[ๆฯ๐-๙])+")
_RARE_THAI = re.compile("[ฃฅฆฌฎฏฐฑฒฤฦฬฮ๐-๙]")


@dataclass(frozen=True)
class Encoding:
    codec: str
    certain: bool = True  # otherwise letters outside ASCII may be shown wrongly

    def __str__(self) -> str:
        name = re.sub(r"^cp(?=874|125\d)", "Windows-", self.codec.removesuffix("-sig"))
        return name if name.startswith("Windows") else name.upper()

    def decoder(self) -> codecs.IncrementalDecoder:
        return codecs.getincrementaldecoder(self.codec)(_STRAY if self.is_utf8 else "replace")

    @property
    def is_utf8(self) -> bool:
        return self.codec.startswith("utf-8")


def _as_western(error: UnicodeError) -> tuple[str, int]:
    """A byte in a UTF-8 file that an older editor put there."""
    assert isinstance(error, UnicodeDecodeError)
    return error.object[error.start : error.end].decode("cp1252", "replace"), error.end


codecs.register_error(_STRAY, _as_western)


def codec_named(name: str) -> str:
    """Python's name for an encoding that a user names."""
    spelling = re.sub(r"(?i)^windows[-_ ]?(?=\d)", "cp", name.strip())
    try:
        codec = codecs.lookup(spelling).name
        if b"a\0\0\0".decode(codec, "replace") and "escape" not in codec and codec != "punycode":
            return codec
    except (LookupError, ValueError):
        pass
    raise ValueError(f"'{name}' is not a known encoding. Use one such as utf-8 or windows-874.")


def detect(start: bytes, names: Collection[str] = (), declared: str | None = None) -> Encoding:
    """From a file's first bytes. The right code page is the one in which `names` appear."""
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
    likely = _likely(lines)
    wanted = [loose(name) for name in names if not name.isascii()]

    def found(codec: str) -> int:
        text = loose(Encoding(codec).decoder().decode(lines))
        return sum(name in text for name in wanted)

    best = max((likely.codec, "utf-8", *_CODE_PAGES), key=found) if wanted else likely.codec
    return Encoding(best) if wanted and found(best) else likely


def _strictly(content: bytes, codec: str) -> str | None:
    try:
        return codecs.getincrementaldecoder(codec)().decode(content)
    except UnicodeError:
        return None


def _share(pattern: str, words: list[str]) -> float:
    return sum(bool(re.fullmatch(pattern, word)) for word in words) / len(words)


def _is_thai(words: list[str]) -> bool:
    letters = "".join(word for word in words if len(word) > 1)  # alone, ฐ is a degree sign
    spelt = [word for word in words if _THAI_SYLLABLES.fullmatch(word)]
    common = len(_RARE_THAI.findall(letters)) < len(letters) / 6
    return len(letters) > 2 and len(spelt) >= 0.9 * len(words) and common


# Each is asked about the runs of characters outside ASCII that its code page gives.
_SCRIPTS: dict[str, tuple[Callable[[list[str]], bool], bool]] = {
    "cp1252": (lambda words: _share("[À-ÿ°²³µ§ºª±·«»‘’“”„–—€\xa0]{1,2}", words) == 1, True),
    "cp874": (_is_thai, True),
    "cp1251": (lambda words: _share("[А-ЯЁ]?[а-яё]+|[А-Я°№]{1,4}|°С", words) > 0.8, False),
    "cp932": (lambda words: _share(".*[ぁ-ヿ℃].*", words) > 0, False),
    "cp949": (lambda words: _share("[가-힣℃]+", words) == 1, False),
    "gbk": (lambda words: _share("[一-鿿℃（）]+", words) == 1, False),
}


def _likely(lines: bytes) -> Encoding:
    """The code page in which the text looks like words."""
    lenient = lines.decode("utf-8", "replace")
    stray = lenient.count("\ufffd")
    if len(re.findall("[^\0-\x7f]", lenient)) >= 3 * stray:
        return Encoding("utf-8")
    for codec, (fits, certain) in _SCRIPTS.items():
        words = re.findall("[^\0-\x7f]+", _strictly(lines, codec) or "")
        if words and fits(words):
            return Encoding(codec, certain)
    return Encoding("cp1252", certain=False)
