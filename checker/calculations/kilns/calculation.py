"""Equations 1 to 8, from the project file to the emission reductions."""

from dataclasses import dataclass
from datetime import timedelta
from functools import cached_property
from operator import add, mul

from checker.calculations.common import origin
from checker.calculations.kilns import equations as equations
from checker.calculations.kilns.burning import WorkedBurning, work_burning
from checker.calculations.kilns.factors import WorkedFactor, work_factor
from checker.calculations.kilns.setting import Row, Setting, if_known
from checker.calculations.kilns.tables import PROJECT
from checker.calculations.kilns.wood import dry_mass
from checker.project.charcoal import Scrapping
from checker.project.charcoal.consumption import Consumption, Haul
from checker.project.charcoal.wood import Load
from checker.project.inputs import Inputs
from checker.project.period import Period
from checker.project.quantities import Quantity, value_of

_DAYS_A_YEAR = 365


@dataclass(frozen=True)
class Balance:
    """Masses in tonnes and emissions in tCO2e. None is a figure that the evidence lacks."""

    setting: Setting
    declared: Row  # the project's row, with the terms that the pack defines
    baseline_factor: WorkedFactor
    project_factor: WorkedFactor
    potential: float | None
    burning: WorkedBurning

    @cached_property
    def emissions(self) -> dict[str, float | None]:
        charcoal, row = self.setting.charcoal, self.declared
        transport = charcoal.transport
        terms = {
            "transport": if_known(
                add,
                self.haul(charcoal.raw_material, transport.raw_material),
                self.haul(charcoal.produced, transport.charcoal),
            ),
            "power": _energy(charcoal.power_emissions, charcoal.power),
            "fugitive": if_known(
                equations.fugitive_emissions, row["capture_efficiency"], self.potential, row["gwp"]
            ),
            "flaring": self.burning.flaring,
            "support_fuel": _energy(charcoal.support_fuel_emissions, charcoal.support_fuel),
        }
        baseline = if_known(
            equations.baseline_emissions,
            row["dry_raw_material"],
            self.baseline_factor.value,
            row["legal_destruction"],
            row["gwp"],
        )
        project = if_known(equations.project_emissions, *terms.values())
        return {
            "baseline": baseline,
            **terms,
            "project": project,
            "leakage": row["leakage"],
            "reductions": if_known(
                equations.emission_reductions, baseline, project, row["leakage"]
            ),
        }

    @property
    def row(self) -> Row:
        """The whole of the project's row."""
        reductions = self.emissions["reductions"]
        yearly = None if reductions is None else reductions / self.declared["years"]
        captured = if_known(mul, self.potential, self.declared["capture_efficiency"])
        metered = self.burning.metered
        share = sum(metered) / captured if metered and captured else None
        return (
            self.declared | self.emissions | {"yearly_reductions": yearly, "metered_share": share}
        )

    def haul(self, load: Load | None, haul: Haul | None) -> float | None:
        """A truck carries the water in its load too, so the mass is not dried."""
        factor = self.setting.charcoal.transport.emission_factor
        if not (load and haul and factor):
            return None
        return equations.haul_emissions(
            load.mass.value, haul.truck_capacity.value, haul.extra_distance.value, factor.value
        )


def calculate(setting: Setting, inputs: Inputs) -> Balance:
    charcoal = setting.charcoal
    defined = ("gwp", "capture_efficiency", "legal_destruction", "leakage")
    (declared,) = setting.settle_rows(PROJECT, [_declared(setting)], *defined)
    if declared["gwp"] is None:
        raise charcoal.place.refuse("the pack sets no GWP. Give it under 'methodology: gwp'.")
    baseline = work_factor(setting, charcoal.baseline_factor, "baseline")
    project = work_factor(setting, charcoal.project_factor, "project")
    potential = if_known(equations.methane_potential, declared["dry_raw_material"], project.value)
    burning = work_burning(setting, inputs, potential, declared["gwp"])
    return Balance(setting, declared, baseline, project, potential, burning)


def consumed(use: Consumption) -> float:
    """The tCO2 of one line of electricity or fuel."""
    amount = use.amount.value * (use.heating_value.value if use.heating_value else 1)
    in_kilograms = use.factor.dimension == "concentration"
    return amount * use.factor.value / (1000 if in_kilograms else 1)


def _energy(emissions: Quantity | None, uses: list[Consumption]) -> float | None:
    return sum(map(consumed, uses)) if uses else value_of(emissions)


def _years(period: Period) -> float:
    """Twelve calendar months are one year, with a leap day or without."""
    start, end = period.start, period.end
    following = end + timedelta(days=1)
    if (following.month, following.day) == (start.month, start.day):
        return following.year - start.year
    return period.days / _DAYS_A_YEAR


def _declared(setting: Setting) -> Row:
    project, charcoal = setting.project, setting.charcoal
    regulation, scrapping = charcoal.regulation, charcoal.scrapping or Scrapping()
    days = charcoal.baseline_demonstrations
    return {
        **origin(charcoal),
        "years": _years(project.period),
        "activity": charcoal.activity,
        "open_ended_baseline": charcoal.open_ended_baseline,
        "requires_control": regulation.requires_methane_control,
        "compliance_rate": value_of(regulation.compliance_rate),
        "compliance_evidence": regulation.evidence,
        "same_biomass": charcoal.same_biomass,
        "demonstrations": len({d for d in days if d >= project.period.start}) if days else None,
        "dry_raw_material": dry_mass(charcoal.raw_material),
        "produced": charcoal.produced.mass.value if charcoal.produced else None,
        "dry_charcoal": dry_mass(charcoal.produced),
        "equipment_transferred": charcoal.equipment_transferred,
        "scrapping": charcoal.scrapping is not None,
        "installed": scrapping.installed,
        "scrapped": scrapping.scrapped,
        "scrapping_verified": scrapping.independently_verified,
        "instruments": len(project.instruments),
        "declared_gwp": project.methodology.gwp.get("CH4"),
        "gwp_source": charcoal.gwp_source,
        "declared_capture": value_of(charcoal.capture_efficiency),
        "capture_source": charcoal.capture_efficiency_source,
        "declared_destruction": value_of(charcoal.legal_destruction),
        "declared_leakage": value_of(charcoal.leakage),
    }
