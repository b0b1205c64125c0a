"""The calculation written out line by line, so that a reader can repeat it by hand."""

from checker.calculations.kilns.calculation import Balance, consumed
from checker.engine.wording import show_number
from checker.result.base import Step
from checker.result.streams import WorkedLine

LABELS = {
    "baseline": "Baseline emissions",
    "transport": "Transport",
    "power": "Electricity and fuel",
    "fugitive": "Fugitive methane",
    "flaring": "Unburnt methane",
    "support_fuel": "Support fuel",
    "project": "Project emissions",
    "leakage": "Leakage",
    "reductions": "Emission reductions",
}
_PROJECT_TERMS = ("transport", "power", "fugitive", "flaring", "support_fuel")


def bridge(balance: Balance) -> list[Step]:
    """From the baseline to the reductions. Empty unless every term is known."""
    known = {name: tonnes for name, tonnes in balance.emissions.items() if tonnes is not None}
    if "reductions" not in known:
        return []
    totals = ("baseline", "reductions")
    return [
        Step(
            id=name,
            label=LABELS[name],
            tonnes=tonnes if name in totals else 0.0 - tonnes,
            total=name in totals,
        )
        for name, tonnes in known.items()
        if name != "project"
    ]


def work_through(balance: Balance) -> list[WorkedLine]:
    row, emissions = balance.declared, balance.emissions
    dry, gwp, potential = row["dry_raw_material"], row["gwp"], balance.potential

    def term(name: str, equation: str, arithmetic: str) -> WorkedLine:
        return _line(equation, LABELS[name], arithmetic, emissions[name])

    avoided = (dry, balance.baseline_factor.value, row["legal_destruction"], gwp)
    made = _fill("{} × {}", dry, balance.project_factor.value)
    escaped = _fill("(1 − {}) × {} × {}", row["capture_efficiency"], potential, gwp)
    parts = " + ".join(_fill("{}", emissions[name]) for name in _PROJECT_TERMS)
    rest = (emissions[name] for name in ("baseline", "project", "leakage"))
    return [
        _line("", "Dry raw material", _drying(balance), dry, "t"),
        term("baseline", "1", _fill("{} × ({} − {}) × {}", *avoided)),
        term("transport", "3", _transport(balance)),
        *_energy(balance, "power"),
        _line("5", "Methane from the kilns", made, potential, "t CH4"),
        term("fugitive", "4", escaped),
        term("flaring", *_flaring(balance)),
        *_energy(balance, "support_fuel"),
        term("project", "2", parts),
        term("leakage", "", "?" if emissions["leakage"] is None else "As declared"),
        term("reductions", "8", _fill("{} − {} − {}", *rest)),
    ]


def _line(
    equation: str, label: str, arithmetic: str, value: float | None, unit: str = "tCO2e"
) -> WorkedLine:
    return WorkedLine(equation=equation, label=label, arithmetic=arithmetic, value=value, unit=unit)


def _fill(pattern: str, *numbers: float | None) -> str:
    return pattern.format(*("?" if n is None else show_number(n, 7) for n in numbers))


def _drying(balance: Balance) -> str:
    load = balance.setting.charcoal.raw_material
    pattern = "{} × (1 − {})" if load.basis == "wet" else "{} / (1 + {})"
    return _fill(pattern, load.mass.value, load.moisture.value if load.moisture else None)


def _transport(balance: Balance) -> str:
    charcoal = balance.setting.charcoal
    transport = charcoal.transport
    legs = [
        _fill("{} / {} × {}", load.mass.value, haul.truck_capacity.value, haul.extra_distance.value)
        if load and haul
        else "?"
        for load, haul in [
            (charcoal.raw_material, transport.raw_material),
            (charcoal.produced, transport.charcoal),
        ]
    ]
    factor = transport.emission_factor
    return f"({' + '.join(legs)}) × {_fill('{}', factor.value if factor else None)}"


def _energy(balance: Balance, name: str) -> list[WorkedLine]:
    uses, tonnes = getattr(balance.setting.charcoal, name), balance.emissions[name]
    if not uses:
        return [_line("", LABELS[name], "?" if tonnes is None else "As declared", tonnes)]
    return [
        _line(
            "",
            f"{LABELS[name]}: {use.name}",
            " × ".join(str(term) for term in (use.amount, use.heating_value, use.factor) if term),
            consumed(use),
        )
        for use in uses
    ]


def _flaring(balance: Balance) -> tuple[str, str]:
    burning, gwp = balance.burning, balance.declared["gwp"]
    efficiency, time_on = burning.result.efficiency, burning.time_on
    if burning.result.method == "metered":
        on, off = burning.metered or (None, None)
        return "6", _fill("({} × (1 − {}) + {}) × {}", on, efficiency, off, gwp)
    terms = (balance.potential, time_on, efficiency, 1 - time_on, gwp)
    return "7", _fill("{} × ({} × (1 − {}) + {}) × {}", *terms)
