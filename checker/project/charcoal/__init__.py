"""The `charcoal` block of a project file."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from checker.process_tuning import new_list
from checker.project.charcoal.consumption import Consumption, Transport
from checker.project.charcoal.factors import Factor
from checker.project.charcoal.gas_use import Flare, GainfulUse
from checker.project.charcoal.wood import Lots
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
    """The counts of a programme that neglects leakage because its old kilns are scrapped."""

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
    raw_material: Lots
    produced: Lots | None = None
    legal_destruction: Share | None = None
    baseline_factor: Factor | None = None
    project_factor: Factor | None = None
    gwp_source: str | None = None
    capture_efficiency: Share | None = None
    capture_efficiency_source: str | None = None
    gas_use: Word[Literal["flared", "gainful", "both"]]
    flare: Flare | None = None
    gainful_use: GainfulUse | None = None
    transport: Transport = Field(default_factory=Transport)
    power_emissions: Emissions | None = None
    power: Records[Consumption] = Field(default_factory=new_list)
    support_fuel_emissions: Emissions | None = None
    support_fuel: Records[Consumption] = Field(default_factory=new_list)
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
        unused = {"gainful": "flare", "flared": "gainful_use"}.get(self.gas_use)
        if unused and getattr(self, unused):
            raise fault(
                unused,
                f"'gas_use' is {self.gas_use}, so this would not be used. If part of the gas is "
                "flared and part is used, write 'gas_use: both'.",
            )
        logs = [user.readings for user in (self.flare, self.gainful_use) if user and user.readings]
        if len({round(log.interval.value, 9) for log in logs}) > 1:
            raise (
                logs[1]
                .place_of("interval")
                .refuse(
                    f"the two logs are compared interval by interval, so this must be the flare's "
                    f"{logs[0].interval}. For a status that is logged less often, add 'hold'."
                )
            )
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
