"""Write the `methodology` block of a drafted project file, from the inputs that a pack declares."""

from checker.draft.commented_yaml import CommentedYaml
from checker.draft.models import Answers
from checker.engine.equation_text import InputText
from checker.engine.pack import Pack
from checker.errors import InputError, suggest
from checker.methodology.tables import METHODOLOGY
from checker.standards import built_in_methodologies, open_standard

_FUEL = "[{name: diesel, amount: ... L, factor: ... kgCO2/L}]"


def open_methodology(reference: str) -> Pack:
    """Return the pack with this id or path, and refuse one that is no methodology."""
    pack = open_standard(reference)
    if pack.calculation.name != METHODOLOGY.name:
        hint = suggest(reference, [pack.text.id for pack in built_in_methodologies()])
        raise InputError(f"{reference} does not work out emission reductions. {hint}")
    return pack


def write_methodology(
    out: CommentedYaml, pack: Pack, answers: Answers, gas: str, years: range
) -> None:
    """Leave a blank for each input that is always required, and a comment for each other one."""
    out.add(0, "methodology:", pack.text.title)
    out.key(1, "pack", answers.methodology or pack.text.id)
    out.add(1, "gwp:")
    out.key(2, gas, answers.gwp, ask="the global warming potential for the period, such as 28")
    out.add(1, "inputs:", "the lines that start with # are needed only where they apply")
    for name, entry in pack.text.inputs.items():
        if entry.required != "true":
            out.add(2, f"# {name}: {_form(entry, years)}", _about(entry))
        elif entry.kind == "lines":
            out.add(2, f"{name}:", f"{_about(entry)} Repeat these keys for each.")
            out.to_do(3, "- name", "any name")
            for key, field in entry.fields.items():
                _field(out, key, field, years)
        else:
            out.to_do(2, name, f"{_about(entry)} Write {_form(entry, years)}")
    claim = _for_each(years, "... tCO2e")
    out.add(1, f"# claimed: {{reductions: {claim}}}", "the figure to verify")


def _field(out: CommentedYaml, key: str, field: InputText, years: range) -> None:
    if field.required == "true":
        out.to_do(4, key, f"{_about(field)} Write {_form(field, years)}")
    else:
        out.add(4, f"# {key}: {_form(field, years)}", _about(field))


def _about(entry: InputText) -> str:
    needed = f" Needed if {entry.required}." if entry.required not in (None, "true") else ""
    return f"{entry.about.rstrip('.')} ({entry.source}).{needed}"


def _form(entry: InputText, years: range) -> str:
    """Return how an input is written, with dots for its numbers so that none can be taken over."""
    quantity = f"... {entry.unit.symbol}".strip()
    if entry.kind == "lines":
        fields = (f"{key}: {_form(field, years)}" for key, field in entry.fields.items())
        return f"[{{name: ..., {', '.join(fields)}}}]"
    return {
        "amount": _for_each(years, quantity),
        "factor": quantity,
        "choice": " or ".join(entry.choices),
        "flag": "true or false",
        "consumption": _FUEL,
    }.get(entry.kind, "...")


def _for_each(years: range, quantity: str) -> str:
    """Return the form of an amount, of which each vintage needs its own."""
    each = ", ".join(f"{year}: {quantity}" for year in years)
    return f"{{{each}}}" if len(years) > 1 else quantity
