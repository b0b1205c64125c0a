"""Chain equations 1 to 17 into F, by the option that each interval takes."""

from collections.abc import Mapping
from dataclasses import dataclass

import polars as pl

from checker.calculations.mass_flow import equations as eq
from checker.calculations.mass_flow import water
from checker.calculations.mass_flow.setting import Setting
from checker.project.streams import wet_option
from checker.readers.values.channels import fraction_name

OPTIONS = pl.Enum(list("ABCDEF"))
IS_ACTUAL = "flow_is_actual"  # a column of the intervals, where the flow changes its kind


@dataclass(frozen=True)
class Method:
    """Works on `flow`, `fraction`, `temperature`, `pressure`, `moisture`, `dry` and `hours`."""

    declared: str  # the option in the project file
    wet: str  # the option for a wet flow: the declared one, or what A or D falls back to
    humidity: str  # for B and E: measured, saturated or dry
    actual: bool  # the flow is a volume at actual conditions, at least for a time
    mixed: bool  # it is at actual conditions for a time, and normalised for the rest
    gas: str
    others: tuple[str, ...]  # other gases in the mixture's molecular mass
    molar_masses: Mapping[str, float | None]
    gas_constant: float
    normal_temperature: float
    normal_pressure: float

    @classmethod
    def of(cls, setting: Setting, covered: bool, has_campaign: bool) -> "Method":
        stream, pack = setting.stream, setting.pack
        gases = (stream.gas, *stream.other_fractions, "N2", "H2O")
        masses = {gas: setting.molar_mass(gas) for gas in gases}
        for gas, mass in masses.items():
            if covered and mass is None:
                raise setting.no_molar_mass(gas)
        kinds = {flow.at_actual_conditions for flow in stream.readings.flow.entries}
        assumed = "saturated" if stream.purpose == "baseline" else "dry"
        return cls(
            declared=stream.option,
            wet=wet_option(stream.readings.flow.by_mass, stream.basis),
            humidity="measured" if stream.humidity == "measured" and has_campaign else assumed,
            actual=True in kinds,
            mixed=len(kinds) > 1,
            gas=stream.gas,
            others=tuple(stream.other_fractions),
            molar_masses=masses if covered else masses | {stream.gas: None},
            gas_constant=pack.value("gas_constant"),
            normal_temperature=pack.value("normal_temperature"),
            normal_pressure=pack.value("normal_pressure"),
        )

    @property
    def by_mass(self) -> bool:
        return self.declared in "DEF"

    @property
    def flow_unit(self) -> str:
        return "kg/h" if self.by_mass else "m3/h" if self.actual else "Nm3/h"

    @property
    def covered(self) -> bool:
        return self.molar_masses[self.gas] is not None

    @property
    def fractions(self) -> list[str]:
        return [fraction_name(gas, self.gas) for gas in (self.gas, *self.others)]

    @property
    def is_actual(self) -> pl.Expr:
        return pl.col(IS_ACTUAL) if self.actual and self.mixed else pl.lit(self.actual)

    @property
    def is_wet(self) -> pl.Expr:
        return pl.lit(True) if self.declared == self.wet else ~pl.col("dry").fill_null(False)

    @property
    def option(self) -> pl.Expr:
        wet, declared = pl.lit(self.wet, OPTIONS), pl.lit(self.declared, OPTIONS)
        return pl.when(self.is_wet).then(wet).otherwise(declared)

    @property
    def uses_humidity(self) -> pl.Expr:
        return self.is_wet if self.wet in "BE" else pl.lit(False)

    @property
    def saturated(self) -> pl.Expr:
        return self.uses_humidity if self.humidity == "saturated" else pl.lit(False)

    def tonnes(self, frame: pl.DataFrame, **changes: pl.Expr) -> pl.Series:
        """The mass in each interval, NULL where there is no F, were some columns changed."""
        return self.changed(frame, **changes).select("tonnes").collect().to_series()

    def changed(self, frame: pl.DataFrame, **changes: pl.Expr) -> pl.LazyFrame:
        """The same, as a further column `tonnes` that is not yet computed."""
        workings = self.workings(frame.lazy().with_columns(**changes))
        return workings.with_columns(tonnes=pl.col("mass_flow") * pl.col("hours") / 1000)

    def workings(self, frame: pl.LazyFrame) -> pl.LazyFrame:
        """Adds every intermediate value, and `mass_flow`. Only those selected are computed."""
        if not self.covered:
            nothing = pl.lit(None, pl.Float64)
            return frame.with_columns(mass_flow=nothing, normal_flow=nothing, boiling=False)
        frame = frame.with_columns(boiling=False)
        if self.wet in "BE" or self.declared in "AD":
            frame = self._dry_basis(self._humidity(frame))
        if self.wet in "CF":
            frame = self._wet_basis(frame)
        return frame.with_columns(mass_flow=self._choose("mass_flow"), normal_flow=self._normal())

    def _choose(self, name: str) -> pl.Expr:
        dry, wet = pl.col(f"dry_basis_{name}"), pl.col(f"wet_basis_{name}")
        if self.wet in "BE":
            return dry
        return wet if self.declared == self.wet else pl.when(self.is_wet).then(wet).otherwise(dry)

    def _humidity(self, frame: pl.LazyFrame) -> pl.LazyFrame:
        dry_molar_mass = pl.col("dry_molar_mass")
        frame = frame.with_columns(dry_molar_mass=self._mixture(with_water=False))  # eq. 3
        if self.wet in "CF" or self.humidity == "dry":
            return frame.with_columns(absolute_humidity=0.0)
        if self.humidity == "measured":
            frame = frame.with_columns(normal_dry_density=self._normal_density(dry_molar_mass))
            milligrams = pl.col("moisture") * 1e6
            humidity = eq.measured_humidity(milligrams, pl.col("normal_dry_density"))
        else:
            temperature = pl.col("temperature").clip(
                water.LOWEST_TEMPERATURE, water.CRITICAL_TEMPERATURE
            )
            vapour, pressure = pl.col("saturation_pressure"), pl.col("pressure")
            frame = frame.with_columns(saturation_pressure=water.saturation_pressure(temperature))
            frame = frame.with_columns(boiling=self.is_wet & (vapour >= pressure).fill_null(False))
            below_boiling = eq.saturation_humidity(vapour, pressure, dry_molar_mass, self._water)
            # Equation 4 grows without bound as the gas nears boiling, and F falls to zero.
            humidity = pl.when("boiling").then(float("inf")).otherwise(below_boiling)
        return frame.with_columns(
            absolute_humidity=pl.when(self.is_wet).then(humidity).otherwise(0.0)
        )

    def _dry_basis(self, frame: pl.LazyFrame) -> pl.LazyFrame:
        """Options A, B, D and E. A dry stream is one with a humidity of zero."""
        flow, humidity = pl.col("flow"), pl.col("absolute_humidity")
        molar_mass = pl.col("dry_molar_mass")
        if self.by_mass:
            frame = frame.with_columns(
                dry_mass_flow=eq.dry_mass_flow(flow, humidity),
                dry_density=self._normal_density(molar_mass),  # eq. 13
            )
            volume = eq.volume_from_mass(pl.col("dry_mass_flow"), pl.col("dry_density"))
        else:
            frame = frame.with_columns(
                water_fraction=eq.water_fraction(humidity, molar_mass, self._water)
            )
            volume = eq.dry_volume_flow(flow, pl.col("water_fraction"))
        # Temperature and pressure cancel unless the volume is at actual conditions, so
        # elsewhere the equations are worked at normal conditions and need neither reading.
        own = pl.lit(self._molar_mass(self.gas))
        density = self._normal_density(own)
        if self.actual:
            actual = eq.density(pl.col("pressure"), own, pl.col("temperature"), self.gas_constant)
            density = pl.when(self.is_actual).then(actual).otherwise(density)
        return frame.with_columns(dry_volume_flow=volume, gas_density=density).with_columns(
            dry_basis_mass_flow=eq.gas_mass_flow(
                pl.col("dry_volume_flow"), pl.col("fraction"), pl.col("gas_density")
            )
        )

    def _wet_basis(self, frame: pl.LazyFrame) -> pl.LazyFrame:
        """Options C and F."""
        if self.by_mass:
            frame = frame.with_columns(wet_molar_mass=self._mixture(with_water=True))  # eq. 17
            frame = frame.with_columns(wet_density=self._normal_density(pl.col("wet_molar_mass")))
            volume = eq.volume_from_mass(pl.col("flow"), pl.col("wet_density"))
        else:
            volume = self.normal_volume()
        density = self._normal_density(pl.lit(self._molar_mass(self.gas)))
        return frame.with_columns(wet_volume_flow=volume, normal_gas_density=density).with_columns(
            wet_basis_mass_flow=eq.gas_mass_flow(
                pl.col("wet_volume_flow"), pl.col("fraction"), pl.col("normal_gas_density")
            )
        )

    def _normal(self) -> pl.Expr:
        """All that passes the meter, water included, in Nm3/h."""
        if not self.by_mass:
            return self.normal_volume()
        if self.wet == "F":
            return pl.col("wet_volume_flow")
        vapour = pl.col("flow") - pl.col("dry_mass_flow")
        return pl.col("dry_volume_flow") + vapour / self._normal_density(pl.lit(self._water))

    def normal_volume(self) -> pl.Expr:
        if not self.actual:
            return pl.col("flow")
        normalised = eq.normal_volume_flow(
            pl.col("flow"),
            pl.col("temperature"),
            pl.col("pressure"),
            normal_temperature=self.normal_temperature,
            normal_pressure=self.normal_pressure,
        )
        return pl.when(self.is_actual).then(normalised).otherwise("flow")

    def _normal_density(self, molar_mass: pl.Expr) -> pl.Expr:
        pressure, temperature = pl.lit(self.normal_pressure), pl.lit(self.normal_temperature)
        return eq.density(pressure, molar_mass, temperature, self.gas_constant)

    def _mixture(self, with_water: bool) -> pl.Expr:
        gases = [gas for gas in (self.gas, *self.others) if with_water or gas != "H2O"]
        parts = [(pl.col(fraction_name(gas, self.gas)), self._molar_mass(gas)) for gas in gases]
        return eq.mixture_molar_mass(parts, self._molar_mass("N2"))

    def _molar_mass(self, gas: str) -> float:
        return self.molar_masses[gas] or 0.0

    @property
    def _water(self) -> float:
        return self._molar_mass("H2O")
