"""The placeholders, such as `{fraction}`, that the words of a rule may hold."""

import re
from functools import cache

# The keys of a rule, or of one of its variants, whose text may hold placeholders.
WORDED_KEYS = ("headline", "message", "action", "unknown_headline", "unknown_message", "if_unknown")
# These describe the finding itself. Any other placeholder is a column or a parameter.
FINDING_PLACEHOLDERS = (
    *("subject", "stream", "when", "duration", "longest_stretch"),
    *("count", "tonnes", "effect"),
)


@cache
def split_at_placeholders(text: str) -> tuple[str, ...]:
    """The text in pieces. Every second piece is the name of a placeholder."""
    return tuple(re.split(r"\{([A-Za-z_]\w*)\}", text))


def placeholders_in(text: str | None) -> tuple[str, ...]:
    return split_at_placeholders(text or "")[1::2]
