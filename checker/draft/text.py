"""Write a draft as a commented project file."""

import re
from dataclasses import dataclass, field

from checker.draft.models import Answers, Choice, Draft, Guess
from checker.project.logs import AMOUNTS
from checker.units.table import find_unit

_COMMENT_COLUMN = 40
_PLAIN = re.compile(r"[^\W_][\w ./°%+-]*(?<! )")
_NOT_TEXT = re.compile(r"null|true|false|yes|no|on|off|y|n|[\d._+-]+(e[-+]?\d+)?|0[xo].*", re.I)
_STANDARD = "cdm-tool08-v03"
_TOP = """\
# Drafted by ghgcheck from the logs. Read it through before you rely on it:
#   GUESS  was worked out from the logs, and may be wrong. Confirm or correct it.
#   TO DO  cannot be known from the logs. `ghgcheck check` names each one that is still blank."""
_INSTRUMENTS = """
# Without instruments and their calibrations, the calibration rules stay unsettled. Add
# `instrument: FT-101` to each reading above, and describe each instrument like this:
# instruments:
#   - id: FT-101
#     kind: flow_meter                  # or gas_analyser, thermometer, pressure_transducer
#     calibration_interval: 12 months
#     max_error: 2 %
#     calibrations:                     # or the path of a table
#       - {date: 2024-10-15, accredited_lab: true, error: 0.4 %}"""


def quoted(text: str) -> str:
    """Any text as one YAML value, which reads back as the same text."""
    if _PLAIN.fullmatch(text) and not _NOT_TEXT.fullmatch(text):
        return text
    escaped = text.replace("\\", "\\\\").replace('"', '\\"')
    return '"' + "".join(c if c.isprintable() else f"\\U{ord(c):08X}" for c in escaped) + '"'


def _one_line(comment: str) -> str:
    return " ".join("".join(c if c.isprintable() else " " for c in comment).split())


def _listed(names: list[str]) -> str:
    return quoted(names[0]) if len(names) == 1 else f"[{', '.join(map(quoted, names))}]"


@dataclass
class _Lines:
    lines: list[str] = field(default_factory=list)

    def add(self, depth: int, text: str, comment: str = "") -> None:
        line = "  " * depth + text
        if comment:
            line = f"{line.ljust(_COMMENT_COLUMN - 2)}  # {_one_line(comment)}"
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
        """The answer, else the guess and why, else a blank and what to fill it with."""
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

    def optional(self, depth: int, key: str, answer: object, example: str, about: str) -> None:
        if _given(answer):
            self.key(depth, key, answer)
        else:
            self.add(depth, f"# {key}: {example}", about)


def _given(value: object) -> bool:
    return value not in (None, "", [])


def project_text(draft: Draft, answers: Answers | None = None) -> str:
    """The project file. Guesses are marked, and what is unknown is blank for `check` to name."""
    answers = answers or Answers()
    out = _Lines([_TOP])
    for note in draft.notes:
        out.add(0, f"# Note: {_one_line(note)}")
    gas = answers.gas or next(iter(answers.fractions or draft.fractions), "CH4")
    out.add(0, "format: 1")
    out.add(0, "project:")
    out.key(1, "name", answers.name, ask="the project's name, for the report")
    out.optional(1, "scale", answers.scale, "large", "the methodology's: large, small or micro")
    out.key(0, "standard", answers.standard, _STANDARD, "the usual one")
    out.add(0, "period:", "both days are included")
    out.key(1, "start", answers.start, draft.start, "the logs' first day", "such as 2025-01-01")
    out.key(1, "end", answers.end, draft.end, "the logs' last day", "such as 2025-12-31")
    about = "needed if the logger's clock follows daylight saving"
    out.optional(0, "timezone", answers.timezone, "Europe/Berlin", about)
    if answers.gwp is None:
        out.add(0, "# methodology: {gwp: {CH4: 28}}", "needed for tonnes of CO2e")
    else:
        out.add(0, f"methodology: {{gwp: {{{quoted(gas)}: {answers.gwp:.15g}}}}}")
    out.add(0, "streams:")
    _stream(out, draft, answers, gas)
    out.add(0, _INSTRUMENTS)
    _headings(out, draft)
    return "\n".join(out.lines) + "\n"


def _stream(out: _Lines, draft: Draft, answers: Answers, gas: str) -> None:
    out.add(1, "- id: main")
    ask = "landfill_gas, biogas, natural_gas_exhaust or other"
    out.key(2, "source", answers.source, ask=ask)
    out.key(2, "gas", answers.gas, gas, "from the headings" if draft.fractions else "the usual one")
    ask = "baseline (a low figure is conservative) or project (a high one is)"
    out.key(2, "purpose", answers.purpose, ask=ask)
    out.key(2, "option", answers.option, ask="A to F, as the monitoring plan says")
    out.add(2, "readings:")
    _files(out, draft, answers)
    _flow(out, draft, answers)
    _column(out, 3, "temperature", answers.temperature, draft.temperature, "degC, degF or K")
    _pressure(out, draft, answers)
    out.add(3, "fractions:")
    for name in dict.fromkeys([gas, *answers.fractions, *draft.fractions]):
        choice, guess = answers.fractions.get(name), draft.fractions.get(name)
        if _column(out, 4, quoted(name), choice, guess, "%, ppm or fraction", needed=name == gas):
            out.key(5, "basis", answers.basis, ask="dry or wet, as the analyser measures it")
    _flare(out, draft, answers)
    if answers.claimed_mass:
        out.add(2, "claimed:")
        out.key(3, "mass", answers.claimed_mass)
    else:
        out.add(2, "# claimed: {mass: 1843.2 t}", "the figure to verify")


def _files(out: _Lines, draft: Draft, answers: Answers) -> None:
    out.add(3, "files:", draft.layout)
    for name in draft.files:
        out.add(4, f"- {quoted(name)}")
    if draft.sheet:
        out.key(3, "sheet", None, draft.sheet, "the sheet with the most readings")
    if draft.long:
        out.add(3, "long:", "one row for each tag and time")
        out.key(4, "tag", None, draft.long["tag"], "its names repeat at each time")
        out.key(4, "value", None, draft.long["value"], "it holds the numbers")
    why = "the usual step between stamps"
    out.key(3, "interval", answers.interval, draft.interval, why, "such as 15 min")
    out.add(3, "time:")
    out.key(4, "column", answers.time, draft.time, "it holds the stamps", "the stamps' heading")
    if answers.time_format:
        out.key(4, "format", answers.time_format)
    why = "`end` if a stamp closes its interval" if not draft.marks else "as this make logs"
    out.key(4, "marks", answers.marks, draft.marks or "start", why)


def _chosen(choice: Choice | None, guess: Guess | None) -> tuple[Choice, Guess | None]:
    """A guess about one column says nothing about another."""
    choice = choice or Choice()
    return choice, guess if guess and choice.column in (None, guess.column) else None


def _column(
    out: _Lines,
    depth: int,
    key: str,
    choice: Choice | None,
    guess: Guess | None,
    units: str,
    needed: bool = False,
) -> bool:
    """Whether the role was written."""
    choice, guess = _chosen(choice, guess)
    if not (choice.column or guess or needed):
        return False
    out.add(depth, f"{key}:")
    why = guess.why if guess else ""
    out.key(depth + 1, "column", choice.column, guess and guess.column, why, "its heading")
    out.key(depth + 1, "unit", choice.unit, guess and guess.unit, "from the log", units)
    return True


def _flow(out: _Lines, draft: Draft, answers: Answers) -> None:
    choice, guess = _chosen(answers.flow, draft.flow)
    counter = bool(guess and guess.totaliser)
    units = "Nm3, m3 or kg" if counter else "m3/h (actual), Nm3/h (normal), scfm or kg/h"
    _column(out, 3, "flow", choice, guess, units, needed=True)
    unit = find_unit(choice.unit or (guess.unit if guess else None) or "?")
    if unit.dimension in AMOUNTS if unit else counter:
        out.add(4, "totaliser: true")
    if unit and unit.dimension.startswith("standard"):
        out.add(4, "reference:")
        ask = "the meter's reference temperature, such as 20 degC"
        out.key(5, "temperature", answers.reference_temperature, ask=ask)


def _pressure(out: _Lines, draft: Draft, answers: Answers) -> None:
    choice, guess = _chosen(answers.pressure, draft.pressure)
    if not _column(out, 3, "pressure", choice, guess, "mbar, kPa, bar, psi or inH2O"):
        return
    # Another unit overturns a guess that rested on the values' size.
    guessed = guess.gauge if guess and choice.unit in (None, guess.unit) else None
    gauge = answers.gauge if answers.gauge is not None else bool(answers.ambient) or None
    if gauge is None and guessed is None:
        out.add(4, "# gauge: true", "if it is relative to the air, with `ambient: 1004 mbar`")
        return
    out.key(4, "gauge", gauge, guessed, "from the unit and the size of the values")
    if not (guessed if gauge is None else gauge):
        return
    if answers.ambient or not _column(out, 4, "ambient", None, draft.ambient, "mbar or kPa"):
        out.key(4, "ambient", answers.ambient, ask="the site's air pressure, such as 1004 mbar")


def _flare(out: _Lines, draft: Draft, answers: Answers) -> None:
    choice, guess = _chosen(answers.status, draft.status)
    if not (choice.column or guess):
        return
    out.add(2, "devices:", "what destroys the gas; remove this if nothing does")
    out.add(3, "- id: flare")
    out.key(4, "kind", "flare" if choice.column else None, "flare", "or engine, boiler, ...")
    out.key(4, "efficiency", answers.efficiency, ask="from the monitoring plan, such as 90 %")
    out.add(4, "operating:")
    out.key(5, "column", choice.column, guess and guess.column, guess.why if guess else "")
    if answers.status_above is not None or (guess and guess.above is not None):
        out.key(5, "above", answers.status_above, guess and guess.above, "in the column's unit")


def _headings(out: _Lines, draft: Draft) -> None:
    if draft.headings:
        out.add(0, "\n# The logs' columns, with the units that they state:")
    for heading in draft.headings:
        unit = f"  [{heading.unit}]" if heading.unit else ""
        example = f"  e.g. {heading.example[:30]}" if heading.example else ""
        out.add(0, "#   " + _one_line(f"{heading.name}{unit}{example}"))
