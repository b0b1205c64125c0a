"""A stream's equations and constants as the result holds them, for the workbook's formulas."""

from collections.abc import Iterator, Mapping

from checker.calculations.mass_flow import equations, water
from checker.calculations.mass_flow.equations import Equation
from checker.calculations.mass_flow.export import headings
from checker.calculations.mass_flow.method import Method, molar_mass_name
from checker.calculations.mass_flow.setting import molar_mass_parameter
from checker.engine.pack import Pack
from checker.result.streams import Constant, Equations, EquationStep

# The name in the formulas, the pack's parameter, its unit and its meaning.
_OF_THE_GAS_LAW = (
    ("R_u", "gas_constant", "Pa m3/(kmol K)", "Universal gas constant"),
    ("P_n", "normal_pressure", "Pa", "Pressure at normal conditions"),
    ("T_n", "normal_temperature", "K", "Temperature at normal conditions"),
)


def describe_equations(method: Method, pack: Pack) -> Equations:
    steps = [_step(method, result, by_option) for result, by_option in method.steps.items()]
    return Equations(
        wet_option=method.wet,
        actual_volume=method.actual,
        other_gases=list(method.others),
        molar_masses={gas: mass for gas, mass in method.molar_masses.items() if mass is not None},
        gas_constant=method.gas_constant,
        normal_temperature=method.normal_temperature,
        normal_pressure=method.normal_pressure,
        steps=steps,
        constants=list(_constants(method, pack)),
    )


def _step(method: Method, result: str, by_option: Mapping[str, Equation]) -> EquationStep:
    """Where an interval may take either of two options, the formula asks which it took."""
    first, *_ = variants = list(dict.fromkeys(by_option.values()))
    formula = first.formula
    if len(variants) > 1 or by_option.keys() != {method.declared, method.wet}:
        branches = (f"WHEN option = '{name}' THEN {e.formula}" for name, e in by_option.items())
        formula = f"CASE {' '.join(branches)} END"
    names = headings(method)
    return EquationStep(
        column=names.get(result, result),
        heading=first.label.format(gas=method.gas),
        unit=first.unit,
        equation=" or ".join(equation.number for equation in variants if equation.number),
        formula=equations.substituted(formula, names),
        options="".join(by_option),
    )


def _constants(method: Method, pack: Pack) -> Iterator[Constant]:
    masses = [
        (molar_mass_name(gas), molar_mass_parameter(gas), "kg/kmol", f"Molecular mass of {gas}")
        for gas in method.molar_masses
    ]
    for name, parameter, unit, meaning in [*_OF_THE_GAS_LAW, *masses]:
        value, source = method.constants[name], pack.text.parameters[parameter].source
        yield Constant(name=name, value=value, unit=unit, meaning=meaning, source=source)
    for name, value in water.CONSTANTS.items() if "saturation_pressure" in method.steps else ():
        is_limit = name.startswith("T_")
        what = f"{name[2:]} temperature" if is_limit else f"coefficient {name.partition('_n')[2]}"
        yield Constant(
            name=name,
            value=value,
            unit="K" if is_limit else "",
            meaning=f"Saturation pressure of water: {what}",
            source=f"{water.SOURCE}, equation 30",
        )
