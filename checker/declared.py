"""Copy what the project file declares into the result, so that a report can list it.

The declarations are taken from the file as it was written, not from a list of known keys, so a
key that is added to the project file is listed too.
"""

from collections.abc import Iterator
from typing import Any

from checker.project.file import Project
from checker.project.instruments import Instrument
from checker.project.period import Period
from checker.result.project import (
    Declaration,
    DeclaredCalibration,
    DeclaredInstrument,
    ProjectSummary,
)

# The report shows these on page one, with the findings, or in tables of their own.
_SHOWN_ELSEWHERE = frozenset(
    (
        "format",
        "project",
        "standard",
        "period",
        "timezone",
        "instruments",
        "calibrations",
        "responses",
    )
)
_LONGEST_LINE = 200  # characters. A longer value is split into a line for each of its parts
_MOST_ENTRIES = 12  # of one list


def summarise(project: Project, file_name: str) -> ProjectSummary:
    """Return the project's own description of itself, as the result holds it."""
    period = project.period
    return ProjectSummary(
        **project.project.model_dump(),
        file=file_name,
        start=period.start,
        end=period.end,
        starts_at=None if period.whole_days else period.starts_at,
        ends_at=None if period.whole_days else period.ends_at,
        timezone=project.timezone,
        methodology=project.methodology.name,
        declarations=list(_declarations(project._section)),
        instruments=[_instrument(instrument, period) for instrument in project.instruments],
    )


def _declarations(document: dict[str, Any]) -> Iterator[Declaration]:
    for key, value in document.items():
        if key in _SHOWN_ELSEWHERE or value is None:
            continue
        if key == "methodology":  # its inputs are listed with their meanings and clauses
            value = {name: entry for name, entry in value.items() if name != "inputs"}
        for topic, content in _parts(key, value):
            for label, text in _lines("", content):
                yield Declaration(topic=_capital(topic), label=_capital(label), value=text)


def _parts(key: str, value: Any) -> list[tuple[str, Any]]:
    """Name each entry of a list whose entries have ids, such as "stream main"."""
    name = key.replace("_", " ")
    if not (isinstance(value, list) and all(isinstance(e, dict) and "id" in e for e in value)):
        return [(name, value)]
    singular = name.removesuffix("ies") + "y" if name.endswith("ies") else name.removesuffix("s")
    return [
        (f"{singular} {entry['id']}", {k: v for k, v in entry.items() if k != "id"})
        for entry in value
    ]


def _lines(label: str, value: Any) -> Iterator[tuple[str, str]]:
    """Yield a label and a text for the value, or for each part of one that is too long."""
    text = _text(value)
    if not isinstance(value, dict) or len(text) <= _LONGEST_LINE:
        if text:
            yield label or "general", text
        return
    nested = {key: part for key, part in value.items() if _has_keys(part)}
    if plain := _text({key: part for key, part in value.items() if key not in nested}):
        yield label or "general", plain
    # A stream's readings need no heading: "Flow" is clearer than "Readings, flow".
    prefix = "" if label in ("", "readings") else f"{label}, "
    for key, part in nested.items():
        for name, content in _parts(key, part):
            yield from _lines(prefix + name, content)


def _has_keys(value: Any) -> bool:
    return isinstance(value, dict) or (isinstance(value, list) and any(map(_has_keys, value)))


def _text(value: Any, depth: int = 0) -> str:
    """Write a value on one line, such as "kind: flare; operating: column TT201, above 500"."""
    if isinstance(value, bool):
        return "yes" if value else "no"
    if isinstance(value, list):
        entries = [_text(entry, depth) for entry in value[:_MOST_ENTRIES]]
        if more := len(value) - len(entries):
            entries.append(f"and {more:,} more in the project file")
        if not _has_keys(value):
            return ", ".join(entries)
        return ", ".join(f"({entry})" for entry in entries) if depth else "\n".join(entries)
    if not isinstance(value, dict):
        return str(value)
    parts = []
    for key, part in value.items():
        if part not in (None, [], {}):
            name, text = str(key).replace("_", " "), _text(part, depth + 1)
            bracketed = depth and isinstance(part, dict)
            label = name if depth and not name[-1:].isdigit() else f"{name}:"
            parts.append(f"{name} ({text})" if bracketed else f"{label} {text}")
    return ("; " if depth == 0 else ", ").join(parts)


def _capital(words: str) -> str:
    return words[:1].upper() + words[1:]


def _instrument(instrument: Instrument, period: Period) -> DeclaredInstrument:
    details = {
        "range": instrument.range,
        "sensor": instrument.sensor,
        "calibration interval": instrument.calibration_interval,
        "permitted error": instrument.max_error,
        "uncertainty": instrument.uncertainty,
    }
    dated = sorted(instrument.calibrations, key=lambda calibration: calibration.date)
    before = [calibration for calibration in dated if calibration.date <= period.start]
    within = [c for c in dated if period.start < c.date <= period.end]
    after = [calibration for calibration in dated if calibration.date > period.end]
    return DeclaredInstrument(
        id=instrument.id,
        kind=instrument.kind,
        make=instrument.make,
        serial_number=instrument.serial_number,
        location=instrument.location,
        details=_text(details),
        calibrations=[
            DeclaredCalibration(
                day=calibration.date,
                certificate=calibration.certificate,
                error=str(calibration.error) if calibration.error else None,
                details=_text(
                    {
                        "accredited laboratory": calibration.accredited_lab,
                        "zero checked": calibration.zero_check,
                        "span checked": calibration.span_check,
                        "gas certified until": calibration.gas_certificate_until,
                    }
                ),
            )
            for calibration in [*before[-1:], *within, *after[:1]]
        ],
    )
