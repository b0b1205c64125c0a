"""The evidence for an emission factor: test runs by family, a regression, or a bare value."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from checker.project.charcoal.wood import Charge, Load, Weight
from checker.project.dates import Moment
from checker.project.model import Model, fault, refuse_repeats
from checker.project.quantities import Duration, Mass, Of, Quantity, Share, Temperature
from checker.project.records import Records
from checker.project.units import ICE_POINT

# Outside these, a unit is wrong or a gauge pressure was taken for an absolute one.
_GasometerPressure = Annotated[Quantity, Of("pressure", least=40_000, most=200_000)]
_GasometerTemperature = Annotated[Quantity, Of("temperature", least=ICE_POINT - 50)]


def _exactly_one(model: Model, *keys: str) -> None:
    given = [key for key in keys if getattr(model, key) is not None]
    if len(given) != 1:
        choices = ", ".join(f"'{key}'" for key in keys)
        raise ValueError(f"give exactly one of {choices}.")


class GasSample(Model):
    """What the condenser and the gasometer hold after six hours."""

    time: Moment | None = None
    condensate: Mass
    volume: Annotated[Quantity, Of("volume", above=0)]
    temperature: _GasometerTemperature
    pressure: _GasometerPressure
    CO2: Share
    CO: Share
    O2: Share
    H2: Share | None = None  # the annex's chromatograph does not look for it
    N2: Share
    CH4: Share

    @property
    def fractions(self) -> dict[str, float]:
        shares = {gas: getattr(self, gas) for gas in ("CO2", "CO", "O2", "H2", "N2", "CH4")}
        return {gas: share.value for gas, share in shares.items() if share}


class Analysis(Model):
    time: Moment
    He: Share
    CH4: Share


class Cycle(Model):
    """What both kinds of test record about one carbonisation."""

    wood: Charge
    ignition: Moment | None = None
    sealing: Moment | None = None


class MassBalance(Cycle):
    charcoal: Mass
    wood_nitrogen: Share
    charcoal_nitrogen: Share
    samples: Records[GasSample] = Field(min_length=1)


class Helium(Cycle):
    injection: Annotated[Quantity, Of("normal volume flow", above=0)]
    purity: Annotated[Quantity, Of("ratio", above=0, most=1)]
    analyses: Records[Analysis] = Field(min_length=1)

    @model_validator(mode="after")
    def _can_be_integrated(self) -> Self:
        if len(self.analyses) < 2:
            raise fault("analyses", "one analysis cannot be integrated. Give all of the run's.")
        return self


class Run(Model):
    id: str | None = None
    factor: Share | None = None
    mass_balance: MassBalance | None = None
    helium: Helium | None = None

    @model_validator(mode="after")
    def _has_one_method(self) -> Self:
        _exactly_one(self, "factor", "mass_balance", "helium")
        return self


class HeliumMeter(Model):
    error: Share | None = None
    calibrated_for_helium: bool | None = None


class Family(Model):
    id: str
    production: Weight | None = None
    same_design: bool | None = None
    independent_tester: bool | None = None
    scale_error: Share | None = None
    helium_meter: HeliumMeter = Field(default_factory=HeliumMeter)
    final_report: str | None = None
    runs: Records[Run] = Field(min_length=1)

    @model_validator(mode="after")
    def _ids_are_unique(self) -> Self:
        refuse_repeats("runs", (run.id for run in self.runs if run.id))
        return self


class Trial(Model):
    id: str | None = None
    temperature: Temperature
    factor: Share
    duration: Duration | None = None
    charcoal_yield: Share | None = Field(default=None, alias="yield")


class Firing(Model):
    """One cycle of a working kiln: its mean temperature, and how that was measured."""

    id: str | None = None
    temperature: Temperature | None = None
    charcoal_yield: Share | None = Field(default=None, alias="yield")
    interval: Duration | None = None
    points: Annotated[int, Field(ge=1, le=10_000)] | None = None


class FieldKiln(Firing):
    temperature: Temperature


class Batch(Firing, Load):
    mass: Weight

    @model_validator(mode="after")
    def _has_moisture(self) -> Self:
        if not self.moisture:
            raise fault("moisture", "a batch is weighted by its dry mass, so this is required.")
        return self


class Regression(Model):
    certified_laboratory: bool | None = None
    trials: Records[Trial]
    field: Records[FieldKiln] = Field(default_factory=list)
    batches: Records[Batch] = Field(default_factory=list)

    @model_validator(mode="after")
    def _gives_a_line(self) -> Self:
        if len({round(trial.temperature.value, 6) for trial in self.trials}) < 2:
            raise fault("trials", "a line needs trials at two temperatures or more.")
        if self.field and self.batches:
            raise fault("field", "'batches' are given too, and take its place. Remove 'field'.")
        refuse_repeats("batches", (batch.id for batch in self.batches if batch.id))
        return self


class Factor(Model):
    value: Share | None = None
    families: Annotated[Records[Family], Field(min_length=1)] | None = None
    regression: Regression | None = None

    @model_validator(mode="after")
    def _has_one_method(self) -> Self:
        _exactly_one(self, "families", "regression", "value")
        families = self.families or []
        refuse_repeats("families", (family.id for family in families))
        for family in families:
            if len(families) > 1 and not family.production:
                raise fault("families", f"'{family.id}' needs its 'production', as its weight.")
        return self
