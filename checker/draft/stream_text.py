"""Write one stream of a drafted project file."""

from checker.draft.commented_yaml import CommentedYaml, quoted
from checker.draft.models import Answers, Choice, DeviceGuess, Draft, Guess, QualityGuess
from checker.project.logs import AMOUNTS
from checker.units.table import find_unit


def gas_of(draft: Draft, answers: Answers) -> str:
    return answers.gas or next(iter(answers.fractions or draft.fractions), "CH4")


def write_stream(out: CommentedYaml, draft: Draft, answers: Answers) -> None:
    gas = gas_of(draft, answers)
    out.add(1, f"- id: {quoted(draft.id)}")
    ask = "landfill_gas, biogas, natural_gas_exhaust or other"
    out.key(2, "source", answers.source, ask=ask)
    out.key(2, "gas", answers.gas, gas, "from the headings" if draft.fractions else "the usual one")
    ask = "baseline (a low figure is conservative) or project (a high one is)"
    out.key(2, "purpose", answers.purpose, ask=ask)
    out.key(2, "option", answers.option, ask="A to F, as the monitoring plan says")
    if draft.collected_by:
        out.guess(2, "collected_by", draft.collected_by, "that stream seems to meter all the gas")
    out.add(2, "readings:")
    _files(out, draft, answers)
    _quality(out, 3, draft.quality)
    _flow(out, draft, answers)
    _column(out, 3, "temperature", answers.temperature, draft.temperature, "degC, degF or K")
    _pressure(out, draft, answers)
    out.add(3, "fractions:")
    for name in dict.fromkeys([gas, *answers.fractions, *draft.fractions]):
        choice, guess = answers.fractions.get(name), draft.fractions.get(name)
        if _column(out, 4, quoted(name), choice, guess, "%, ppm or fraction", needed=name == gas):
            out.key(5, "basis", answers.basis, ask="dry or wet, as the analyser measures it")
    _devices(out, draft, answers)
    if answers.claimed_mass:
        out.add(2, "claimed:")
        out.key(3, "mass", answers.claimed_mass)
    else:
        out.add(2, "# claimed: {mass: 1843.2 t}", "the figure to verify")


def _files(out: CommentedYaml, draft: Draft, answers: Answers) -> None:
    out.add(3, "files:", draft.layout)
    for name in draft.files:
        idle = "TO DO: nothing is read from it; name a column of it below, or remove this line"
        out.add(4, f"- {quoted(name)}", idle if name in draft.idle_files else "")
    if draft.sheet:
        out.key(3, "sheet", None, draft.sheet, "it has this stream's readings")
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
    usual = "most loggers do so; it is `end` if a stamp closes its interval"
    why = "stamps seem to close intervals" if draft.marks else usual
    out.key(4, "marks", answers.marks, draft.marks or "start", why)


def _chosen(choice: Choice | None, guess: Guess | None) -> tuple[Choice, Guess | None]:
    """Return the user's choice, and the guess only if it is about the same column."""
    choice = choice or Choice()
    return choice, guess if guess and choice.column in (None, guess.column) else None


def _column(
    out: CommentedYaml,
    depth: int,
    key: str,
    choice: Choice | None,
    guess: Guess | None,
    units: str,
    needed: bool = False,
) -> bool:
    """Write one reading's column and unit, and return whether there was anything to write."""
    choice, guess = _chosen(choice, guess)
    if not (choice.column or guess or needed):
        return False
    out.add(depth, f"{key}:")
    why = guess.why if guess else ""
    out.key(depth + 1, "column", choice.column, guess and guess.column, why, "its heading")
    out.key(depth + 1, "unit", choice.unit, guess and guess.unit, "from the log", units)
    if guess and guess.instrument:
        out.guess(depth + 1, "instrument", guess.instrument, "it fits best in the register")
    _quality(out, depth + 1, guess.quality if guess else None)
    return True


def _flow(out: CommentedYaml, draft: Draft, answers: Answers) -> None:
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


def _pressure(out: CommentedYaml, draft: Draft, answers: Answers) -> None:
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


def _quality(out: CommentedYaml, depth: int, quality: QualityGuess | None) -> None:
    if quality:
        out.add(depth, "quality:", "readings that the logger does not call good are left out")
        out.guess(depth + 1, "column", quality.column, "its heading suggests a quality flag")
        states = ", ".join(quality.states)
        ask = f"those of its values that mean good. It holds, commonest first: {states}"
        out.guess(depth + 1, "good", quality.good, f"it holds {states}", ask)


def _devices(out: CommentedYaml, draft: Draft, answers: Answers) -> None:
    devices = draft.devices
    if answers.status is not None:  # the user has described the one flare, or said there is none
        choice, guess = _chosen(answers.status, draft.status)
        devices = [DeviceGuess(id="flare", kind="flare", operating=guess)]
        devices *= bool(choice.column or guess)
    if devices:
        out.add(2, "devices:", "what destroys the gas; remove this if nothing does")
    for device in devices:
        _device(out, device, answers)
        if len(devices) > 1:
            _shared_meter(out, device)
    if len(devices) > 1:
        about = "true if the analyser is just downstream of the meter"
        out.optional(2, "analyser_downstream_of_meter", None, "true", about)


def _device(out: CommentedYaml, device: DeviceGuess, answers: Answers) -> None:
    column, guess = answers.status and answers.status.column, device.operating
    out.add(3, f"- id: {quoted(device.id)}")
    out.key(4, "kind", device.kind if column else None, device.kind, "from its file or its columns")
    example = "90 %" if device.kind == "flare" else "100 %"
    out.key(4, "efficiency", answers.efficiency, ask=f"from the monitoring plan, such as {example}")
    if device.kind == "flare" and answers.methodology:
        about = "in place of efficiency and operating, to work out the efficiency by TOOL06"
        out.add(4, "# flaring: {type: open, flame: {column: ...}}", about)
    out.add(4, "operating:")
    ask = "the heading of the column that shows it running"
    out.key(5, "column", column, guess and guess.column, guess.why if guess else "", ask)
    if answers.status_above is not None or (guess and guess.above is not None):
        out.key(5, "above", answers.status_above, guess and guess.above, "in the column's unit")
    if guess and guess.hold:
        out.guess(5, "hold", guess.hold, "it is logged only when it changes, and stands this long")


def _shared_meter(out: CommentedYaml, device: DeviceGuess) -> None:
    """Write what a device needs for credit while another on the same meter is off."""
    out.optional(4, "capacity", None, "700 Nm3/h", "the most gas that it can take")
    out.optional(4, "closes_when_off", None, "true", "if a valve shuts off its gas when it stops")
    if device.output:
        out.add(4, "output:")
        out.guess(5, "column", device.output.column, device.output.why)
        out.guess(5, "unit", device.output.unit, "from the log", "kW or MW")
        out.to_do(5, "conversion", "the share of the gas's energy that it gives out, such as 39 %")
