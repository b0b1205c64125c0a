"""The unit table, against pint."""

import pint
import pytest

from checker.units.table import BASE_UNITS, base_unit, find_unit, parse_unit

PINT = pint.UnitRegistry()
SCF = "ft^3 * 491.67 / 519.67"  # the normal volume of a cubic foot at 60 °F, in degrees Rankine

# For each dimension: pint's name for our base unit, and for each of our units.
TABLE = {
    "ratio": ("1", {"%": "percent", "ppm": "ppm", "ppb": "1e-9", "kg/t": "kg/t", "vol%": "0.01"}),
    "pressure": (
        "Pa",
        {name: name for name in ("Pa", "hPa", "kPa", "MPa", "mbar", "bar", "atm", "psi", "torr")}
        | {"mmHg": "mmHg", "inHg": "inHg", "psig": "psi", "bara": "bar", "kgf/cm2": "kgf/cm^2"}
        | {"inH2O": "2.54 cm_H2O", "cmH2O": "cm_H2O", "mmWC": "0.1 cm_H2O"},
    ),
    "duration": ("h", {name: name for name in ("s", "min", "h", "day", "week")}),
    "calendar span": ("month", {"months": "month", "year": "year"}),
    "mass": ("t", {"kt": "1000 t", **{name: name for name in ("t", "Mg", "kg", "g", "mg", "lb")}}),
    "emissions": ("t", {"tCO2e": "t", "ktCO2e": "1000 t", "kgCO2e": "kg"}),
    "volume": ("m^3", {"m³": "m^3", "L": "liter", "ft3": "ft^3"}),
    "normal volume": ("m^3", {"kNm3": "1000 m^3", "NL": "L", "scf": SCF, "MMscf": f"1e6 * {SCF}"}),
    "mass flow": ("kg/h", {name: name for name in ("t/h", "kg/s", "lb/hr", "t/day", "g/min")}),
    "volume flow": (
        "m^3/h",
        {"m³/hr": "m^3/h", "m3/s": "m^3/s", "L/min": "L/min", "acfm": "ft^3/min", "cfh": "ft^3/h"},
    ),
    "normal volume flow": (
        "m^3/h",
        {"Nm3/min": "m^3/min", "scfm": f"{SCF} / min", "scfh": f"{SCF} / h"},
    ),
    "concentration": ("kg/m^3", {"mg/m3": "mg/m^3", "g/Nm3": "g/m^3", "mg/L": "mg/L"}),
    "power": ("kW", {name: name for name in ("W", "MW", "MJ/h", "GJ/day")}),
    "energy": ("MJ", {name: name for name in ("kJ", "GJ", "TJ", "kWh", "MWh")}),
    "heating value": ("MJ/t", {name: name for name in ("MJ/kg", "kWh/kg", "GJ/t")}),
    "molar mass": ("kg/kmol", {"g/mol": "g/mol"}),
    "molar volume": ("m^3/kmol", {"L/mol": "L/mol"}),
    "gas constant": ("Pa * m^3 / (kmol * K)", {"J/(kmol K)": "J / (kmol * K)"}),
    "length": ("km", {name: name for name in ("m", "cm", "mm", "mile")}),
    "mass per distance": ("t/km", {"kg/km": "kg/km", "g/mile": "g/mile"}),
    "mass per energy": ("t/MJ", {"t/MWh": "t/MWh", "kg/GJ": "kg/GJ"}),
}


@pytest.mark.parametrize("dimension", TABLE)
def test_units_agree_with_pint(dimension):
    base, units = TABLE[dimension]
    assert parse_unit(BASE_UNITS[dimension]).to_base(7) == 7
    for ours, theirs in units.items():
        size = (PINT.Quantity(theirs) / PINT.Quantity(base)).to("").magnitude
        assert parse_unit(ours, (dimension,)).to_base(1) == pytest.approx(size, rel=1e-9), ours


@pytest.mark.parametrize(
    ("ours", "theirs"), [("°C", "degC"), ("degC", "degC"), ("°F", "degF"), ("K", "K")]
)
def test_temperatures_agree_with_pint(ours, theirs):
    unit = parse_unit(ours)
    for reading in (0, 60, 140):
        kelvin = PINT.Quantity(reading, theirs).to("K").magnitude
        assert unit.to_base(reading) == pytest.approx(kelvin)
        assert unit.from_base(kelvin) == pytest.approx(reading, abs=1e-9)


@pytest.mark.parametrize(
    ("ours", "dimension", "theirs", "base"),
    [
        ("GWh", "energy", "GWh", "MJ"),
        ("Nm3/15min", "normal volume flow", "m^3 / (15 min)", "m^3/h"),
        ("m³ per 30 s", "volume flow", "m^3 / (30 s)", "m^3/h"),
        ("kg/2h", "mass flow", "kg / (2 h)", "kg/h"),
        ("mg/Nm3", "mass per normal volume", "mg/m^3", "kg/m^3"),
        ("µg/m3", "concentration", "ug/m^3", "kg/m^3"),
        ("kWh/Nm3", "energy per normal volume", "kWh/m^3", "MJ/m^3"),
        ("t CO2e / t CH4", "emissions per mass", "t/t", "t/t"),
        ("tCO2/MWh", "emissions per energy", "t/MWh", "t/MJ"),
        ("kgCO2/L", "emissions per volume", "kg/L", "kg/m^3"),
        ("kg/Mg", "ratio", "kg/Mg", "t/t"),
        ("m3/kg", "volume per mass", "m^3/kg", "m^3/t"),
        ("L/(kg day)", "volume per mass per duration", "L/(kg day)", "m^3/(t h)"),
        ("kW h", "energy", "kWh", "MJ"),
        ("1/day", "one per duration", "1/day", "1/h"),
    ],
)
def test_products_and_quotients_agree_with_pint(ours, dimension, theirs, base):
    unit = parse_unit(ours)
    size = (PINT.Quantity(theirs) / PINT.Quantity(base)).to("").magnitude
    assert (unit.dimension, unit.scale) == (dimension, pytest.approx(size))
    assert base_unit(dimension).scale == 1


def test_a_factor_may_be_written_with_or_without_its_gas():
    assert parse_unit("tCO2/MWh", ("mass per energy",)).scale == parse_unit("t/MWh").scale
    assert parse_unit("kgCO2/L", ("concentration",)).to_base(2.68) == pytest.approx(2680)
    with pytest.raises(ValueError, match="a unit of mass, not emissions"):
        parse_unit("t", ("emissions",))


@pytest.mark.parametrize("spelling", ["mW", "mWh", "tCO2/mWh", "mPa", "mJ/kg"])
def test_a_small_m_is_not_read_as_a_million(spelling):
    assert find_unit(spelling) is None
    with pytest.raises(ValueError, match="a small m means a thousandth"):
        parse_unit(spelling)
    assert parse_unit(spelling.lower()) == parse_unit(spelling.upper())


@pytest.mark.parametrize("text", ["d/m/y", "Nm3/0min", "m3/15", "m3/15kg"])
def test_what_only_looks_like_a_unit_is_not_found(text):
    assert find_unit(text) is None
