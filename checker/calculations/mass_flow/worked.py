"""One interval worked through by equation number, for a verifier to follow on a calculator."""

import polars as pl

from checker.calculations.mass_flow.calculation import StreamCalculation
from checker.engine.wording import show_number
from checker.errors import Place
from checker.result.streams import WorkedInterval, WorkedLine

# Equation, column, label, unit and arithmetic. {P} and {T} are the conditions of the volume.
_Line = tuple[str, str, str, str, str]
_MIXTURE: _Line = ("3", "dry_molar_mass", "Molecular mass of the dry gas", "kg/kmol", "{dry_sum}")
_HUMIDITY: dict[str, list[_Line]] = {
    "measured": [
        ("2", "normal_dry_density", "Density of the dry gas, normal", "kg/m3",
         "{Pn} × {dry_molar_mass} / ({R} × {Tn})"),
        ("1", "absolute_humidity", "Absolute humidity, measured", "kg/kg",
         "{milligrams} / (1000000 × {normal_dry_density})"),
    ],
    "saturated": [
        ("", "saturation_pressure", "Saturation pressure", "Pa", "IAPWS-IF97 at {temperature} K"),
        ("4", "absolute_humidity", "Absolute humidity, saturated", "kg/kg",
         "{saturation_pressure} × {water} / "
         "(({pressure} − {saturation_pressure}) × {dry_molar_mass})"),
    ],
    "dry": [("", "absolute_humidity", "Absolute humidity", "kg/kg", "taken as dry")],
}  # fmt: skip
_FROM_MASS: _Line = (
    "13", "dry_density", "Density of the dry gas", "kg/m3", "{P} × {dry_molar_mass} / ({R} × {T})"
)  # fmt: skip
_VOLUME: dict[str, list[_Line]] = {
    "A": [],
    "B": [
        ("8", "water_fraction", "Water vapour per volume of dry gas", "m3/m3",
         "{absolute_humidity} × {dry_molar_mass} / {water}"),
        ("7", "dry_volume_flow", "Dry flow", "m3/h", "{flow} / (1 + {water_fraction})"),
    ],
    "C": [
        ("11", "wet_volume_flow", "Wet flow, normal", "m3/h",
         "{flow} × ({Tn} / {T}) × ({P} / {Pn})"),
    ],
    "D": [_FROM_MASS, ("12", "dry_volume_flow", "Dry flow", "m3/h", "{flow} / {dry_density}")],
    "E": [
        ("14", "dry_mass_flow", "Dry mass flow", "kg/h", "{flow} / (1 + {absolute_humidity})"),
        _FROM_MASS,
        ("12", "dry_volume_flow", "Dry flow", "m3/h", "{dry_mass_flow} / {dry_density}"),
    ],
    "F": [
        ("17", "wet_molar_mass", "Molecular mass of the wet gas", "kg/kmol", "{wet_sum}"),
        ("16", "wet_density", "Density of the wet gas, normal", "kg/m3",
         "{Pn} × {wet_molar_mass} / ({R} × {Tn})"),
        ("15", "wet_volume_flow", "Wet flow, normal", "m3/h", "{flow} / {wet_density}"),
    ],
}  # fmt: skip
_DRY_BASIS: list[_Line] = [
    ("6", "gas_density", "Density of {gas}", "kg/m3", "{P} × {own} / ({R} × {T})"),
    ("5", "mass_flow", "Mass flow F", "kg/h", "{dry_volume_flow} × {fraction} × {gas_density}"),
]
_WET_BASIS: list[_Line] = [
    ("10", "normal_gas_density", "Density of {gas}, normal", "kg/m3",
     "{Pn} × {own} / ({R} × {Tn})"),
    ("9", "mass_flow", "Mass flow F", "kg/h",
     "{wet_volume_flow} × {fraction} × {normal_gas_density}"),
]  # fmt: skip
_MASS: _Line = ("", "mass", "Mass in the interval", "t", "{mass_flow} × {hours} h / 1000")


def work_through(calculation: StreamCalculation) -> WorkedInterval | None:
    """The first interval with gas in it, and for choice one that nothing was done to."""
    frame, method = calculation.intervals, calculation.method
    flowing = (frame["mass"] > 0).fill_null(False)
    if not flowing.any():
        return None
    ordinary = flowing & frame["reason"].is_null()
    index = int((ordinary if ordinary.any() else flowing).arg_max() or 0)
    row = method.workings(frame.slice(index, 1).lazy()).collect().row(0, named=True)
    option = row["option"]
    steps = [_MIXTURE] if option in "BDE" else []
    steps += _HUMIDITY[method.humidity] if option in "BE" else []
    steps += [*_VOLUME[option], *(_WET_BASIS if option in "CF" else _DRY_BASIS), _MASS]
    terms = _terms(calculation, row)
    lines = _readings(calculation, row) + [
        WorkedLine(
            equation=equation,
            label=label.format_map(terms),
            arithmetic=arithmetic.format_map(terms),
            value=row[column],
            unit=unit,
        )
        for equation, column, label, unit, arithmetic in steps
    ]
    rows = calculation.log.trace.filter(pl.col("start") == row["start"])
    firsts = rows.group_by("file", maintain_order=True).agg(pl.min("row"))
    source = "; ".join(str(Place(file, number)) for file, number in firsts.iter_rows())
    return WorkedInterval(
        start=row["start"], end=row["end"], option=option, source=source, lines=lines
    )


def _terms(calculation: StreamCalculation, row: dict[str, float]) -> dict[str, str]:
    method, masses = calculation.method, calculation.method.molar_masses
    numbers = row | {
        "R": method.gas_constant,
        "Pn": method.normal_pressure,
        "Tn": method.normal_temperature,
        "P": row["pressure"] if method.actual else method.normal_pressure,
        "T": row["temperature"] if method.actual else method.normal_temperature,
        "own": masses[method.gas],
        "water": masses["H2O"],
        "milligrams": row["moisture"] and row["moisture"] * 1e6,
    }
    terms = {name: show_number(n, 7) for name, n in numbers.items() if isinstance(n, float)}
    gases = dict(zip((method.gas, *method.others), method.fractions, strict=True))
    for name, left_out in [("dry_sum", "H2O"), ("wet_sum", None)]:
        shares = [(row[column], masses[gas]) for gas, column in gases.items() if gas != left_out]
        shares.append((1 - sum(share for share, _ in shares), masses["N2"]))
        terms[name] = " + ".join(f"{show_number(share, 7)} × {mass}" for share, mass in shares)
    return terms | {"gas": method.gas}


def _readings(calculation: StreamCalculation, row: dict[str, float]) -> list[WorkedLine]:
    method, setting = calculation.method, calculation.setting
    readings = [
        ("flow", "Flow", setting.stream.readings.flow.base_unit.symbol),
        ("temperature", "Temperature", "K"),
        ("pressure", "Absolute pressure", "Pa"),
    ]
    gases = zip((method.gas, *method.others), method.fractions, strict=True)
    readings += [(column, f"Fraction of {gas}", "m3/m3") for gas, column in gases]
    lines = []
    for column, label, symbol in readings:
        if row[column] is not None:
            unit = setting.units[column]
            written = f"{show_number(unit.from_base(row[column]), 7)} {unit.symbol}"
            line = WorkedLine(
                equation="", label=label, arithmetic=written, value=row[column], unit=symbol
            )
            lines.append(line)
    return lines
