"""One carbonisation test: its bare factor, or its data by mass balance or helium tracing."""

from typing import Annotated, Self

from pydantic import Field, model_validator

from checker.project.charcoal.wood import Charge
from checker.project.dates import Moment
from checker.project.model import Model, fault
from checker.project.quantities import Mass, Of, Quantity, Share
from checker.project.records import Records
from checker.units.table import ICE_POINT

# Outside these, a unit is wrong or a gauge pressure was taken for an absolute one.
_GasometerPressure = Annotated[Quantity, Of("pressure", least=40_000, most=200_000)]
_GasometerTemperature = Annotated[Quantity, Of("temperature", least=ICE_POINT - 50)]


def exactly_one(model: Model, *keys: str) -> None:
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
    def analysed(self) -> dict[str, float]:
        """The fraction of each gas that the analysis reports."""
        shares = {gas: getattr(self, gas) for gas in ("CO2", "CO", "O2", "H2", "N2", "CH4")}
        return {gas: share.value for gas, share in shares.items() if share}

    @property
    def fractions(self) -> dict[str, float]:
        """The same, with what is left of 100 % taken as hydrogen where that was not analysed."""
        return {"H2": max(1 - sum(self.analysed.values()), 0.0)} | self.analysed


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
        exactly_one(self, "factor", "mass_balance", "helium")
        return self
