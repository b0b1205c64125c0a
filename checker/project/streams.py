"""A gas stream: what is metered, how, and what is claimed for it."""

from copy import copy
from itertools import product
from typing import Annotated, Any, Literal, Self

from pydantic import BeforeValidator, Field, field_validator, model_validator

from checker.process_tuning import new_list
from checker.project.claims import Claimed
from checker.project.dates import Day, Moment
from checker.project.devices import Device
from checker.project.logs import Basis, Changing, Flow, Gas, GasLog
from checker.project.model import Model, OneOrMore, Word, fault, refuse_repeats
from checker.project.quantities import Duration, Of, Quantity, Share
from checker.project.records import Records

Option = Literal["A", "B", "C", "D", "E", "F"]


def wet_option(by_mass: bool, basis: str) -> Option:
    """Return the option for a wet flow, which follows from the meter and the analyser."""
    if by_mass:
        return "E" if basis == "dry" else "F"
    return "B" if basis == "dry" else "C"


class Readings(GasLog):
    flow: Changing[Flow]
    counter: Changing[Flow] | None = None  # the meter's own running total, to hold the flow against

    @field_validator("counter", mode="before")
    @classmethod
    def _counter_is_a_totaliser(cls, counter: Any) -> Any:
        if isinstance(counter, list):
            return [cls._counter_is_a_totaliser(entry) for entry in counter]
        if isinstance(counter, dict):
            counter = copy(counter)
            counter["totaliser"] = True
        return counter

    @model_validator(mode="after")
    def _counter_fits_flow(self) -> Self:
        counters = self.counter.entries if self.counter else ()
        for counter, flow in product(counters, self.flow.entries):
            if counter.by_mass != flow.by_mass or (
                counter.at_actual_conditions
                and not flow.at_actual_conditions
                and _serve_together(counter, flow)
            ):
                raise fault(
                    "counter",
                    f"a counter in {counter.unit.symbol} cannot be held against a flow in "
                    f"{flow.unit.symbol}. Give the unit that the meter counts in.",
                )
        return self

    @model_validator(mode="after")
    def _actual_volume_has_conditions(self) -> Self:
        for flow in self.flow.entries:
            if flow.at_actual_conditions and not (self.temperature and self.pressure):
                raise fault(
                    "flow",
                    f"{flow.unit.symbol} is a volume at actual conditions, so it needs "
                    "'temperature' and 'pressure'. If the meter normalises, use Nm3/h, Sm3/h or "
                    "scfm.",
                )
        return self


def _serve_together(one: Flow, other: Flow) -> bool:
    starts = [entry.since.replace(tzinfo=None) for entry in (one, other) if entry.since]
    ends = [entry.until.replace(tzinfo=None) for entry in (one, other) if entry.until]
    return not (starts and ends) or max(starts) < min(ends)


class MoistureTest(Model):
    start: Moment
    end: Moment
    moisture: Annotated[Quantity, Of("concentration")]


class Sample(Model):
    time: Moment
    value: Annotated[Quantity, Of("ratio")]
    method: str | None = None
    stabilised: Duration | None = None
    protocol: str | None = None


class Sampling(Model):
    landfill_capacity: Annotated[Quantity, Of("mass flow", least=0)] | None = None
    basis: Basis
    instrument: str | None = None
    population: Annotated[int, Field(gt=0, lt=10**12)] | None = None
    samples: Records[Sample] = Field(default_factory=new_list)


class Stream(Model):
    id: str
    source: Word[Literal["landfill_gas", "biogas", "natural_gas_exhaust", "other"]]
    gas: Gas
    purpose: Word[Literal["baseline", "project", "leakage"]]
    option: Annotated[Option, BeforeValidator(lambda letter: str(letter).upper())]
    humidity: Word[Literal["assumed", "measured"]] = "assumed"
    other_gases: Share | None = None
    # It shows a line that logs no pressure to be under the standard's limit.
    design_pressure: Annotated[Quantity, Of("pressure", above=0)] | None = None
    readings: Readings
    moisture_tests: Records[MoistureTest] = Field(default_factory=new_list)
    moisture_uncertainty: Annotated[Quantity, Of("ratio", "concentration", least=0)] | None = None
    surveillance_tests: OneOrMore[Day] = Field(default_factory=new_list)
    sampling: Sampling | None = None
    analyser_downstream_of_meter: bool | None = None
    devices: list[Device] = Field(default_factory=new_list)
    collected_by: str | None = None  # the stream that meters all the gas that this one uses
    claimed: Claimed = Field(default_factory=Claimed)

    @property
    def basis(self) -> str:
        """Whether the fraction of the stream's own gas is on a dry or a wet basis."""
        return (self.sampling or self.readings.fractions[self.gas]).basis

    @property
    def other_fractions(self) -> list[str]:
        """The other declared gases that F depends on: only a mass flow needs the mixture."""
        if not self.readings.flow.by_mass:
            return []
        return [gas for gas in self.readings.fractions if gas != self.gas]

    @property
    def cautious_sign(self) -> int:
        """The way that F must move to be conservative: -1 is down, and 1 is up."""
        return -1 if self.purpose == "baseline" else 1

    @model_validator(mode="after")
    def _has_one_fraction(self) -> Self:
        metered = self.gas in self.readings.fractions
        if metered and self.sampling:
            raise fault("sampling", f"this stands in place of fractions.{self.gas}. Keep one.")
        if not metered and not self.sampling:
            raise fault("readings", f"add the column of {self.gas} under 'fractions'.")
        refuse_repeats("devices", (device.id for device in self.devices))
        return self

    @model_validator(mode="after")
    def _option_fits_instruments(self) -> Self:
        flow = self.readings.flow
        fitting = wet_option(flow.by_mass, self.basis)
        if flow.by_mass != (self.option in "DEF"):
            kind, needed, dry = ("mass", "volume", "D") if flow.by_mass else ("volume", "mass", "A")
            raise fault(
                "option",
                f"Option {self.option} needs a {needed} flow, but {flow.unit.symbol} is a {kind} "
                f"flow. Option {fitting} fits it, or Option {dry} if the gas is dry.",
            )
        if self.option not in "AD" and self.option != fitting:
            raise fault(
                "option",
                f"Option {self.option} does not fit a fraction on a {self.basis} basis. "
                f"A wet flow with a {self.basis} fraction is Option {fitting}.",
            )
        for gas in self.other_fractions:
            basis = self.readings.fractions[gas].basis
            if gas == "H2O" and "dry" in (basis, self.basis):
                raise fault("readings", "a fraction of H2O fits only a wet analysis (Option F).")
            if basis != self.basis and self.option != "D":
                raise fault(
                    "option",
                    f"Option {self.option} needs every fraction on a {self.basis} basis, but {gas} "
                    f"is {basis}. An analysis that is all {basis} is Option "
                    f"{wet_option(True, basis)}.",
                )
        return self
