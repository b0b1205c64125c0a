"""Run a report's check again, and say whether it comes out the same."""

import hashlib
import re
from collections.abc import Iterator
from itertools import islice
from pathlib import Path
from typing import Any

from checker.compare.diff import Change, Diff, compare, same_number
from checker.compare.saved import Saved
from checker.engine.loader import built_in_packs
from checker.errors import InputError
from checker.report import digest, formats
from checker.result import Result
from checker.result.base import Part

_MOST_FIELDS = 200
# Compared on their own, or free to differ: where a pack is kept, and how a file's layout is worded.
_APART: dict[str, Any] = dict.fromkeys(("version", "inputs", "standard", "files"), True)


class Verification(Part):
    format: int = 1
    same: bool
    same_inputs: bool
    same_rules: bool
    same_figures: bool  # every figure, outcome and finding
    # What the summary should show and does not. None where no PDF was given.
    not_printed: list[str] | None
    diff: Diff  # from the report to the new check
    fields: list[Change]  # the first fields of result.json that differ


def standard_of(report: Result, report_path: Path, project: Path) -> str:
    """The pack that the report was judged by, whatever the project file names now."""
    if not report.standard.packs:
        raise InputError(f"{report_path}: the result names no rule pack. Name it with --standard.")
    pack = report.standard.packs[0]
    if pack.file in built_in_packs():
        return pack.file
    places = [project.parent / pack.file, Path(pack.file), report_path.parent / pack.file]
    found = [path for path in places if path.is_file()]
    if not found:
        raise InputError(
            f"{report_path} was judged by the pack '{pack.file}', which is neither beside the "
            "project file nor in this folder. Say where it is with --standard."
        )
    return str(next((path for path in found if _digest(path) == pack.sha256), found[0]))


def _digest(path: Path) -> str | None:
    try:
        with path.open("rb") as file:
            return hashlib.file_digest(file, "sha256").hexdigest()
    except OSError:
        return None  # loading the pack will say what is wrong


def verify(saved: Saved, again: Result) -> Verification:
    report, again = saved.result, Result.from_json(again.to_json())
    diff = compare(report, again)
    renamed = {again.project.file: report.project.file}
    old, new = (result.model_dump(mode="json", exclude=_APART) for result in (report, again))
    fields = list(islice(_differences(old, new, "", renamed), _MOST_FIELDS))
    not_printed = None if saved.summary is None else _not_printed(report, saved.summary)
    return Verification(
        same=not (diff.inputs or diff.rules or fields or not_printed),
        same_inputs=not diff.inputs,
        same_rules=not diff.rules,
        same_figures=not fields,
        not_printed=not_printed,
        diff=diff,
        fields=fields,
    )


def _differences(old: Any, new: Any, path: str, renamed: dict[str, str]) -> Iterator[Change]:
    if isinstance(old, list) and isinstance(new, list):
        old, new = _keyed(old), _keyed(new)
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old | new:
            yield from _differences(old.get(key), new.get(key), f"{path}/{key}", renamed)
    elif isinstance(old, float) and isinstance(new, float):
        if not same_number(old, new):
            yield Change(what=path[1:], old=str(old), new=str(new))
    elif old != new and not (isinstance(new, str) and renamed.get(new) == old):
        yield Change(what=path[1:], old=_brief(old), new=_brief(new))


def _keyed(items: list[Any]) -> dict[str, Any]:
    """By id where items have their own, so that one new finding does not shift all the rest."""
    by_id = {item.get("id"): item for item in items if isinstance(item, dict)}
    if len(by_id) == len(items) and None not in by_id:
        return {str(name): item for name, item in by_id.items()}
    return {str(number): item for number, item in enumerate(items)}


def _brief(value: Any) -> str | None:
    if isinstance(value, dict | list):
        return "present"
    return None if value is None else str(value)


def _not_printed(report: Result, summary: str) -> list[str]:
    """A true attachment says nothing of the pages, so the headline figures are looked for there."""
    expected = [digest.headline(report).word]
    for total in digest.totals(report):
        amounts = (total.recomputed, total.claimed)
        expected += [formats.tonnes(amount, "") for amount in amounts if amount is not None]
    text = " ".join(summary.split())
    return [
        words
        for words in dict.fromkeys(expected)
        if not re.search(rf"(?<![\d,.]){re.escape(words)}(?!\d)", text)
    ]
