"""Run a report's check again, and say whether it comes out the same."""

import json
import re
from collections.abc import Iterator
from itertools import chain, islice
from pathlib import Path
from typing import Any

from checker.compare.diff import Change, Diff, compare, same_number
from checker.compare.saved import Saved
from checker.engine.loader import built_in_packs
from checker.errors import InputError
from checker.output_record import sha256_of
from checker.report import digest, formats
from checker.report.chapters import summary as summary_chapter
from checker.report.layout import MOST_ROWS, Grid, lay_out
from checker.result import Result
from checker.result.base import Part
from checker.version import __version__

_MOST_FIELDS = 200
_AMOUNT = re.compile(r"\d[\d,.]*")
_ABOUT_INPUTS = ("inputs", "files")
_ABOUT_RULES = ("standard", "further_standards")
# Another release, or other libraries, may well give the same result.
_FREE_TO_DIFFER = ("version", "computed_with")


class Verification(Part):
    """Whether a report is what its project's files give, and if not, where it differs."""

    format: int = 1
    same: bool
    same_inputs: bool  # the files, and how each was read
    same_rules: bool
    same_figures: bool  # every figure, outcome and finding
    # What the summary should show and does not. None where no PDF was given.
    not_printed: list[str] | None
    diff: Diff  # from the report to the new check
    fields: list[Change]  # the first fields of result.json that differ


def standard_of(report: Result, report_path: Path, project: Path) -> str:
    """Return the pack that the report was judged by, whatever the project file names now."""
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
        return sha256_of(path)
    except OSError:
        return None  # loading the pack will say what is wrong


def verify(saved: Saved, again: Result) -> Verification:
    """Compare every field of a saved result with those of a new check of the same project."""
    report, text = saved.result, again.to_json()
    old, new, renamed = saved.document, json.loads(text), _renamed(report, again)
    differing = {
        key: list(islice(_differences(old.get(key), new.get(key), key, renamed), _MOST_FIELDS))
        for key in new | old
        if key not in _FREE_TO_DIFFER
    }
    keys = {key for key, fields in differing.items() if fields}
    # Each release describes in its own way how it read the files, so then only their hashes count.
    about_inputs = _ABOUT_INPUTS if report.version == again.version else ("inputs",)
    not_printed = None if saved.summary is None else _not_printed(report, saved.summary)
    return Verification(
        same=not (keys or not_printed),
        same_inputs=keys.isdisjoint(about_inputs),
        same_rules=keys.isdisjoint(_ABOUT_RULES),
        same_figures=keys <= {*about_inputs, *_ABOUT_RULES},
        not_printed=not_printed,
        diff=compare(report, Result.from_json(text)),
        fields=list(islice(chain(*differing.values()), _MOST_FIELDS)),
    )


def _renamed(report: Result, again: Result) -> dict[str, str]:
    """Return the report's names for the project file and the packs, which may have moved."""
    earlier = {pack.sha256: pack.file for pack in report.standard.packs}
    names = {pack.file: earlier.get(pack.sha256, pack.file) for pack in again.standard.packs}
    names[again.project.file] = report.project.file
    return {now: then for now, then in names.items() if now != then}


def _differences(old: Any, new: Any, path: str, renamed: dict[str, str]) -> Iterator[Change]:
    """Yield each place at which two JSON values differ, named by its path."""
    if old == new:
        return
    if isinstance(old, list) and isinstance(new, list):
        old, new = _keyed(old), _keyed(new)
        if old.keys() == new.keys() and list(old) != list(new):
            yield Change(what=path, old="in one order", new="in another")
    if isinstance(old, dict) and isinstance(new, dict):
        for key in old | new:
            yield from _differences(old.get(key), new.get(key), f"{path}/{key}", renamed)
    elif isinstance(old, float) and isinstance(new, float):
        if not same_number(old, new):
            yield Change(what=path, old=str(old), new=str(new))
    elif not (isinstance(new, str) and _with_old_names(new, renamed) == old):
        yield Change(what=path, old=_brief(old), new=_brief(new))


def _with_old_names(text: str, renamed: dict[str, str]) -> str:
    for now, then in renamed.items():
        text = text.replace(now, then)
    return text


def _keyed(items: list[Any]) -> dict[str, Any]:
    """Key the items by their ids if they have any, so that one new finding shifts no others."""
    by_id = {str(item["id"]): item for item in items if isinstance(item, dict) and "id" in item}
    return by_id if len(by_id) == len(items) else {str(n): item for n, item in enumerate(items)}


def _brief(value: Any) -> str | None:
    if isinstance(value, dict | list):
        return "present"
    return None if value is None else str(value)


def _not_printed(report: Result, summary: str) -> list[str]:
    """Return the verdict and totals of the attached result that the summary pages do not show.

    A true result could have been attached to pages that say something else.
    """
    expected = [digest.headline(report).word, *_summary_amounts(report)]
    text = " ".join(summary.split())
    return [
        words
        for words in dict.fromkeys(expected)
        if not re.search(rf"(?<![\d,.]){re.escape(words)}(?!\d)", text)
    ]


def _summary_amounts(report: Result) -> list[str]:
    """Return the tonnes that a summary prints. They come from the code that lays its tables out."""
    if report.version != __version__:  # another release lays them out otherwise, but has these
        totals = digest.totals(report)[:MOST_ROWS]
        return [formats.tonnes(t.recomputed, "") for t in totals if t.recomputed is not None]
    tables = filter(None, [digest.vintages(report), *summary_chapter.totals(report)])
    cells = (
        row.cells[column].words
        for grid in lay_out(tables)
        if isinstance(grid, Grid)
        for row in grid.rows
        for column in sorted(grid.figures)
    )
    return [found[0] for cell in cells if "%" not in cell and (found := _AMOUNT.search(cell))]
