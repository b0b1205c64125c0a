"""Guess which column is the flow, the temperature and so on, from headings, units and values."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from checker.draft.models import Guess, Heading
from checker.project.logs import AMOUNTS, RATES
from checker.readers.files.headings import known_unit, split_unit
from checker.readers.values.unit_plausibility import LEAST_ABSOLUTE_PRESSURE
from checker.units.spelling import unaccented

_FLAME_ON = 500.0  # degC: the usual sign of a lit flare
_FLOW = r"flow|durchfluss|volumenstrom|caudal|debit|vazao|ไหล|\bfi?[tcr]\b|\bfi\b"
_TOTAL = r"total|cumul|counter|zahler|\bmtd\b|\bfqi?\b|volume\b|สะสม"
_TEMPERATURE = r"temp|อุณหภูมิ|\bti?t\b|\bt[ie]\b"
_PRESSURE = r"pres|druck|vacuum|suction|ความดัน|แรงดัน|\bpi?t\b|\bpi\b"
_AIR = r"baro|ambient|atmos|\batm\b|\bair\b|luft|\bbp\b"
_FLAME = r"flame|flamme|llama|chama|combust|exhaust|stack|เปลว"
_GAS_LINE = r"gas\b|lfg|\binst|static|\bline\b"
_GASES = {
    "CH4": r"\bch 4\b|methan|metano|มีเทน",
    "CO2": r"\bco 2\b|carbon dioxide|kohlendioxid",
    "O2": r"\bo 2\b|oxygen|sauerstoff|oxigeno",
    "N2O": r"\bn 2 o\b|nitrous",
}


@dataclass(frozen=True)
class _Role:
    what: str
    words: str
    dimensions: tuple[str, ...]
    never: str = r"$^"
    unit_suffices: bool = True


def words_of(name: str) -> str:
    """`GasTemp_FT101` is `gas temp ft 101`."""
    plain = unaccented(name)
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=\D)(?=\d)|(?<=\d)(?=\D)|[_.:/-]", " ", plain)
    return " ".join(unicodedata.normalize("NFC", spaced).casefold().split())


def _says(heading: Heading, pattern: str) -> bool:
    # Thai has a vowel that normalising takes apart.
    pattern = unicodedata.normalize("NFKC", pattern)
    return bool(re.search(pattern, words_of(split_unit(heading.name)[0])))


def _best(role: _Role, headings: Iterable[Heading]) -> tuple[Heading, Guess] | None:
    ranked = []
    for heading in headings:
        unit, named = known_unit(heading.unit), _says(heading, role.words)
        fits = unit is not None and unit.dimension in role.dimensions
        if heading.typical is None or _says(heading, role.never) or (unit and not fits):
            continue
        if named or (fits and role.unit_suffices):
            ranked.append(((named, _says(heading, _GAS_LINE), fits), heading))
    if not ranked:
        return None
    (named, _, fits), heading = max(ranked, key=lambda pair: pair[0])
    signs = " and ".join(["heading"] * named + ["unit"] * fits)
    why = f"its {signs} suggest{'' if named and fits else 's'} {role.what}"
    if others := [other.name for _, other in ranked if other is not heading]:
        why += f"; it could also be {', '.join(others[:3])}{' or others' * (len(others) > 3)}"
    unit = known_unit(heading.unit)
    spelling = unit and (heading.unit if unit.gauge is not None else unit.symbol)
    return heading, Guess(column=heading.name, unit=spelling, why=why)


def _with_unit(guess: Guess, unit: str, heading: Heading) -> Guess:
    why = f"{guess.why}; values near {heading.typical:.4g} suggest {unit}"
    return guess.model_copy(update={"unit": unit, "why": why})


def guess_flow(headings: Sequence[Heading]) -> Guess | None:
    """A rate if there is one, else a counter. Its size never tells a flow's unit."""
    of_one_gas = "|".join(_GASES.values())
    rates = [heading for heading in headings if not heading.rising]
    if found := _best(_Role("a flow", _FLOW, RATES, f"{_TOTAL}|{of_one_gas}"), rates):
        return found[1]
    counters = [heading for heading in headings if heading.rising]
    found = _best(_Role("a counter of gas", f"{_FLOW}|{_TOTAL}", AMOUNTS, of_one_gas), counters)
    return found[1].model_copy(update={"totaliser": True}) if found else None


def guess_temperature(headings: Sequence[Heading]) -> Guess | None:
    role = _Role("a temperature", _TEMPERATURE, ("temperature",), f"{_FLAME}|{_AIR}")
    if not (found := _best(role, headings)):
        return None
    heading, guess = found
    typical = heading.typical or 0
    if guess.unit is None and (typical < 60 or 270 < typical < 340):
        return _with_unit(guess, "degC" if typical < 60 else "K", heading)
    return guess


def guess_pressure(headings: Sequence[Heading]) -> Guess | None:
    if not (found := _best(_Role("a pressure", _PRESSURE, ("pressure",), _AIR), headings)):
        return None
    heading, guess = found
    unit, typical = known_unit(guess.unit), heading.typical or 0
    gauge = True if typical <= 0 else None
    if unit:
        low = unit.to_base(typical) < LEAST_ABSOLUTE_PRESSURE
        gauge = low if unit.gauge is None else unit.gauge
    return guess.model_copy(update={"gauge": gauge})


def guess_ambient(headings: Sequence[Heading]) -> Guess | None:
    pressures = [h for h in headings if h.unit or _says(h, f"{_PRESSURE}|baro")]
    found = _best(_Role("the air's pressure", _AIR, ("pressure",), unit_suffices=False), pressures)
    return found[1] if found else None


def guess_fractions(headings: Sequence[Heading]) -> dict[str, Guess]:
    guesses = {}
    steady = [heading for heading in headings if not heading.rising]
    for gas, words in _GASES.items():
        role = _Role(gas, words, ("ratio",), f"{_FLOW}|{_TOTAL}|mass", unit_suffices=False)
        if found := _best(role, steady):
            heading, guess = found
            typical = heading.typical or 0
            # Only methane has a usual level: 0.5 of oxygen may well be per cent.
            if guess.unit is None and gas != "N2O" and 1 < typical <= 100:
                guess = _with_unit(guess, "%", heading)
            elif guess.unit is None and gas == "CH4" and 0.2 < typical <= 1:
                guess = _with_unit(guess, "fraction", heading)
            guesses[gas] = guess
    return guesses


def guess_status(headings: Sequence[Heading]) -> Guess | None:
    """The sign that a flare is lit: a switch, or else the flame's temperature."""
    for heading in headings:
        if heading.switch and _says(heading, f"{_FLAME}|flare|fackel|status|running|operat"):
            return Guess(column=heading.name, why="it is on or off, and its heading suits a flare")
    hot = [h for h in headings if _says(h, f"{_FLAME}|flare") and (h.typical or 0) > 200]
    if found := _best(_Role("a flame's temperature", _TEMPERATURE, ("temperature",)), hot):
        unit = known_unit(found[1].unit)
        above = round(unit.from_base(_FLAME_ON + 273.15), 2) if unit else _FLAME_ON
        why = f"{found[1].why}; take the limit from the monitoring plan"
        return found[1].model_copy(update={"above": above, "why": why})
    return None
