"""Write YAML line by line, with a comment beside each value that is a guess or is missing."""

import re
from dataclasses import dataclass, field

_COMMENT_COLUMN = 40
_PLAIN = re.compile(r"[^\W_][\w ./°%+-]*(?<! )")
_NOT_TEXT = re.compile(r"null|true|false|yes|no|on|off|y|n|[\d._+-]+(e[-+]?\d+)?|0[xo].*", re.I)


def quoted(text: str) -> str:
    """Return any text as one YAML value that reads back as the same text."""
    if _PLAIN.fullmatch(text) and not _NOT_TEXT.fullmatch(text):
        return text
    escaped = text.replace("\\", "\\\\").replace('"', '\\"')
    return '"' + "".join(c if c.isprintable() else f"\\U{ord(c):08X}" for c in escaped) + '"'


def one_line(comment: str) -> str:
    return " ".join("".join(c if c.isprintable() else " " for c in comment).split())


def _listed(names: list[str]) -> str:
    return quoted(names[0]) if len(names) == 1 else f"[{', '.join(map(quoted, names))}]"


@dataclass
class CommentedYaml:
    lines: list[str] = field(default_factory=list)
    advice: bool = True  # without it, the only comments are the reasons for guesses

    def add(self, depth: int, text: str, comment: str = "") -> None:
        if not self.advice and text.strip()[:1] in ("", "#"):
            return
        line = "  " * depth + text
        if comment and (self.advice or comment.startswith("GUESS")):
            line = f"{line.ljust(_COMMENT_COLUMN - 2)}  # {one_line(comment)}"
        self.lines.append(line)

    def key(
        self,
        depth: int,
        key: str,
        answer: object,
        guess: object = None,
        why: str = "",
        ask: str = "",
    ) -> None:
        """Write the user's answer, or else the guess and why, or else a blank and what to ask."""
        value = answer if _given(answer) else guess
        if not _given(value):
            self.add(depth, f"{key}:", f"TO DO: {ask}")
            return
        if isinstance(value, list):
            text = _listed(value)
        elif isinstance(value, float):
            text = f"{value:.15g}"
        else:
            text = quoted(value) if isinstance(value, str) else str(value).lower()
        self.add(depth, f"{key}: {text}", "" if _given(answer) else f"GUESS: {why}")

    def guess(self, depth: int, key: str, value: object, why: str, ask: str = "") -> None:
        self.key(depth, key, None, value, why, ask)

    def to_do(self, depth: int, key: str, ask: str) -> None:
        self.key(depth, key, None, ask=ask)

    def optional(self, depth: int, key: str, answer: object, example: str, about: str) -> None:
        """Write the user's answer, or else an example of the key as a comment."""
        if _given(answer):
            self.key(depth, key, answer)
        else:
            self.add(depth, f"# {key}: {example}", about)


def _given(value: object) -> bool:
    return value not in (None, "", [])
