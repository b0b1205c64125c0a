"""A formula means what a verifier would read in it, and one that is broken is refused."""

from datetime import date, datetime

import pint
import pytest

from checker.formulas import FormulaError, parse
from checker.units.table import parse_unit

ROW = {
    "temperature": ("temperature", 303.15),
    "low": ("temperature", 773.15),
    "high": ("temperature", 1473.15),
    "missing": ("temperature", None),
    "pressure": ("pressure", 101_325.0),
    "fraction": ("ratio", 0.5),
    "mass": ("mass", 3.0),
    "emitted": ("emissions", 84.0),
    "gwp": ("number", 28.0),
    "mass_flow": ("mass flow", 500.0),
    "normal_flow": ("normal volume flow", 1000.0),
    "actual_flow": ("volume flow", 1000.0),
    "interval": ("duration", 6.0),
    "row": ("count", 7),
    "excess": ("ratio", float("inf")),
    "gas": ("text", "CH4"),
    "dry": ("flag", True),
    "unsaid": ("flag", None),
    "start": ("time", datetime(2025, 3, 1, 6)),
    "day": ("date", date(2025, 3, 1)),
}
KINDS = {name: kind for name, (kind, _) in ROW.items()}
VALUES = {name: value for name, (_, value) in ROW.items()}


def value_of(text):
    return parse(text, KINDS, lenient=True).value(VALUES)


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        ("low <= temperature <= high", False),
        ("high > low > temperature", True),
        ("1 < 2 <= 2 < 3", True),
        ("low <= missing <= high", None),
        ("temperature < low = dry", True),
        ("greatest(missing, 273.15) < low", None),
        ("least(temperature, low, high)", 303.15),
        ("power(fraction - 0.9, 0.5) > 1000", None),
        ("sqrt(-1) IS NULL AND ln(0) IS NULL AND exp(1000) IS NULL", True),
        ("1 / (1 / 0)", None),
        ("1e200 * 1e200 > 0", None),
        ("excess > 0.05", True),  # a share of nothing is above every limit
        ("power(10, 12)", 1e12),
        ("1 / 3.6", 1 / 3.6),
        ("row / 2", 3.5),
        ("round(2.5) - round(-2.5)", 6),
        ("round(2.675, 2)", 2.68),
        ("round(1250, -2)", 1300),
        ("10 - 4 - 3", 3),
        ("10 - (4 - 3)", 9),
        ("24 / 4 / 2 * 3", 9),
        ("unsaid OR dry", True),
        ("unsaid AND dry", None),
        ("unsaid AND NOT dry", False),
        ("unsaid IS TRUE OR unsaid IS FALSE", False),
        ("dry + dry + (fraction > 1)", 2),
        ("CASE WHEN unsaid THEN 1 ELSE 2 END", 2),
        ("CASE gas WHEN 'N2O' THEN 1 WHEN 'CH4' THEN 2 END", 2),
        ("gas NOT IN ('ch4', 'N2O')", True),
        ("gas IN ('N2O', NULL)", None),
        ("gas LIKE 'C_4' AND gas NOT LIKE 'c%' AND gas ILIKE 'c%' AND gas NOT LIKE 'C.4'", True),
        ("nullif(fraction, 0.5)", None),
        ("start > day AND day = '2025-03-01' AND start < '2025-03-01 06:01'", True),
        ("start - day = interval", True),
        ("NULL", None),
    ],
)
def test_a_formula_means_what_it_says(text, expected):
    assert value_of(text) == expected


@pytest.mark.parametrize(
    "text",
    [
        "mass_flow * interval = mass",  # 500 kg/h for 6 h is 3 t
        "mass_flow * interval / mass = 1",
        "mass_flow * interval + mass = 2 * mass",
        # These were right before units were converted, and must stay so.
        "mass_flow * interval / 1000 = mass",
        "mass_flow * interval = mass * 1000",
        "mass = 0.001 * mass_flow * interval",
        "mass_flow * interval = 3000",
        "mass * gwp = emitted",
        "mass * 28 = emitted",
        "normal_flow * fraction * 0.716 < mass_flow",
        "normal_flow * fraction * 0.716 * interval / 1000 BETWEEN 0.71 * mass AND 0.72 * mass",
        "actual_flow * 273.15 / temperature * pressure / 101325 < normal_flow",
    ],
)
def test_a_rule_converts_units_once(text):
    assert value_of(text) is True


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("abs(temperature) < pressure", "units do not fit: 'abs(temperature)' (temperature)"),
        ("temperature * 2 < pressure", "units do not fit"),
        ("coalesce(temperature, pressure) > 0", "units do not fit"),
        ("CASE WHEN dry THEN mass ELSE interval END > 0", "units do not fit"),
        ("mass + emitted > 0", "units do not fit"),
        ("normal_flow < actual_flow", "units do not fit"),
        ("ln(mass) > 0", "needs a pure number"),
        ("power(mass, fraction) > 0", "needs a pure number"),
        ("round(mass, fraction) > 0", "whole number of decimals"),
        ("power(2)", "takes 2"),
        ("fraction ^ 2 > 0", "power(x, 2)"),
        ("gas + 1", "is not a number"),
        ("dry AND fraction", "is not true or false"),
        ("fraction > 0,", "not a valid expression"),
        ("'open", "not a valid expression"),
        ("(" * 400 + "1" + ")" * 400, "nested too deeply"),
        (" ", "empty"),
    ],
)
def test_a_broken_formula_is_refused_with_its_cause(text, words):
    with pytest.raises(FormulaError) as error:
        value_of(text)
    assert words in str(error.value)


@pytest.mark.parametrize(
    ("step", "expected"),
    [
        ("1 / ({})", 0.5),
        ("greatest({}, 0)", 0.5),
        ("nullif({}, 7)", 0.5),
        ("CASE WHEN 0 <= {} <= 1 THEN fraction END", 0.5),
    ],
)
def test_the_work_grows_with_a_formulas_length_and_not_with_its_depth(step, expected):
    text = "fraction"
    for _ in range(24):
        text = step.format(text)
    formula = parse(text, KINDS)
    assert len(formula.polars.meta.serialize()) < 400 * len(text)
    assert formula.value(VALUES) == expected


PINT = pint.UnitRegistry()


@pytest.mark.parametrize(
    ("text", "units", "result"),
    [
        ("a * b", ["MWh", "tCO2/MWh"], "tCO2e"),
        ("a * b", ["GWh", "kgCO2/kWh"], "ktCO2e"),
        ("a * b", ["L", "kgCO2/L"], "tCO2e"),
        ("a * b * c", ["t", "GJ/t", "tCO2/TJ"], "tCO2e"),
        ("a * b * c", ["Nm3/h", "MJ/Nm3", "min"], "kWh"),
        ("a * b * c * d", ["t/m3", "m3/kg", "kg/day", "week"], "t"),
        ("a * b + c", ["kg/h", "day", "t"], "kg"),
        ("(1 - a) * b * c", ["%", "kg", "tCO2e/t"], "tCO2e"),
        ("a * b / c / d", ["bar", "kg/kmol", "J/(kmol K)", "K"], "kg/m3"),
        ("a / b", ["kW", "MJ/h"], "%"),
    ],
)
def test_units_multiply_as_pint_multiplies_them(text, units, result):
    def theirs(unit):
        return unit.replace("CO2e", "").replace("CO2", "").replace("Nm3", "m3").replace("m3", "m^3")

    values = dict(zip("abcd", (3.0, 5.0, 7.0, 11.0), strict=True))
    kinds = dict(zip("abcd", map(parse_unit, units), strict=False))
    given = zip(values.items(), units, strict=False)
    quantities = {name: PINT.Quantity(value, theirs(unit)) for (name, value), unit in given}
    expected = eval(text, quantities).to(theirs(result).replace("kt", "kilotonne")).magnitude
    assert parse(text, kinds, parse_unit(result)).value(values) == pytest.approx(expected)


@pytest.mark.parametrize(
    "text", ["(1 - fraction) * mass", "mass * 28", "emitted - mass * fraction"]
)
def test_a_figure_in_tco2e_needs_its_gwp(text):
    with pytest.raises(FormulaError, match="the units do not fit"):
        parse(text, KINDS, parse_unit("tCO2e"))


def test_a_temperature_may_come_and_go_in_any_scale():
    formula = parse("t", {"t": parse_unit("degF")}, parse_unit("degC"))
    assert formula.value({"t": 212}) == pytest.approx(100)


def test_the_excel_and_worked_forms_read_as_a_person_would_write_them():
    units = {"lost": "%", "flow": "kg/h", "hours": "h", "gwp": "tCO2e/t"}
    kinds = {name: parse_unit(unit) for name, unit in units.items()}
    formula = parse("(1 - lost) * flow * hours * gwp", kinds, parse_unit("tCO2e"))
    cells = dict(zip(units, ["A1", "B1", "C1", "D1"], strict=True))
    assert formula.excel(cells) == "(1-A1/100)*B1*C1*D1/1000"
    shown = {"lost": "10 %", "flow": "500 kg/h", "hours": "6 h", "gwp": "28 tCO2e/t"}
    assert formula.worked(shown) == "(1 − 10 %) × 500 kg/h × 6 h × 28 tCO2e/t"
