"""The transport, electricity and fuel behind a charcoal project's CO2."""

from typing import Annotated, Self

from pydantic import model_validator

from checker.project.charcoal.wood import Length, Weight
from checker.project.model import Model, fault
from checker.project.quantities import Of, Quantity

# The dimension of an amount, that of its emission factor, and an example of the factor's unit.
_FACTORS = {
    "energy": ("mass per energy", "t/MWh"),
    "mass": ("ratio", "t/t, or t/TJ with a 'heating_value'"),
    "volume": ("concentration", "kg/L"),
    "normal volume": ("concentration", "kg/Nm3"),
}


class Haul(Model):
    truck_capacity: Weight
    extra_distance: Length


class Transport(Model):
    raw_material: Haul | None = None
    charcoal: Haul | None = None
    emission_factor: Annotated[Quantity, Of("mass per distance", least=0)] | None = None


class Consumption(Model):
    name: str
    amount: Annotated[Quantity, Of("energy", "mass", "volume", "normal volume", least=0)]
    heating_value: Annotated[Quantity, Of("heating value", above=0)] | None = None
    factor: Annotated[Quantity, Of("mass per energy", "ratio", "concentration", least=0)]

    @model_validator(mode="after")
    def _units_fit(self) -> Self:
        if self.heating_value and self.amount.dimension != "mass":
            raise fault("heating_value", "this is per mass, so it needs an amount in kg or t.")
        dimension, example = _FACTORS["energy" if self.heating_value else self.amount.dimension]
        if self.factor.dimension != dimension:
            raise fault(
                "factor",
                f"{self.factor} does not fit an amount of {self.amount}. "
                f"Use a unit such as {example}.",
            )
        return self
