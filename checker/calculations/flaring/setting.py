"""One flare with its stream and the TOOL06 pack, which every step of its calculation needs."""

from functools import cached_property
from typing import Any

import polars as pl

from checker.bundled import RULES
from checker.calculations.flaring.tables import FLARING
from checker.calculations.mass_flow.setting import Setting
from checker.engine.loader import PackKind, load_pack
from checker.engine.pack import Pack
from checker.engine.tables import Facts, Table
from checker.errors import Place
from checker.frozen import Frozen
from checker.project.devices import Device
from checker.project.flaring import Flaring
from checker.project.inputs import Inputs
from checker.units.table import Unit, parse_unit

PACK_ID = "cdm-tool06-v04"
Row = dict[str, Any]


class FlareSetting(Frozen):
    gas: Setting  # the stream that feeds the flare
    device: Device
    flaring: Flaring

    @cached_property
    def pack(self) -> Pack:
        return load_pack(PACK_ID, Place(PACK_ID), Inputs(RULES), [PackKind(FLARING)])

    @cached_property
    def constants(self) -> Row:
        """The columns that have one value for the whole flare."""
        flaring, stream = self.flaring, self.gas.stream
        temperature, flow = flaring.specification.temperature, flaring.specification.flow
        return {
            "stream": stream.id,
            "subject": self.device.id,
            "flare_type": flaring.type,
            "efficiency_option": flaring.efficiency,
            "backup": flaring.backup,
            "shared_meter": len(stream.devices) > 1,
            "temperature_logged": flaring.temperature is not None,
            "min_temperature": temperature and temperature.min.value,
            "max_temperature": temperature and temperature.max.value,
            "min_flow": flow and flow.min.value,
            "max_flow": flow and flow.max.value,
        }

    @cached_property
    def units(self) -> dict[str, Unit]:
        """The units in which findings and the report show each column: the specification's own."""
        specification = self.flaring.specification
        temperature, flow = specification.temperature, specification.flow
        degrees = temperature.min.unit if temperature else parse_unit("degC")
        rate = flow.min.unit if flow else parse_unit("Nm3/h")
        return {
            **dict.fromkeys(("temperature", "min_temperature", "max_temperature"), degrees),
            **dict.fromkeys(("flow", "min_flow", "max_flow", "mean_flow", "earlier_flow"), rate),
            **dict.fromkeys(("inlet", "unburnt"), parse_unit("kg")),
            "exhaust_methane": parse_unit("ppm"),
            "interval": self.gas.stream.readings.interval.unit,
        }

    def rows(self, table: Table, rows: list[Row]) -> pl.DataFrame:
        return table.frame(rows, self.gas.grid.zone)

    def settle(self, table: Table, frame: pl.DataFrame, *columns: str) -> pl.DataFrame:
        """Return the frame with the columns that the pack defines or decides."""
        for column in columns:
            frame = self.pack.settle(table, frame, column, self.constants)
        return frame

    def facts(self, table: Table, frame: pl.DataFrame, trace: pl.DataFrame | None) -> Facts:
        return Facts(table, frame, self.gas.stream.id, self.constants, self.units, trace)


def flares_of(setting: Setting) -> list[FlareSetting]:
    """Return a setting for each of the stream's devices that has `flaring`."""
    devices = setting.stream.devices
    return [FlareSetting(setting, device, device.flaring) for device in devices if device.flaring]
