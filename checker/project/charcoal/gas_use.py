"""Where the captured gas goes: to a flare, or to equipment that puts it to use."""

from typing import Literal, Self

from pydantic import model_validator

from checker.project.logs import Basis, Changing, GasLog, LogFiles, Status, TemperatureColumn
from checker.project.model import Model, Word, fault


class FlareLog(GasLog):
    temperature: Changing[TemperatureColumn]  # of the flame
    gas_temperature: Changing[TemperatureColumn] | None = None  # at the flow meter

    @model_validator(mode="after")
    def _flame_has_a_column_of_its_own(self) -> Self:
        others = [self.flow, self.gas_temperature, self.pressure, *self.fractions.values()]
        taken = {entry.column for reading in others if reading for entry in reading.entries}
        for flame in self.temperature.entries:
            if flame.column in taken:
                raise fault(
                    "temperature",
                    f"the column '{flame.column}' is given for another reading too. Name the one "
                    "that holds the flame's own temperature.",
                )
        return self


class Flare(Model):
    kind: Word[Literal["open", "enclosed"]]
    method: Word[Literal["metered", "time_fraction"]]
    flow_basis: Basis | None = None
    measured_together: bool | None = None
    readings: FlareLog | None = None

    @model_validator(mode="after")
    def _metered_has_its_readings(self) -> Self:
        log = self.readings
        if self.method != "metered" or not log:
            return self
        if not log.flow or "CH4" not in log.fractions:
            raise fault(
                "readings",
                "'method: metered' needs 'flow' and 'fractions: CH4'. "
                "With the flame's temperature alone, write 'method: time_fraction'.",
            )
        if log.flow.by_mass:
            raise fault("readings", "equation 6 takes a flow by volume, such as Nm3/h.")
        if len({entry.at_actual_conditions for entry in log.flow.entries}) > 1:
            raise fault(
                "readings",
                "the flow changes between actual and normal conditions. Check the two parts of "
                "the period as two projects.",
            )
        if log.flow.at_actual_conditions and not (log.gas_temperature and log.pressure):
            raise fault(
                "readings",
                f"a flow in {log.flow.unit.symbol} is at actual conditions, so it needs "
                "'gas_temperature' and 'pressure'. 'temperature' is the flame's.",
            )
        return self


class OperatingLog(LogFiles):
    operating: Changing[Status]


class GainfulUse(Model):
    equipment: str | None = None
    readings: OperatingLog | None = None
