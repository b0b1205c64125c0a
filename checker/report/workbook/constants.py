"""The named cells that the formulas use."""

import re
from dataclasses import dataclass

from checker.calculations.mass_flow import water
from checker.result import Result
from checker.result.streams import StreamResult

_OF_THE_GAS_LAW = {
    "gas_constant": ("R_u", "Pa m3/(kmol K)", "Universal gas constant"),
    "normal_pressure": ("P_n", "Pa", "Pressure at normal conditions"),
    "normal_temperature": ("T_n", "K", "Temperature at normal conditions"),
}


@dataclass(frozen=True)
class Constant:
    name: str
    value: float
    unit: str
    meaning: str
    source: str


def molar_mass_name(gas: str) -> str:
    return f"MM_{_plain(gas)}"


def gwp_name(gas: str) -> str:
    return f"GWP_{_plain(gas)}"


def efficiency_name(stream_number: int, device_number: int) -> str:
    return f"efficiency_{stream_number}_{device_number}"


def _plain(gas: str) -> str:
    return re.sub("[^A-Za-z0-9]", "", gas)


def constants_of(result: Result) -> list[Constant]:
    clauses = {parameter.name: parameter.clause for parameter in result.standard.parameters}
    found = [
        constant
        for number, stream in enumerate(result.streams, 1)
        for constant in _of_stream(stream, number, clauses)
    ]
    if any(stream.humidity == "saturated" for stream in result.streams):
        meaning, source = "Saturation pressure of water", "IAPWS-IF97, equation 30"
        found += [
            Constant("T_lowest", water.LOWEST_TEMPERATURE, "K", f"{meaning}: lowest T", source),
            Constant(
                "T_critical", water.CRITICAL_TEMPERATURE, "K", f"{meaning}: highest T", source
            ),
        ]
        found += [
            Constant(f"water_n{n}", value, "", f"{meaning}: coefficient {n}", source)
            for n, value in enumerate(water.COEFFICIENTS, 1)
        ]
    return list({constant.name: constant for constant in found}.values())


def _of_stream(stream: StreamResult, number: int, clauses: dict[str, str]) -> list[Constant]:
    if stream.equations is None:
        return []
    found = [
        Constant(name, getattr(stream.equations, parameter), unit, meaning, clauses[parameter])
        for parameter, (name, unit, meaning) in _OF_THE_GAS_LAW.items()
    ]
    for gas, mass in stream.equations.molar_masses.items():
        clause = clauses.get(f"molar_mass_{_plain(gas)}", "")
        meaning = f"Molecular mass of {gas}"
        found.append(Constant(molar_mass_name(gas), mass, "kg/kmol", meaning, clause))
    if stream.gwp:
        meaning = f"Global warming potential of {stream.gas}"
        found.append(Constant(gwp_name(stream.gas), stream.gwp, "", meaning, "the project file"))
    for n, device in enumerate(stream.devices, 1):
        name, meaning = efficiency_name(number, n), f"Efficiency of {device.id}, in {stream.id}"
        found.append(Constant(name, device.efficiency, "", meaning, "the project file"))
    return found
