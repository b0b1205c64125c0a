"""The limits by which readings are trusted. Each one is a parameter of the pack."""

from typing import Protocol, Self

from checker.frozen import Frozen

# The parameters that reading any log needs, with their dimensions.
PARAMETERS = {
    "counter_ramp_times": "number",
    "counter_leap_times": "number",
    "counter_long_step": "duration",
    "counter_max_step": "duration",
    "stamp_jitter": "duration",
    "files_disagree_limit": "ratio",
    "zero_noise_share": "ratio",
    "least_absolute_pressure": "pressure",
    "least_temperature": "temperature",
    "atmosphere_min": "pressure",
    "atmosphere_max": "pressure",
    "air_temperature_min": "temperature",
    "air_temperature_max": "temperature",
    "usual_fraction_min": "ratio",
}
# A log of landfill gas or biogas needs these as well.
GAS_PARAMETERS = {"biogas_temperature_min": "temperature", "biogas_temperature_max": "temperature"}
_BIOGAS_SOURCES = ("landfill_gas", "biogas")


class HasParameters(Protocol):
    def value(self, parameter: str) -> float:
        """Return a parameter in its base unit."""


class Limits(Frozen):
    """Durations are in hours, temperatures in kelvin, pressures in pascals, and shares of 1."""

    counter_ramp_times: float  # A climb this many times the usual rate is a recovery, not gas.
    counter_leap_times: float  # A lone step this many times the usual rate is not gas.
    counter_long_step: float  # A longer step is spread over its intervals, and not measured.
    counter_max_step: float  # A longer step is not used at all.
    stamp_jitter: float  # A step may be this much longer than either before it counts as longer.
    files_disagree_limit: float  # Two files' means over the same time may differ by this share.
    zero_noise_share: float  # A reading this share of its usual level below zero is only noise.
    # A column that is mostly below one of these two has the wrong unit, and is refused.
    least_absolute_pressure: float
    least_temperature: float
    # A gauge pressure in this band is probably an absolute one.
    atmosphere_min: float
    atmosphere_max: float
    # A Celsius or Fahrenheit column whose numbers are in this band is probably in kelvin.
    air_temperature_min: float
    air_temperature_max: float
    usual_fraction_min: float  # A per cent column between this number and 1 is probably a fraction.
    # The gas cannot be colder or hotter than this. They are None for other sources of gas.
    biogas_temperature_min: float | None = None
    biogas_temperature_max: float | None = None

    @classmethod
    def of(cls, pack: HasParameters, source: str | None = None) -> Self:
        """Return a pack's limits for a log of gas from `source`, such as `landfill_gas`."""
        names = PARAMETERS | (GAS_PARAMETERS if source in _BIOGAS_SOURCES else {})
        return cls(**{name: pack.value(name) for name in names})
