"""Gather the terms of equations 1 to 8 from the project file, and have the pack work them out."""

from datetime import date

from checker.calculations.calibration_cover import add_months
from checker.calculations.common import origin
from checker.calculations.kilns.burning import GasUses
from checker.calculations.kilns.factors import WorkedFactor, work_factor
from checker.calculations.kilns.lots import Material, weigh
from checker.calculations.kilns.setting import Row, Setting, named_document
from checker.calculations.kilns.tables import PROJECT
from checker.frozen import Frozen
from checker.methodology.equations import Equations
from checker.methodology.sheet import Evidence, Sheet
from checker.project.charcoal import Scrapping
from checker.project.charcoal.consumption import Consumption, Transport
from checker.project.inputs import Inputs
from checker.project.period import Period
from checker.project.quantities import Quantity, value_of
from checker.result.charcoal import EmissionFactor
from checker.units.table import parse_unit

_DAYS_A_YEAR = 365
_SHARES_OF_TIME = ("time_flared", "time_used", "time_vented")
# The units in which the worked equations show these terms.
_SHOWN_IN = {
    name: parse_unit(symbol)
    for symbol, names in {
        "kg/t": ("baseline_factor", "project_factor", "legal_destruction"),
        "%": ("capture_efficiency", "flare_efficiency", "use_efficiency", *_SHARES_OF_TIME),
        "kgCO2/km": ("truck_emissions",),
        "t CH4": ("metered_on_standby",),
    }.items()
    for name in names
}


class CharcoalCalculation(Frozen):
    setting: Setting
    raw_material: Material
    produced: Material
    baseline_factor: WorkedFactor
    project_factor: WorkedFactor
    gas_uses: GasUses
    sheet: Sheet  # the pack's equations, worked out
    row: Row  # of the project table, with every figure. One without its evidence is None

    @property
    def factors(self) -> list[EmissionFactor]:
        """The baseline's factor and then the project's, as the result holds them."""
        return [self.baseline_factor.result, self.project_factor.result]


def calculate(setting: Setting, inputs: Inputs) -> CharcoalCalculation:
    charcoal = setting.charcoal
    equations = Equations.of(setting.pack, PROJECT.name, _SHOWN_IN)
    raw_material = weigh(setting, "raw material", charcoal.raw_material)
    produced = weigh(setting, "charcoal", charcoal.produced)
    dry_raw_material = raw_material.total("dry_mass")
    row = _declarations(setting) | _transport(charcoal.transport)
    row |= {
        "hauled_raw_material": raw_material.total("weighed"),
        "dry_raw_material": dry_raw_material,
        "produced": produced.total("weighed"),
        "dry_charcoal": produced.total("dry_mass"),
    }
    defined = ("gwp", "capture_efficiency", "legal_destruction", "leakage")
    (row,) = setting.settle_rows(PROJECT, [row], *defined)
    if row["gwp"] is None:
        raise charcoal.place.refuse("the pack sets no GWP. Give it under 'methodology: gwp'.")

    baseline = work_factor(setting, charcoal.baseline_factor, "baseline", dry_raw_material)
    project = work_factor(setting, charcoal.project_factor, "project", dry_raw_material)
    gas_uses = GasUses.read(setting, inputs)
    row |= gas_uses.terms | {
        "gwp_CH4": row["gwp"],
        "baseline_factor": baseline.value,
        "project_factor": project.value,
        "tested_yield": project.charcoal_yield or baseline.charcoal_yield,
        "tested_moisture": baseline.wood_moisture,
        "power": _energy(charcoal.power_emissions, charcoal.power),
        "support_fuel": _energy(charcoal.support_fuel_emissions, charcoal.support_fuel),
        "without_emissions": _without_emissions([*charcoal.power, *charcoal.support_fuel]),
    }
    sheet = Sheet(equations, Evidence(row, gas_uses.summed_tables))
    (row,) = setting.settle_rows(
        equations.table, [sheet.values], "yearly_reductions", "metered_share"
    )
    return CharcoalCalculation(
        setting, raw_material, produced, baseline, project, gas_uses, sheet, row
    )


def consumed(use: Consumption) -> float:
    """Return the tCO2 of one line of electricity or fuel."""
    amount = use.amount.value * (use.heating_value.value if use.heating_value else 1)
    in_kilograms = use.factor.dimension == "concentration"
    return amount * use.factor.value / (1000 if in_kilograms else 1)


def _energy(emissions: Quantity | None, uses: list[Consumption]) -> float | None:
    return sum(map(consumed, uses)) if uses else value_of(emissions)


def _without_emissions(uses: list[Consumption]) -> str | None:
    return ", ".join(use.name for use in uses if use.amount.value and not consumed(use)) or None


def _transport(transport: Transport) -> Row:
    row: Row = {"truck_emissions": value_of(transport.emission_factor)}
    for load, haul in {
        "raw_material": transport.raw_material,
        "charcoal": transport.charcoal,
    }.items():
        if haul:
            row[f"{load}_truck"] = haul.truck_capacity.value
            row[f"{load}_distance"] = haul.extra_distance.value
    return row


def _years(period: Period) -> float:
    """Return the period's length in years. Twelve months are one, with a leap day or without."""
    start, end = period.starts_at, period.ends_at
    if (end.month, end.day, end.time()) == (start.month, start.day, start.time()):
        return end.year - start.year
    return period.span.days / _DAYS_A_YEAR


def _whole_years(period: Period) -> int:
    return max(round(_years(period)), 1)


def _years_demonstrated(period: Period, days: list[date] | None) -> int | None:
    """Count the years of the period that have a demonstration of the baseline.

    A demonstration serves one year. It is made during that year or in the one after it, and one
    that is dated in the future has not been made.
    """
    if not days:
        return None
    unused, served = sorted({day for day in days if day <= date.today()}), 0
    for year in range(_whole_years(period)):
        first, stop = (add_months(period.start, 12 * years) for years in (year, year + 2))
        if day := next((day for day in unused if first <= day < stop), None):
            unused.remove(day)
            served += 1
    return served


def _gwp(setting: Setting) -> float | None:
    methodology, period = setting.project.methodology, setting.project.period
    values = {methodology.gwp_in("CH4", vintage.year) for vintage in period.vintages}
    if len(values) > 1:
        raise methodology.place_of("gwp").refuse(
            "the GWP changes during the period, but the kilns' figures are for the period as a "
            "whole. Check the years on each side of the change as two projects."
        )
    return values.pop()


def _declarations(setting: Setting) -> Row:
    project, charcoal = setting.project, setting.charcoal
    regulation, scrapping = charcoal.regulation, charcoal.scrapping or Scrapping()
    return {
        **origin(charcoal),
        "years": _years(project.period),
        "days_to_come": max((project.period.end - date.today()).days, 0),
        "demonstrations_needed": _whole_years(project.period),
        "activity": charcoal.activity,
        "open_ended_baseline": charcoal.open_ended_baseline,
        "requires_control": regulation.requires_methane_control,
        "compliance_rate": value_of(regulation.compliance_rate),
        "compliance_evidence": regulation.evidence,
        "same_biomass": charcoal.same_biomass,
        "demonstrations": _years_demonstrated(project.period, charcoal.baseline_demonstrations),
        "equipment_transferred": charcoal.equipment_transferred,
        "scrapping": charcoal.scrapping is not None,
        "installed": scrapping.installed,
        "scrapped": scrapping.scrapped,
        "scrapping_verified": scrapping.independently_verified,
        "instruments": len(project.instruments),
        "declared_gwp": _gwp(setting),
        "gwp_source": named_document(charcoal.gwp_source),
        "declared_capture": value_of(charcoal.capture_efficiency),
        "capture_source": named_document(charcoal.capture_efficiency_source),
        "declared_destruction": value_of(charcoal.legal_destruction),
        "declared_leakage": value_of(charcoal.leakage),
    }
