"""Guess which column is the flow, the temperature and so on, from headings, units and values."""

import re
import unicodedata
from collections.abc import Iterable, Sequence
from dataclasses import replace

from checker.draft.models import Guess, Heading
from checker.frozen import Frozen
from checker.project.logs import AMOUNTS, RATES
from checker.readers.files.headings import known_unit, split_unit
from checker.readers.values.unit_plausibility import LEAST_ABSOLUTE_PRESSURE
from checker.units.spelling import unaccented
from checker.units.table import ICE_POINT

_HOTTEST_GAS = 350 + ICE_POINT  # K
FLOW = r"flow|durchfluss|volumenstrom|caudal|debit|vazao|ไหล|\bft\b|\bf(?:i|i?[tcr]) \d"
TOTAL = r"total|cumul|counter|zahler|\bmtd\b|\bfqi?\b|volume\b|สะสม"
TEMPERATURE = r"temp|อุณหภูมิ|\bti?t\b|\bt[ie]\b"
PRESSURE = r"pres|druck|vacuum|suction|ความดัน|แรงดัน|\bpi?t\b|\bpi\b"
_AIR = r"baro|ambient|atmos|\batm\b|\bair\b|luft|\bbp\b"
FLAME = r"flame|flamme|llama|chama|combust|exhaust|เปลว"
_GAS_LINE = r"gas\b|lfg|\binst|static|\bline\b"
_EXTREMES = r"\b(min|max)(imum)?\b"
_NOT_GAS = r"water|wasser|\boil\b|coolant|leachate|condensate|steam|diesel|\bsp\b|set ?point|alarm"
_NOT_GAS_FLOW = rf"{_NOT_GAS}|\bair\b|luft|energy|\bhours\b|claim"
_ANALYSER = r"\bai?t \d|analy[sz]"
_TRACE_GASES = ("N2O", "SF6")
# A column such as `ch4_status` is about a reading, and is not the reading itself.
ABOUT_A_READING = r"\b(status|state|quality|qual|q|qc|flags?|valid|validity)\b"
GASES = {
    "CH4": r"\bch 4\b|methan|metano|มีเทน",
    "CO2": r"\bco 2\b|carbon dioxide|kohlendioxid",
    "O2": r"\bo 2\b|oxygen|sauerstoff|oxigeno",
    "N2O": r"\bn 2 o\b|nitrous",
    "SF6": r"\bsf 6\b",
}


class _Role(Frozen):
    what: str
    words: str
    dimensions: tuple[str, ...]
    never: str = r"$^"
    unit_suffices: bool = True


def words_of(name: str) -> str:
    """Return a name as words in lower case: `GasTemp_FT101` becomes `gas temp ft 101`."""
    plain = unaccented(name)
    spaced = re.sub(r"(?<=[a-z])(?=[A-Z])|(?<=\D)(?=\d)|(?<=\d)(?=\D)|[_.:/-]", " ", plain)
    return " ".join(unicodedata.normalize("NFC", spaced).casefold().split())


def says(heading: Heading, pattern: str) -> bool:
    """Return whether the heading's words, without its unit, match a regular expression."""
    # Thai has a vowel that normalising takes apart.
    pattern = unicodedata.normalize("NFKC", pattern)
    return bool(re.search(pattern, words_of(split_unit(heading.name)[0])))


def _ranked(role: _Role, headings: Iterable[Heading]) -> list[tuple[Heading, Guess]]:
    """Return the columns that could have this role, the likeliest first."""
    found = []
    for heading in headings:
        unit, named = known_unit(heading.unit), says(heading, role.words)
        fits = unit is not None and unit.dimension in role.dimensions
        if heading.typical is None or says(heading, f"{role.never}|{ABOUT_A_READING}"):
            continue
        if (unit and not fits) or not (named or (fits and role.unit_suffices)):
            continue
        signs = " and ".join(["heading"] * named + ["unit"] * fits)
        why = f"its {signs} suggest{'' if named and fits else 's'} {role.what}"
        guess = Guess(column=heading.name, unit=stated_unit(heading), why=why)
        merit = (named, not says(heading, _EXTREMES), says(heading, _GAS_LINE), fits)
        found.append((merit, heading, guess))
    found.sort(key=lambda item: item[0], reverse=True)
    return [(heading, guess) for _, heading, guess in found]


def _best(role: _Role, headings: Iterable[Heading]) -> tuple[Heading, Guess] | None:
    if not (ranked := _ranked(role, headings)):
        return None
    (heading, guess), *others = ranked
    return heading, naming_rivals(guess, [other.name for other, _ in others])


def naming_rivals(guess: Guess, others: Sequence[str]) -> Guess:
    """Return the guess, with the other columns that it could be added to its reason."""
    if not others:
        return guess
    listed = ", ".join(others[:3]) + " or others" * (len(others) > 3)
    return guess.model_copy(update={"why": f"{guess.why}; it could also be {listed}"})


def stated_unit(heading: Heading) -> str | None:
    """Return the column's unit as a project file would spell it, if it states a known one."""
    if not (unit := known_unit(heading.unit)):
        return None
    return heading.unit if unit.gauge is not None else unit.symbol


def _with_unit(guess: Guess, unit: str, heading: Heading) -> Guess:
    why = f"{guess.why}; values near {heading.typical:.4g} suggest {unit}"
    return guess.model_copy(update={"unit": unit, "why": why})


def possible_flows(headings: Sequence[Heading]) -> list[Guess]:
    """Return every column that could be a flow of gas, the likeliest first and counters last.

    The size of a flow never tells its unit, so only a stated unit is guessed.
    """
    never = "|".join([*GASES.values(), _NOT_GAS_FLOW])
    rate = _Role("a flow", FLOW, RATES, never)
    counter = _Role("a counter of gas", f"{FLOW}|{TOTAL}", AMOUNTS, never)
    steady = [heading for heading in headings if not heading.rising]
    # A `Total flow` is a counter, unless its unit shows that it is the rate of the whole site.
    totals = [heading for heading in steady if says(heading, TOTAL)]
    rates = _ranked(rate, [heading for heading in steady if heading not in totals])
    rates += _ranked(rate, [heading for heading in totals if known_unit(heading.unit)])
    counters = _ranked(counter, [heading for heading in headings if heading.rising])
    return [guess for _, guess in rates] + [
        guess.model_copy(update={"totaliser": True}) for _, guess in counters
    ]


def is_flame_temperature(heading: Heading) -> bool:
    """Return whether the column is a temperature that is too high to be the gas's own."""
    unit, typical = known_unit(heading.unit), heading.typical or 0
    if unit:
        return unit.dimension == "temperature" and unit.to_base(typical) > _HOTTEST_GAS
    return says(heading, TEMPERATURE) and typical > _HOTTEST_GAS - ICE_POINT


def guess_temperature(headings: Sequence[Heading]) -> Guess | None:
    role = _Role("a temperature", TEMPERATURE, ("temperature",), f"{FLAME}|{_AIR}|{_NOT_GAS}")
    cool = [heading for heading in headings if not is_flame_temperature(heading)]
    if not (found := _best(role, cool)):
        return None
    heading, guess = found
    typical = heading.typical or 0
    if guess.unit is None and (typical < 60 or 270 < typical < 340):
        return _with_unit(guess, "degC" if typical < 60 else "K", heading)
    return guess


def guess_pressure(headings: Sequence[Heading]) -> Guess | None:
    role = _Role("a pressure", PRESSURE, ("pressure",), f"{_AIR}|{_NOT_GAS}")
    if not (found := _best(role, headings)):
        return None
    heading, guess = found
    unit, typical = known_unit(guess.unit), heading.typical or 0
    gauge = True if typical <= 0 else None
    if unit:
        low = unit.to_base(typical) < LEAST_ABSOLUTE_PRESSURE
        gauge = low if unit.gauge is None else unit.gauge
    return guess.model_copy(update={"gauge": gauge})


def guess_ambient(headings: Sequence[Heading]) -> Guess | None:
    pressures = [h for h in headings if h.unit or says(h, f"{PRESSURE}|baro")]
    found = _best(_Role("the air's pressure", _AIR, ("pressure",), unit_suffices=False), pressures)
    return found[1] if found else None


def guess_fractions(headings: Sequence[Heading]) -> dict[str, Guess]:
    guesses = {}
    steady = [heading for heading in headings if not heading.rising]
    for gas, words in GASES.items():
        role = _Role(gas, words, ("ratio",), f"{FLOW}|{TOTAL}|mass", unit_suffices=False)
        in_ppm = gas in _TRACE_GASES
        possible = [h for h in steady if in_ppm or h.unit or (h.typical or 0) <= 100]
        found = _best(role, possible)
        if not found and gas == "CH4":  # an analyser's tag, such as AT101, names no gas
            unnamed = replace(role, words=_ANALYSER, never="|".join(GASES.values()))
            found = _best(unnamed, [h for h in steady if 25 <= (h.typical or 0) <= 85])
        if found:
            heading, guess = found
            typical = heading.typical or 0
            # Only methane has a usual level: 0.5 of oxygen may well be per cent.
            if guess.unit is None and not in_ppm and 1 < typical <= 100:
                guess = _with_unit(guess, "%", heading)
            elif guess.unit is None and gas == "CH4" and 0.2 < typical <= 1:
                guess = _with_unit(guess, "fraction", heading)
            guesses[gas] = guess
    return guesses
