"""Change a project file's text so that it holds other values, and keeps its comments."""

import re
from contextlib import suppress
from functools import partial
from io import StringIO
from typing import Any

from ruamel.yaml import YAML
from ruamel.yaml.comments import CommentedMap, CommentedSeq
from ruamel.yaml.error import YAMLError
from ruamel.yaml.nodes import ScalarNode
from ruamel.yaml.resolver import VersionedResolver
from yaml import safe_dump

from checker.errors import InputError
from checker.project.document import parse_document, text_of

# What `init` writes beside a value. It no longer holds once someone has changed that value.
_DRAFT_MARK = re.compile(r"# (GUESS|TO DO): ([^\r\n]*)")
_NOT_TEXT = ("", "~", "null", "<<")


def plain(node: Any) -> Any:
    """Return a copy made of bare dicts, lists and text, in which no two parts are one object."""
    if isinstance(node, dict):
        return {key: plain(value) for key, value in node.items()}
    return [plain(item) for item in node] if isinstance(node, list) else node


def values_in(content: bytes, name: str) -> dict[str, Any]:
    """Return a YAML file's values as the checker reads them, or raise `InputError`."""
    values: dict[str, Any] = plain(parse_document(content, name))
    return values


def rewritten(content: bytes, wanted: dict[str, Any]) -> bytes:
    """Return the file in UTF-8, holding `wanted`, in which each scalar is text or None.

    What is unchanged keeps its comments, order and quotes. The outcome is read back with the
    checker's own parser. If that gives anything else, as it may for a file that is indented with
    tabs, the values are written afresh: a comment may be lost, but never a value.
    """
    for write in (partial(_edited, content), _afresh):
        with suppress(YAMLError, InputError, KeyError, IndexError):
            if values_in(written := write(wanted), "the file") == wanted:
                return written
    # The checker mends pasted text, such as a no-break space, unless that is written as an escape.
    return safe_dump(plain(wanted), sort_keys=False).encode()


def guess_on(line: str) -> str | None:
    """Return the reason that `init` wrote beside a value which it guessed."""
    mark = _DRAFT_MARK.search(line)
    return mark[2] if mark and mark[1] == "GUESS" else None


def _edited(content: bytes, wanted: dict[str, Any]) -> bytes:
    before, text = values_in(content, "the file"), text_of(content)
    tree = _yaml().load(text)
    tree.pop("encoding", None)
    return _dumped(_matched(tree, before, wanted), _yaml(*_indents(text)))


def _afresh(wanted: dict[str, Any]) -> bytes:
    return _dumped(plain(wanted), _yaml())


class _AllText(VersionedResolver):
    """Leaves every scalar as text, as the checker does, so that 0010 never comes back as 10."""

    def resolve(self, kind: Any, value: Any, implicit: Any) -> Any:
        if kind is ScalarNode and value not in _NOT_TEXT:
            return self.DEFAULT_SCALAR_TAG
        return super().resolve(kind, value, implicit)


def _yaml(sequence: int = 4, offset: int = 2) -> YAML:
    yaml = YAML()
    yaml.Resolver, yaml.preserve_quotes, yaml.width = _AllText, True, 4096
    yaml.indent(mapping=2, sequence=sequence, offset=offset)
    return yaml


def _indents(text: str) -> tuple[int, int]:
    """Return how the file indents its lists: level with their key, or further in."""
    return (2, 0) if re.search(r"(?m)^- ", text) else (4, 2)


def _dumped(tree: Any, yaml: YAML) -> bytes:
    yaml.dump(tree, out := StringIO())
    return out.getvalue().encode()


def _matched(node: Any, before: Any, after: Any) -> Any:
    """Return `node`, whose values are `before`, changed as little as it takes to hold `after`."""
    if before == after:
        return node
    if isinstance(node, CommentedMap | CommentedSeq) and node.anchor.value:
        return plain(after)  # the places that refer to it keep the old values
    if isinstance(node, CommentedMap) and isinstance(after, dict):
        _match_mapping(node, before, after)
    elif isinstance(node, CommentedSeq) and isinstance(after, list):
        _match_list(node, before, after)
    elif isinstance(node, CommentedMap) and isinstance(after, list) and after[:1] == [before]:
        return [node, *plain(after[1:])]
    else:
        return plain(after)
    if not before:
        node.fa.set_block_style()
    return node


def _match_mapping(node: CommentedMap, before: dict[str, Any], after: dict[str, Any]) -> None:
    for key in before.keys() - after.keys():
        del node[key]
        node.ca.items.pop(key, None)
    for key, value in after.items():
        if key not in before or before[key] != value:
            node[key] = _matched(node.get(key), before.get(key), value)
            _unmark(node.ca.items.get(key, []))


def _match_list(node: CommentedSeq, before: list[Any], after: list[Any]) -> None:
    kept = list(before)
    for index, value in enumerate(after):
        while len(kept) > len(after) and kept[index] != value:
            del node[index], kept[index]
        if index == len(kept):
            node.append(plain(value))
            kept.append(value)
        else:
            node[index] = _matched(node[index], kept[index], value)
    while len(node) > len(after):
        node.pop()


def _unmark(comments: list[Any]) -> None:
    """Take a draft's mark from a key's comments, which also hold the lines that follow it."""
    for index, comment in enumerate(comments):
        if mark := _DRAFT_MARK.match(getattr(comment, "value", "")):
            comment.value = comment.value[mark.end() :]
            if comment.value in ("", "\n"):
                comments[index] = None
