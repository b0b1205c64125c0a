"""List a pack's inputs and figures for a reader, in `ghgcheck rules` and in the manual."""

import re

from checker.engine.equation_text import InputText
from checker.engine.inheritance import PackText

INPUT_HEADINGS = ["Input", "Meaning", "Written as", "Needed", "Clause"]
FIGURE_HEADINGS = ["Figure", "Meaning", "Formula", "Unit", "Clause"]


def notices_of(text: PackText) -> list[str]:
    """Return what the pack wants said wherever its results are shown."""
    entries = text.interpretations.values()
    return [entry.text for entry in entries if entry.kind == "notice" and entry.table is None]


def input_rows(text: PackText) -> list[list[str]]:
    """Return a row for each input. A list's fields follow it, named as in `livestock[].head`."""
    named = []
    for name, entry in text.inputs.items():
        named += [(name, entry), *((f"{name}[].{key}", each) for key, each in entry.fields.items())]
    return [[name, each.about, _form(each), _need(each), each.source] for name, each in named]


def figure_rows(text: PackText) -> list[list[str]]:
    """Return a row for each sum and each figure, in the order in which they are worked out."""
    formulas = {
        name: f"sum over {entry.table} of {entry.of}"
        + ("" if entry.where == "true" else f", where {entry.where}")
        for name, entry in text.sums.items()
    }
    formulas |= {name: entry.value for name, entry in text.figures.items()}
    return [
        [name, entry.about, " ".join(formulas[name].split()), entry.unit.symbol, entry.source]
        for name, entry in (text.sums | text.figures).items()
    ]


def in_words(condition: str) -> str:
    """Return a condition as a phrase, such as "requirement is 'share' and fuels is given"."""
    phrase = " ".join(condition.split())
    for pattern, words in [
        (r"\bNOT (\w+)_given\b", r"\1 is left out"),
        (r"\b(\w+)_given\b", r"\1 is given"),
        (" = ", " is "),
        (" > ", " is above "),
        (" < ", " is below "),
    ]:
        phrase = re.sub(pattern, words, phrase)
    return re.sub(r"\b(AND|OR|NOT|IN)\b", lambda word: word[0].lower(), phrase)


def _form(entry: InputText) -> str:
    unit = f"in {entry.unit.symbol}" if entry.unit.symbol else "with no unit"
    return {
        "amount": f"an amount {unit}, by year or as records",
        "factor": f"a value {unit}",
        "choice": " or ".join(entry.choices),
        "flag": "true or false",
        "text": "text",
        "lines": "a list, each line with a name",
        "consumption": "a list, each line with a name, amount and factor",
    }[entry.kind]


def _need(entry: InputText) -> str:
    if entry.required:
        return "always" if entry.required == "true" else f"where {in_words(entry.required)}"
    return f"no, it is {entry.default} if left out" if entry.default else "no"
