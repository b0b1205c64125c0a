"""Wood and charcoal as weighed, and the tests of their moisture."""

import re
from itertools import pairwise
from typing import Annotated, Any, Self

from pydantic import AfterValidator, BeforeValidator, Field, model_validator

from checker.process_tuning import new_list
from checker.project.dates import Day
from checker.project.logs import Basis
from checker.project.model import Model, fault
from checker.project.quantities import Mass, Of, Quantity, Temperature
from checker.project.records import Records, RecordsFile

Weight = Annotated[Quantity, Of("mass", above=0, least=1e-9)]  # it is divided by
Length = Annotated[Quantity, Of("length", least=0)]


class Load(Model):
    """A mass as it was weighed, with the moisture that gives its dry mass."""

    mass: Mass
    # Green wood can hold more than its dry weight of water, but not five times as much.
    moisture: Annotated[Quantity, Of("ratio", least=0, most=5)] | None = None
    basis: Basis | None = None

    @model_validator(mode="after")
    def _moisture_has_a_basis(self) -> Self:
        if self.moisture and not self.basis:
            raise fault(
                "moisture",
                "a moisture needs its 'basis': dry if it is a share of the dry mass, "
                "wet if of the mass as weighed.",
            )
        if self.moisture and self.basis == "wet" and self.moisture.value >= 1:
            raise fault("moisture", "on a wet basis this must be under 100 %. Check the 'basis'.")
        return self


class Lot(Load):
    """One delivery of raw material, or one lot of charcoal, with its own moisture."""

    id: str | None = None
    date: Day | None = None


def _as_lots(value: Any) -> Any:
    """Take one lot, or a bare mass, for a list of one. Any other text is the path of a table."""
    if isinstance(value, str) and not re.search(r"\.[A-Za-z]\w*$", value):
        return [{"mass": value}]
    return [value] if isinstance(value, dict) and "file" not in value else value


def _each_lot_once(lots: list[Lot]) -> list[Lot]:
    if not lots:
        raise ValueError("the list is empty.")
    seen: dict[str, Lot] = {}
    for lot in lots:
        if lot.id and (first := seen.setdefault(lot.id, lot)) is not lot:
            raise lot.place.refuse(f"the lot '{lot.id}' is listed already, at {first.place}.")
    return lots


Lots = Annotated[
    Records[Lot],
    AfterValidator(_each_lot_once),
    BeforeValidator(_as_lots, json_schema_input_type=Lot | list[Lot] | RecordsFile | str),
]


def _rounded(length: Quantity) -> float:
    """Return a length rounded so that 60 mm and 6 cm are the same boundary."""
    return round(length.value, 12)


class DiameterClass(Model):
    """A bar of the stack's histogram: from its lower diameter up to, not including, its upper."""

    lower: Length = Field(alias="from")
    upper: Length = Field(alias="to")
    logs: Annotated[int, Field(ge=0)]

    @model_validator(mode="after")
    def _runs_upward(self) -> Self:
        if self.upper.value <= self.lower.value:
            raise fault("to", f"{self.upper} must be more than 'from', {self.lower}.")
        return self


class Disk(Model):
    id: str | None = None
    diameter: Length
    wet_mass: Weight
    dry_mass: Weight

    @model_validator(mode="after")
    def _loses_weight(self) -> Self:
        if self.dry_mass.value > self.wet_mass.value:
            raise fault("dry_mass", f"{self.dry_mass} is more than the wet mass, {self.wet_mass}.")
        return self


class Charge(Load):
    """The wood of one test run, with its moisture or with the disks that give it."""

    mass: Weight
    classes: Records[DiameterClass] = Field(default_factory=new_list)
    disks: Records[Disk] = Field(default_factory=new_list)
    oven_temperature: Temperature | None = None

    def class_of(self, disk: Disk) -> int | None:
        """Return the position of a disk's class. The widest class includes its upper diameter."""
        diameter = _rounded(disk.diameter)
        holding = [
            (_rounded(bar.lower), index)
            for index, bar in enumerate(self.classes)
            if _rounded(bar.lower) <= diameter <= _rounded(bar.upper)
        ]
        return max(holding)[1] if holding else None

    @model_validator(mode="after")
    def _has_one_moisture(self) -> Self:
        if bool(self.moisture) == bool(self.disks) or bool(self.disks) != bool(self.classes):
            raise fault(
                "moisture", "give either 'moisture' and its 'basis', or 'disks' and 'classes'."
            )
        return self

    @model_validator(mode="after")
    def _disks_fit_the_classes(self) -> Self:
        if self.classes and not any(bar.logs for bar in self.classes):
            raise fault("classes", "no class has any logs. Count the logs of the whole stack.")
        for below, above in pairwise(sorted(self.classes, key=lambda bar: bar.lower.value)):
            if _rounded(above.lower) < _rounded(below.upper):
                raise fault("classes", f"the class at {above.place} overlaps another.")
        for disk in self.disks:
            if self.class_of(disk) is None:
                raise fault(
                    "disks", f"the disk of {disk.diameter} at {disk.place} lies in no class."
                )
        return self
