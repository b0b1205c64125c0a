"""The `charcoal` block of a project file."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from checker.project.charcoal.consumption import Consumption, Transport
from checker.project.charcoal.factors import Factor
from checker.project.charcoal.gas_use import Flare, GainfulUse
from checker.project.charcoal.wood import Load, LoadOrMass
from checker.project.dates import Day
from checker.project.model import Model, OneOrMore, Word, fault
from checker.project.quantities import Emissions, Share
from checker.project.records import Records

Activity = Literal["replacement", "retrofit", "upgrade", "greenfield", "other"]
Evidence = Literal["control_groups", "enforcement_data", "official_reports", "other"]
Count = Annotated[int, Field(ge=0, le=10**9)]


class Regulation(Model):
    requires_methane_control: bool | None = None
    compliance_rate: Share | None = None
    evidence: Word[Evidence] | None = None


class Scrapping(Model):
    """For a programme of activities that neglects leakage because old kilns are scrapped."""

    installed: Count | None = None
    scrapped: Count | None = None
    independently_verified: bool | None = None


class Claimed(Model):
    baseline: Emissions | None = None
    project: Emissions | None = None
    reductions: Emissions | None = None


class Charcoal(Model):
    activity: Word[Activity] | None = None
    open_ended_baseline: bool | None = None
    regulation: Regulation = Field(default_factory=Regulation)
    same_biomass: bool | None = None
    baseline_demonstrations: OneOrMore[Day] | None = None
    raw_material: Load
    produced: LoadOrMass | None = None
    legal_destruction: Share | None = None
    baseline_factor: Factor | None = None
    project_factor: Factor | None = None
    gwp_source: str | None = None
    capture_efficiency: Share | None = None
    capture_efficiency_source: str | None = None
    gas_use: Word[Literal["flared", "gainful"]]
    flare: Flare | None = None
    gainful_use: GainfulUse | None = None
    transport: Transport = Field(default_factory=Transport)
    power_emissions: Emissions | None = None
    power: Records[Consumption] = Field(default_factory=list)
    support_fuel_emissions: Emissions | None = None
    support_fuel: Records[Consumption] = Field(default_factory=list)
    equipment_transferred: bool | None = None
    leakage: Emissions | None = None
    scrapping: Scrapping | None = None
    claimed: Claimed = Field(default_factory=Claimed)

    @model_validator(mode="after")
    def _energy_is_given_once(self) -> Self:
        for key in ("power", "support_fuel"):
            if getattr(self, key) and getattr(self, f"{key}_emissions"):
                raise fault(key, f"'{key}_emissions' is given too. Keep one of the two.")
        return self

    @model_validator(mode="after")
    def _fits_the_gas_use(self) -> Self:
        if self.gas_use == "gainful" and self.flare:
            raise fault(
                "flare",
                "'gas_use' is gainful, and a flare beside it earns no credit: downtime counts as "
                "vented. Remove 'flare', or write 'gas_use: flared'.",
            )
        if self.gas_use == "flared" and self.gainful_use:
            raise fault("gainful_use", "'gas_use' is flared. Remove this, or change 'gas_use'.")
        return self

    @model_validator(mode="after")
    def _only_the_project_has_batches(self) -> Self:
        regression = self.baseline_factor.regression if self.baseline_factor else None
        if regression and regression.batches:
            raise fault(
                "baseline_factor",
                "'batches' are for the project's kilns. List the baseline's kilns under 'field'.",
            )
        return self
