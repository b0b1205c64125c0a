"""Keep a stand-alone pack loading when its calculation comes to need more than the pack has.

A user may have copied a built-in pack whole, instead of extending it. Such a copy takes the
parameters, definitions and equations that it lacks from today's built-in pack.
"""

import re
from dataclasses import replace

from checker.engine.inheritance import PackText
from checker.engine.tables import Calculation

# Every complete pack has this parameter. A pack without it has only forgotten `extends`, and
# must be refused, because it would otherwise be judged without the standard's rules.
_MARK_OF_A_WHOLE_PACK = "gas_constant"


def borrow(text: PackText, lender: PackText, calculation: Calculation) -> PackText:
    """Return the pack with whatever the calculation needs and only `lender` has."""
    if _MARK_OF_A_WHOLE_PACK not in text.parameters:
        return text
    needed = [*calculation.parameters]
    needed += [c.name for t in calculation.tables for c in t.columns if c.set_by == "definition"]
    if not text.figures:
        text = replace(
            text,
            sums=lender.sums,
            figures=lender.figures,
            totals=lender.totals,
            bridge=lender.bridge,
            mistakes=lender.mistakes,
        )
        formulas = [f"{entry.of} {entry.where}" for entry in text.sums.values()]
        formulas += [entry.value for entry in text.figures.values()]
        formulas += [step.value for step in text.bridge]
        formulas += [" ".join([*m.uses, *m.uses.values()]) for m in text.mistakes.values()]
        needed += _words(" ".join(formulas))

    lacking: set[str] = set()
    while needed:
        name = needed.pop()
        if name not in lacking and name not in text.parameters and name not in text.definitions:
            lacking.add(name)
            if name in lender.definitions:
                needed += _words(lender.definitions[name].value)
    return replace(
        text,
        parameters=text.parameters | {n: p for n, p in lender.parameters.items() if n in lacking},
        definitions={n: d for n, d in lender.definitions.items() if n in lacking}
        | text.definitions,
    )


def _words(formula: str) -> list[str]:
    return re.findall(r"\w+", formula)
