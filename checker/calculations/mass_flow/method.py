"""Chain equations 1 to 17 into F, by the option that each interval takes."""

from collections.abc import Mapping
from dataclasses import replace
from functools import cached_property
from graphlib import TopologicalSorter

import polars as pl

from checker.calculations.mass_flow import equations as eq
from checker.calculations.mass_flow import water
from checker.calculations.mass_flow.equations import IS_ACTUAL, Equation
from checker.calculations.mass_flow.setting import Setting
from checker.frozen import Frozen
from checker.project.streams import wet_option
from checker.readers.values.channels import fraction_name

OPTIONS = pl.Enum(list("ABCDEF"))


def molar_mass_name(gas: str) -> str:
    """Return the name by which the formulas call a gas's molecular mass."""
    return "MM_" + "".join(filter(str.isalnum, gas))


class Method(Frozen):
    """The equations that turn one stream's readings into F.

    They take the columns `flow`, `fraction`, `temperature`, `pressure`, `moisture`, `dry` and
    `hours`.
    """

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
        """Whether the standard covers the gas."""
        return self.molar_masses[self.gas] is not None

    @property
    def fractions(self) -> list[str]:
        """The columns of the fractions that F takes, the stream's own gas first."""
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

    @cached_property
    def constants(self) -> dict[str, float]:
        """The value of each constant, by the name that the formulas give it."""
        masses = {molar_mass_name(gas): mass or 0.0 for gas, mass in self.molar_masses.items()}
        normal = {"P_n": self.normal_pressure, "T_n": self.normal_temperature}
        return {"R_u": self.gas_constant, **normal, **masses, **water.CONSTANTS}

    @cached_property
    def steps(self) -> dict[str, dict[str, Equation]]:
        """For each result, in the order of working, its equation under each option that has it."""
        steps: dict[str, dict[str, Equation]] = {}
        order: TopologicalSorter[str] = TopologicalSorter()
        for option in dict.fromkeys((self.declared, self.wet)):
            earlier: list[str] = []
            for equation in self.chain(option):
                steps.setdefault(equation.result, {})[option] = equation
                order.add(equation.result, *earlier)
                earlier = [equation.result]
        return {result: steps[result] for result in order.static_order()}

    def chain(self, option: str) -> list[Equation]:
        """Return the steps from the readings to the tonnes under one option."""
        dry_basis = [eq.GAS_DENSITY, eq.DRY_BASIS_MASS_FLOW]
        wet_basis = [eq.NORMAL_GAS_DENSITY, eq.WET_BASIS_MASS_FLOW]
        from_mass = [eq.DRY_DENSITY, eq.DRY_VOLUME_FROM_MASS, *dry_basis]
        chains = {
            "A": [_as_metered(eq.DRY_VOLUME_FLOW), *dry_basis],
            "B": [
                *self._humidity(),
                eq.WATER_FRACTION,
                self._dried(eq.DRY_VOLUME_FLOW),
                *dry_basis,
            ],
            "C": [self._normalising(), *wet_basis],
            "D": [eq.DRY_MOLAR_MASS, _as_metered(eq.DRY_MASS_FLOW), *from_mass],
            "E": [*self._humidity(), self._dried(eq.DRY_MASS_FLOW), *from_mass],
            "F": [eq.WET_MOLAR_MASS, eq.WET_DENSITY, eq.WET_VOLUME_FROM_MASS, *wet_basis],
        }
        chain = [*self._conditions(), *chains[option], eq.MASS]
        return [equation.where(self._meanings) for equation in chain]

    def tonnes(self, frame: pl.DataFrame, **changes: pl.Expr) -> pl.Series:
        """Return each interval's mass if some columns were changed. It is NULL without an F."""
        return self.worked_out(frame, "tonnes", **changes).to_series()

    def worked_out(self, frame: pl.DataFrame, *results: str, **changes: pl.Expr) -> pl.DataFrame:
        """Return some results of `changed`. It is streamed, so its steps take little memory."""
        return self.changed(frame, **changes).select(results).collect(engine="streaming").rechunk()

    def changed(self, frame: pl.DataFrame, **changes: pl.Expr) -> pl.LazyFrame:
        """Return the workings if some columns were changed, with the mass as `tonnes`."""
        workings = self.workings(frame.lazy().with_columns(**changes))
        return workings.with_columns(tonnes=eq.MASS.polars())

    def workings(self, frame: pl.LazyFrame) -> pl.LazyFrame:
        """Add each step up to `mass_flow`, and `normal_flow`. Only those selected are computed."""
        if not self.covered:
            nothing = pl.lit(None, pl.Float64)
            return frame.with_columns(mass_flow=nothing, normal_flow=nothing, boiling=False)
        for result, value in self._expressions.items():
            frame = frame.with_columns(value.alias(result))
        boiling = pl.lit(False)
        if "saturation_pressure" in self.steps:
            boiling = self.is_wet & eq.parsed(eq.BOILING).polars.fill_null(False)
        return frame.with_columns(normal_flow=self._normal_flow(), boiling=boiling)

    def normal_volume(self) -> pl.Expr:
        """Return a flow that is metered by volume, in Nm3/h."""
        conditions = {"volume_pressure": "pressure", "volume_temperature": "temperature"}
        normalised = eq.NORMAL_VOLUME_FLOW.polars(**conditions, **self.constants)
        return pl.when(self.is_actual).then(normalised).otherwise("flow")

    def normal_density(self, gas: str) -> float:
        """Return a pure gas's density at normal conditions, in kg/Nm3."""
        molar_mass = self.molar_masses[gas] or 0.0
        return eq.density(
            self.normal_pressure, molar_mass, self.normal_temperature, self.gas_constant
        )

    @cached_property
    def _expressions(self) -> dict[str, pl.Expr]:
        expressions = {}
        for result, by_option in self.steps.items():
            dry, *wet = (e.polars(**self.constants) for e in dict.fromkeys(by_option.values()))
            expressions[result] = pl.when(self.is_wet).then(wet[0]).otherwise(dry) if wet else dry
        del expressions[eq.MASS.result]  # callers keep the recomputed mass beside a changed one
        return expressions

    def _normal_flow(self) -> pl.Expr:
        """Return all that passes the meter, water included, in Nm3/h."""
        if not self.by_mass:
            return self.normal_volume() if self.actual else pl.col("flow")
        if self.wet == "F":
            return pl.col("wet_volume_flow")
        vapour = pl.col("flow") - pl.col("dry_mass_flow")
        return pl.col("dry_volume_flow") + vapour / self.normal_density("H2O")

    @cached_property
    def _meanings(self) -> dict[str, str]:
        """What the general names in the equations stand for in this stream."""
        gases = (self.gas, *self.others)
        wet = {eq.symbol(fraction_name(gas, self.gas)): molar_mass_name(gas) for gas in gases}
        dry = {name: mass for name, mass in wet.items() if name != "fraction_H2O"}
        meanings = {
            "MM_gas": molar_mass_name(self.gas),
            "dry_mixture": eq.mixture(dry),
            "wet_mixture": eq.mixture(wet),
        }
        # Temperature and pressure cancel unless the volume is at actual conditions, so elsewhere
        # the equations are worked at normal conditions, and need neither reading.
        if not self.actual:
            return meanings | {"volume_pressure": "P_n", "volume_temperature": "T_n"}
        if not self.mixed:
            return meanings | {"volume_pressure": "pressure", "volume_temperature": "temperature"}
        return meanings

    def _conditions(self) -> list[Equation]:
        return [eq.VOLUME_PRESSURE, eq.VOLUME_TEMPERATURE] if self.actual and self.mixed else []

    def _normalising(self) -> Equation:
        return eq.NORMAL_VOLUME_FLOW if self.actual else _as_metered(eq.NORMAL_VOLUME_FLOW)

    def _humidity(self) -> list[Equation]:
        by_kind = {
            "measured": [eq.NORMAL_DRY_DENSITY, eq.MEASURED_HUMIDITY],
            "saturated": [*water.TERMS, water.SATURATION_PRESSURE, eq.SATURATION_HUMIDITY],
            "dry": [eq.NO_HUMIDITY],
        }
        return [eq.DRY_MOLAR_MASS, *by_kind[self.humidity]]

    def _dried(self, equation: Equation) -> Equation:
        """A saturated gas at boiling point is all water, so none of its flow is dry."""
        saturated = self.humidity == "saturated"
        return replace(equation, unless=(eq.BOILING, "0 * flow")) if saturated else equation


def _as_metered(equation: Equation) -> Equation:
    """Return the step that stands for an equation whose result the meter gives directly."""
    return replace(equation, number="", text="flow")
