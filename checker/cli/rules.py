"""`ghgcheck rules`: look into the packs."""

from typing import TYPE_CHECKING, Annotated

import typer

from checker.cli.terminal import COLOURS, say, table
from checker.errors import InputError, suggest

if TYPE_CHECKING:
    from checker.engine.pack import Pack, Rule

app = typer.Typer()


@app.command()
def rules(
    words: Annotated[
        list[str] | None, typer.Argument(metavar="[PACK [RULE]] | diff PACK PACK")
    ] = None,
    fact_table: Annotated[
        str | None,
        typer.Option("--table", metavar="NAME", help="List the columns that a rule can use."),
    ] = None,
) -> None:
    """List the standards, show their inputs and rules, or compare two packs.

    \b
    ghgcheck rules                                       the built-in packs
    ghgcheck rules cdm-tool08-v03                        a pack, by id or path
    ghgcheck rules cdm-tool08-v03 dryness.demonstrated   one rule and its limits
    ghgcheck rules cdm-tool08-v03 --table intervals      a table's columns
    ghgcheck rules diff cdm-tool08-v03 house.yaml        what differs
    """
    from checker.standards import all_built_in_packs, open_standard

    match words or [], fact_table:
        case [], None:
            _show_packs(all_built_in_packs())
        case ["diff", old, new], None:
            _show_differences(open_standard(old), open_standard(new))
        case ["diff", *_], _:
            raise InputError("name two packs to compare: ghgcheck rules diff PACK PACK")
        case [pack], None:
            _show_pack(open_standard(pack))
        case [pack], str(name):
            _show_table(open_standard(pack), name)
        case [pack, rule], None:
            _show_rule(open_standard(pack), rule)
        case _:
            raise InputError("name one pack, and then a rule or --table. See ghgcheck rules --help")


def _show_packs(packs: list["Pack"]) -> None:
    """List the packs, with the key of the project file that brings each into use."""
    keys = {"methodology": "methodology: pack", "flaring": "a device's flaring"}
    table(
        ["Pack", "Chosen by", "Standard"],
        [(p.text.id, keys.get(p.calculation.name, "standard"), p.text.title) for p in packs],
    )


def _show_pack(pack: "Pack") -> None:
    from checker.methodology import listing

    say((pack.text.title, "bold"))
    for notice in listing.notices_of(pack.text):
        say((notice, "yellow"))
    say()
    if inputs := listing.input_rows(pack.text):
        table(listing.INPUT_HEADINGS, inputs)
        say()
    if figures := listing.figure_rows(pack.text):
        table(listing.FIGURE_HEADINGS, figures)
        say()
    table(
        ["Rule", "Raises", "Requirement", "Clause"],
        [(r.text.id, _severity(r), r.text.title, r.text.source) for r in pack.rules],
    )
    say()
    parameters = pack.text.parameters.items()
    table(["Parameter", "Value", "Clause"], [(n, str(p.value), p.source) for n, p in parameters])
    say()
    table(
        ["Left to the verifier", "Clause"],
        [(c.text, c.source) for c in pack.text.verifier.values()],
    )
    say()
    table(["Table", "Its rows"], [(t.name, t.meaning) for t in pack.calculation.tables])


def _severity(rule: "Rule") -> tuple[str, str]:
    severity = "withdrawn" if rule.withdrawn else rule.text.severity
    return severity, COLOURS.get(severity, "dim")


def _show_rule(pack: "Pack", name: str) -> None:
    known = {rule.text.id: rule for rule in pack.rules}
    if name not in known:
        raise InputError(f"{pack.text.id} has no rule '{name}'. {suggest(name, known)}")
    rule, text = known[name], known[name].text
    say((text.id, "bold"), f"  {text.title}")
    say()
    lines = {
        "Clause": text.source,
        "Withdrawn": rule.withdrawn,
        "Table": text.table,
        "When": text.when,
        "Require": text.require,
        "Decides": text.decides,
        "Raises": text.severity,
        "Message": text.message,
        "Action": text.action,
        "If unknown": text.if_unknown,
    }
    table(["", ""], [((k, "dim"), " ".join(v.split())) for k, v in lines.items() if v])
    say()
    columns, parameters = pack.calculation.by_name[text.table].by_name, pack.text.parameters
    terms = [
        (term, columns[term].meaning)
        if term in columns
        else (term, f"{parameters[term].value} ({parameters[term].source})")
        for term in dict.fromkeys(rule.names)
    ]
    table(["Term", "Meaning"], terms)


def _show_table(pack: "Pack", name: str) -> None:
    from checker.units.table import BASE_UNITS

    known = pack.calculation.by_name
    if name not in known:
        raise InputError(f"{pack.text.id} has no table '{name}'. {suggest(name, known)}")
    say((name, "bold"), f"  {known[name].meaning}")
    say()
    table(
        ["Column", "Kind", "Unit", "Meaning"],
        [(c.name, c.kind, BASE_UNITS.get(c.kind, ""), c.meaning) for c in known[name].columns],
    )


def _show_differences(old: "Pack", new: "Pack") -> None:
    from checker.engine.difference import differences

    found = differences(old.text, new.text)
    say((f"From {old.text.id} to {new.text.id}", "bold"), f": {len(found)} differences")
    say(("Clause numbers and the wording of messages are not compared.", "dim"))
    for difference in found:
        say()
        say((difference.name, "bold"), (f"  {difference.kind}", "dim"))
        if difference.old is not None:
            say((f"  - {difference.old}", "red"))
        if difference.new is not None:
            say((f"  + {difference.new}", "green"))
