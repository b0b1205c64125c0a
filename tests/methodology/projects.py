"""Two small synthetic projects that end in emission reductions. Both are compliant as built.

Each meters 0.35783 t of methane an hour (`HOURLY_T`) for one day, and sends it all to an engine.
"""

from datetime import date

from tests.flaring.flare_site import flare_site
from tests.support.site import HOURLY_T, Site

DAY_T = 24 * HOURLY_T
ENGINE_KW = 1900  # 38 % of the methane's energy
GRID = {"grid_factor": "0.5 tCO2/MWh", "grid_losses": "10 %"}
PIGS = {
    "name": "pigs",
    "head": 100_000,
    "volatile_solids": "0.3 kg/day",
    "methane_potential": "0.3 m3/kg",
    "baseline_mcf": "80 %",
    "baseline_share": "100 %",
    "project_share": "100 %",
}


def landfill(folder, **size):
    return _as_landfill(_with_engine(Site(folder, **size)))


def flaring_landfill(folder):
    """Return a landfill whose enclosed flare burns the gas for two hours, logged by the minute."""
    return _as_landfill(flare_site(folder))


def farm(folder, **size):
    return _as_farm(_with_engine(Site(folder, **size)))


def flaring_farm(folder):
    return _as_farm(flare_site(folder))


def give(site, **inputs):
    """Set inputs of the methodology. None leaves one out."""
    return site.change({f"methodology.inputs.{name}": value for name, value in inputs.items()})


def claim(site, tonnes):
    """Claim one total, or the tonnes of each year."""
    if isinstance(tonnes, dict):
        written = {year: f"{each} tCO2e" for year, each in tonnes.items()}
    else:
        written = f"{tonnes} tCO2e"
    return site.change({"methodology.claimed": {"reductions": written}})


def record(first, last, amount, instrument=None):
    """Return a record from one day of March 2025 to another."""
    days = {"start": date(2025, 3, first), "end": date(2025, 3, last)}
    return days | {"amount": amount} | ({"instrument": instrument} if instrument else {})


def add_meter(site, *calibrations):
    """List the electricity meter EM, which is good to 0.2 % and is calibrated every year."""
    meter = {"id": "EM", "kind": "energy_meter", "calibration_interval": "12 months"}
    meter |= {"max_error": "0.2 %", "calibrations": list(calibrations or [{"date": "2025-01-01"}])}
    site.project["instruments"].append(meter)
    return site


def figures(result, vintage=0):
    return {figure.id: figure.value for figure in result.reductions.vintages[vintage].figures}


def _with_engine(site):
    engine = {"id": "engine", "kind": "engine", "efficiency": "99 %"}
    engine["operating"] = {"column": "power", "above": 0}
    engine["output"] = {"column": "power", "unit": "kW", "conversion": "38 %"}
    site.stream["devices"] = [engine]
    return site.write("power", ENGINE_KW)


def _as_landfill(site):
    inputs = {"requirement": "none", "existing_system": "none"}
    inputs |= {"electricity_used": "0 MWh", "fuels": []}
    return site.change({"methodology.pack": "cdm-acm0001-v19", "methodology.inputs": inputs})


def _as_farm(site):
    inputs = {"livestock": [dict(PIGS)], "electricity_used": "0 MWh"}
    inputs |= {"fuels": [], "other_project": [], "leakage": []}
    site.change({"methodology.pack": "cdm-ams-iii-d-v21", "methodology.inputs": inputs})
    site.change({"stream.source": "biogas", "stream.other_gases": "0.3 %"})
    return site.change({"project.scale": "small"})
