"""Recognise a table of calibrations, and match its instruments to the streams' readings."""

import re
from collections import Counter
from collections.abc import Sequence
from pathlib import PurePosixPath

from checker.draft import lines, roles
from checker.draft.lines import Line
from checker.draft.models import Draft, Guess, InstrumentGuess, Register
from checker.errors import InputError
from checker.frozen import Frozen
from checker.project.dates import is_moment, split_moment
from checker.project.inputs import Inputs
from checker.project.instruments import Calibration, RegisterEntry
from checker.project.model import Model, validate
from checker.project.records import RecordsFile
from checker.readers.files.headings import split_unit
from checker.readers.files.layout import best_row, table_at
from checker.readers.files.sheet import Sheet
from checker.readers.records.fields import Fields
from checker.readers.records.table import RecordTables

_CALIBRATION = r"\bcal\b|[ck]alibr|etalonn"
_ID = r"(?: (?:id|no|nr|number|tag|name|ref|reference))*"
# What sites call each of a register's columns. A heading must match from end to end.
_HEADINGS = {
    "instrument": rf"(?:instrument|tag|meter|equipment|device|asset|sensor|gerat){_ID}|id",
    "date": r"(?:last )?(?:calibration |cal )?date(?: of calibration| calibrated)?"
    r"|(?:last )?calibrat(?:ed|ion)(?: on)?|(?:kalibrier)?datum|fecha",
    "error": r"(?:as found )?(?:error|deviation)(?: found| as found)?|as found|abweichung",
    "certificate": rf"(?:calibration )?(?:certificate|cert|zertifikat){_ID}",
    "accredited_lab": r"(?:lab\w* )?accredited(?: lab\w*)?|iso 17025",
    "zero_check": r"zero(?: check\w*)?",
    "span_check": r"span(?: check\w*)?",
    "gas_certificate_until": r".*\bgas\b.*(?:until|expir\w*|valid\w*).*",
    "serial_number": rf"serial{_ID}|s n|sn",
    "make": r"make|manufacturer|make (?:and )?model|hersteller",
    "location": r"location|place|position|installed at",
    "calibration_interval": r"(?:calibration |cal )?(?:interval|frequency)",
    "max_error": r"max\w* (?:\w+ )?error(?: allowed)?|mpe|accuracy|tolerance",
    "uncertainty": r"uncertainty",
}
_AT_FLAME = rf"{roles.FLAME}|chamber|flare (?:\d+ )?(?:stack|temp)"
_REQUIRED = ("instrument", "date")
_NEVER_LEFT_OUT = ("error",)  # since a large one lowers the tonnes
_KINDS = {  # by the words for an instrument, or the letters that begin its tag
    "energy_meter": r"electric|energy|\bk ?wh\b|power|^(?:em|jt|ji)\b",
    "gas_analyser": r"analy[sz]|methan|\bch 4\b|^(?:ai?t|a[eir]|q[ti]|ga)\b",
    "flow_meter": rf"{roles.FLOW}|^f[emq]\b",
    "thermometer": rf"{roles.TEMPERATURE}|thermo|\brtd\b",
    "pressure_transducer": roles.PRESSURE,
}
_KIND_OF_ROLE = {
    "flow": "flow_meter",
    "temperature": "thermometer",
    "pressure": "pressure_transducer",
}


def _columns(row: Sequence[str]) -> dict[str, int]:
    """Return the place of each of a register's keys that a row of headings has."""
    found: dict[str, int] = {}
    for index, cell in enumerate(row):
        words = roles.words_of(re.sub(r"[?#%]|\(.*\)", " ", split_unit(cell)[0]))
        if key := next((k for k, names in _HEADINGS.items() if re.fullmatch(names, words)), None):
            found.setdefault(key, index)
    return found


def survey_register(sheet: Sheet, inputs: Inputs) -> Register | None:
    """Return the sheet as a register, or None if it is not a table of calibrations."""
    index = best_row(sheet.head[:30], lambda row: len(_columns(row)))
    if index is None or "date" not in (found := _columns(sheet.head[index])):
        return None
    table = table_at(sheet, index)
    title = roles.words_of(f"{PurePosixPath(sheet.file).name} {sheet.title or ''}")
    about = " ".join([title, roles.words_of(table.written[found["date"]])])
    paperwork = found.keys() & {"certificate", "accredited_lab", "zero_check", "span_check"}
    if not (paperwork or (re.search(_CALIBRATION, about) and len(found) > 1)):
        return None
    shared = "instrument" in found
    model: type[Model] = RegisterEntry if shared else Calibration
    rows = [row for row in table.sample if is_moment(row[found["date"]])]
    # An analyser's log may have columns headed Zero and Span too, but it has many rows a day.
    occasions = {
        (split_moment(row[found["date"]])[0], row[found["instrument"]] if shared else "")
        for row in rows
    }
    if not rows or 3 * len(occasions) < len(rows):
        return None
    if shared:
        instruments = _instruments(rows, found["instrument"])
    else:
        name = _instrument_named(sheet)
        instruments = [InstrumentGuess(id=name, kind=_kind(name), calibrations=len(rows))]
    # A heading that is a key's own name needs no entry under `columns`.
    plain = Fields(model, RecordsFile(file=sheet.file))
    own = {key: cell for cell in table.written if (key := plain.named(cell)[0])}
    guessed = {key: table.written[i] for key, i in found.items() if key in model.model_fields}
    trial = _Trial(sheet, table.written, guessed | own, own, model, inputs)
    keys = trial.readable_keys()
    options = trial.options(keys)
    return Register(
        file=sheet.file,
        sheet=sheet.title,
        shared=shared,
        fields=keys,
        columns=options.columns,
        ignore=options.ignore,
        headings=list(filter(None, table.written)),
        instruments=instruments,
        fault=trial.refusal(keys),
    )


class _Trial(Frozen):
    """Reads a register as `check` would, to find which of the guessed columns really fit."""

    sheet: Sheet
    written: Sequence[str]  # all its headings
    headings: dict[str, str]  # by key
    own: dict[str, str]  # those of them that are the key's own name
    model: type[Model]
    inputs: Inputs

    def readable_keys(self) -> list[str]:
        if not self.refusal(list(self.headings)):
            return list(self.headings)
        keys = [key for key in self.headings if key in _REQUIRED]
        # Dates that could be in either order are for the user to settle, and no column's fault.
        for format in (None, "dd/mm/yyyy"):
            if not self.refusal(keys, format):
                return [
                    key
                    for key in self.headings
                    if key in (*keys, *_NEVER_LEFT_OUT) or not self.refusal([*keys, key], format)
                ]
        return list(self.headings)

    def options(self, keys: Sequence[str], format: str | None = None) -> RecordsFile:
        columns = {key: self.headings[key] for key in keys if key not in self.own}
        if not columns and any(cell not in self.own.values() for cell in self.written if cell):
            columns["date"] = self.headings["date"]  # so that no other is taken for a misspelt key
        return RecordsFile(
            file=self.sheet.file,
            sheet=[self.sheet.title] if self.sheet.title else [],
            columns=columns,
            ignore=[heading for key, heading in self.own.items() if key not in keys],
            format=format,
        )

    def refusal(self, keys: Sequence[str], format: str | None = None) -> str | None:
        tables = RecordTables(self.inputs, "project.yaml")
        try:
            for section in tables.read(self.options(keys, format), self.model):
                validate(self.model, section)
        except (InputError, ValueError) as error:
            return str(error).splitlines()[0]
        return None


def _instruments(rows: Sequence[Sequence[str]], column: int) -> list[InstrumentGuess]:
    counts = Counter(row[column] for row in rows if row[column])
    instruments = []
    for name, count in counts.items():
        row = next(row for row in rows if row[column] == name)
        words = [cell for cell in row if cell != name and re.search(r"[^\W\d]{4}", cell)]
        kind = _kind(name) or next(filter(None, map(_kind, words)), None)
        about = "; ".join(words)
        instruments.append(InstrumentGuess(id=name, kind=kind, about=about, calibrations=count))
    return instruments


def _instrument_named(sheet: Sheet) -> str:
    """Return an id for the one instrument of a table, from its sheet's title or its file's name."""
    for name in (sheet.title or "", PurePosixPath(sheet.file).stem):
        rest = re.sub(r"(?i)[-_ ]*(?:[ck]alibr[a-z]*|register|sheet ?\d*)[-_ ]*", "", name)
        if rest:
            return rest
    return "instrument"


def _kind(text: str) -> str | None:
    words = roles.words_of(text)
    return next((kind for kind, names in _KINDS.items() if re.search(names, words)), None)


def with_instruments(
    stream: Draft, line: Line, instruments: Sequence[InstrumentGuess], alone: bool
) -> Draft:
    """Return the stream with an instrument on each reading for which only one fits.

    `alone` says that the site has no other stream.
    """

    def linked(role: str, guess: Guess) -> Guess:
        kind = _KIND_OF_ROLE.get(role, "gas_analyser")
        of_kind = [instrument for instrument in instruments if instrument.kind == kind]
        if role == "temperature":
            of_kind = [instrument for instrument in of_kind if not is_at_flame(instrument)]
        heading = f" {roles.words_of(guess.column)} "
        in_heading = [i for i in of_kind if f" {roles.words_of(i.id)} " in heading]
        on_line = [i for i in of_kind if _is_on(i, line)]
        choices = in_heading or on_line or (of_kind if alone or kind == "gas_analyser" else [])
        return guess.model_copy(update={"instrument": choices[0].id if len(choices) == 1 else None})

    guesses = {role: linked(role, guess) for role, guess in stream.metered.items()}
    fractions = {gas: guesses.pop(gas) for gas in stream.fractions}
    return stream.model_copy(update={**guesses, "fractions": fractions})


def is_at_flame(instrument: InstrumentGuess) -> bool:
    """Return whether the register places a thermometer in a flare's flame, and not in its gas."""
    words = roles.words_of(instrument.about)
    return instrument.kind == "thermometer" and bool(re.search(_AT_FLAME, words))


def _is_on(instrument: InstrumentGuess, line: Line) -> bool:
    return any(lines.mentions(text, line) for text in (instrument.id, *instrument.about.split(";")))
