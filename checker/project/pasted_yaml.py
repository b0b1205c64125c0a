"""Undo what word processors, web pages and typing do to YAML. Every line keeps its number."""

import re

_SPACES = re.compile("[\xa0\u2000-\u200a\u202f\u205f\u3000\u2028\u2029\x85]")
_INVISIBLE = re.compile("[\u200b\u200e\u200f\u2060\ufeff\x1a]")
_FENCE = re.compile(r"^```\w*[ \t]*$", re.M)
_BULLET = re.compile(r"^([ \t]*)[–—•](?=[ \t])", re.M)
# One value, from where a value can start. Properly quoted text is matched so as to be left alone.
_VALUE = re.compile(
    r"""(?P<lead>:[ \t]+|^[ \t]*-[ \t]+|[\[,][ \t]*)
    (?: "(?P<path>(?:[^"\\\n]+\\(?![\\"]|U[0-9A-F]{8}|u[0-9A-Fa-f]{4}))+[^"\\\n]*\.[A-Za-z]{3,7})"
      | "(?:[^"\\\n]|\\.)*" | '(?:[^'\n]|'')*'
      | [“„«](?P<double>[^“”„«»\n]{0,500})[”“»"] | [‘‚](?P<single>[^‘’‚\n]{0,500})[’‘']
      | (?P<bare>%[\w/]*|%[\w/.:% -]*%\w|\*+[./][^\s,\]}]+)
    )(?=[ \t]*(?:[,\]}]|$)|[ \t]+\#)""",
    re.M | re.X,
)
_BLOCK_TEXT = re.compile(r"(^([ \t]*)[^\s#][^\n]*: +[|>][-+]?\n(?:\2[ \t][^\n]*\n|\n)*)", re.M)


def as_plain_yaml(text: str) -> str:
    """Return the text with ordinary spaces, quotes and dashes, and without a code fence."""
    text = _INVISIBLE.sub("", _SPACES.sub(" ", re.sub(r"\r\n?", "\n", text)))
    # Prose under `key: >` is not YAML, and stays as it is.
    pieces = _BLOCK_TEXT.split(_FENCE.sub("", text))
    structure = [_VALUE.sub(_requoted, _BULLET.sub(r"\1-", piece)) for piece in pieces[::3]]
    return "".join(a + b for a, b in zip(structure, [*pieces[1::3], ""], strict=True))


def _requoted(found: re.Match[str]) -> str:
    """Put single quotes round a value in curly quotes, a Windows path, or a bare % or *.csv."""
    values = (found[group] for group in ("path", "double", "single", "bare"))
    value = next((value for value in values if value is not None), None)
    if value is None or (found["lead"].startswith(",") and not _in_list(found)):
        return found[0]
    return found["lead"] + "'" + value.replace("'", "''") + "'"


def _in_list(found: re.Match[str]) -> bool:
    before = found.string[max(0, found.start() - 1000) : found.start()]
    return before.rfind("[") > before.rfind("]")


def without_tabs(text: str, width: int) -> str:
    return re.sub(r"(?m)^[ \t-]+", lambda found: found[0].expandtabs(width), text)
