"""A flare's efficiency in each interval, and its emissions by equation 15 of TOOL06.

The mass flow calculation calls `channels` and `margin` before it reads a stream's log, and
`apply` once it has the methane of each interval. This module gathers the facts. The conditions
and the efficiencies themselves are in the pack.
"""

from collections.abc import Sequence

import polars as pl

from checker.calculations.common import origin
from checker.calculations.flaring import efficiency_tests, records
from checker.calculations.flaring.exhaust import Combustion, exhaust_fractions, refuse_wet_analysis
from checker.calculations.flaring.readings import (
    FlareReading,
    flare_readings,
    metered_flow,
    reading_and_error,
)
from checker.calculations.flaring.setting import FlareSetting, flares_of
from checker.calculations.flaring.tables import (
    ANALYSER_CHECKS,
    FLARES,
    MAINTENANCE,
    MINUTES,
    TESTS,
    YEARS,
)
from checker.calculations.mass_flow.devices import efficiency_column, operating_column
from checker.calculations.mass_flow.method import Method
from checker.calculations.mass_flow.setting import Setting
from checker.calculations.unchanged_readings import hours_unchanged
from checker.engine.pack import Pack
from checker.engine.sums import sum_of
from checker.engine.tables import Facts
from checker.frozen import Frozen
from checker.readers.values.channels import Channel, fraction_name

UNBURNT = pl.col("mass") * (1 - pl.col("efficiency"))  # of the minutes, in tonnes of methane
_MEASURED = pl.col("measured_efficiency").is_not_null()


class Flare(Frozen):
    """One flare, worked out. Its frames are the fact tables of the same names."""

    setting: FlareSetting
    intervals: pl.DataFrame  # the stream's own, with the flare's readings
    minutes: pl.DataFrame
    tests: pl.DataFrame
    years: pl.DataFrame

    @property
    def pack(self) -> Pack:
        return self.setting.pack

    @property
    def standby_efficiency(self) -> pl.Series:
        """The efficiency that the flare can be said to have in each interval, were it lit.

        It is the tool's default, or less if the flare's own measurements show less.
        """
        constants = self.setting.constants | {"efficiency_option": "default"}
        blank = self.setting.rows(MINUTES, [{}])
        default = self.pack.settle(MINUTES, blank, "working_efficiency", constants)
        measured = pl.when(_MEASURED).then("working_efficiency")
        mean = pl.lit(_weighted_mean(self.minutes, measured), pl.Float64)
        lowest = pl.min_horizontal(measured.fill_null(mean), default["working_efficiency"].item())
        return self.minutes.select(lowest).to_series()

    def facts(self, trace: pl.DataFrame | None = None) -> list[Facts]:
        """Return every table for the pack to judge. `trace` leads from a time to its log rows."""
        setting = self.setting
        frames = [
            (FLARES, self._profile()),
            (MINUTES, self.minutes),
            (TESTS, self.tests),
            (YEARS, self.years),
            (MAINTENANCE, records.find_maintenance(setting, self.minutes)),
            (ANALYSER_CHECKS, records.find_analyser_checks(setting)),
        ]
        return [setting.facts(table, frame, trace) for table, frame in frames]

    def unburnt_by_year(self) -> list[tuple[int, float, float | None]]:
        """Return each calendar year with its tonnes of unburnt methane, and its GWP."""
        gas = self.setting.gas
        years = []
        for vintage in gas.project.period.vintages:
            slots = gas.grid.slots_of(vintage)
            tonnes = sum_of(self.minutes.slice(slots.start, len(slots)), UNBURNT)
            gwp = gas.project.methodology.gwp_in(gas.stream.gas, vintage.year)
            years.append((vintage.year, tonnes, gwp))
        return years

    @property
    def sheet_columns(self) -> list[pl.Expr]:
        """The flare's columns of intervals.csv, in base units."""
        device, flaring = self.setting.device, self.setting.flaring
        headings: dict[str, str] = {}
        if flaring.enclosed:
            headings |= {"temperature": "flare_temperature_K", "flow": "flare_flow_Nm3_h"}
        if flaring.efficiency == "continuous":
            headings |= {name: name for name in ("exhaust_methane", "exhaust_oxygen")}
        if flaring.efficiency != "default":
            headings["measured_efficiency"] = "measured_efficiency"
        own = [pl.lit(self.minutes[n]).alias(f"{text}_{device.id}") for n, text in headings.items()]
        return [*own, pl.col(efficiency_column(device))]

    def _profile(self) -> pl.DataFrame:
        setting = self.setting
        stream = setting.gas.stream
        lit = pl.col(operating_column(setting.device))
        gases = [stream.gas, *(gas for gas in stream.readings.fractions if gas != stream.gas)]
        columns = (pl.col(fraction_name(gas, stream.gas)).filter(lit).mean() for gas in gases)
        methane, *others = self.intervals.select(columns).row(0)
        known = [pair for pair in zip(others, gases[1:], strict=True) if pair[0] is not None]
        other_share, other_gas = max(known, default=(None, None))
        readings = [stream.readings.flow, *(r.declared for r in flare_readings(setting).values())]
        holds = [entry.hold.value for each in readings for entry in each.entries if entry.hold]
        on_backup = pl.col("mass").filter(~_MEASURED & (pl.col("efficiency") > 0))
        row = {
            "mean_measured": _weighted_mean(self.minutes, pl.col("measured_efficiency").clip(0)),
            "on_backup": sum_of(self.minutes, on_backup) * setting.flaring.backup,
            "longest_hold": max(holds, default=None),
            **origin(setting.flaring),
            "gas": stream.gas,
            "source": stream.source,
            "interval": stream.readings.interval.value,
            "methane_share": methane,
            "other_gas": other_gas,
            "other_share": other_share,
            "tests_listed": len(setting.flaring.tests),
            "mass": self.minutes["mass"].sum(),
        }
        return setting.rows(FLARES, [row])


def readings(setting: Setting) -> list[FlareReading]:
    """Return the temperatures and exhaust analyses that the stream's flares use."""
    return [reading for flare in flares_of(setting) for reading in flare_readings(flare).values()]


def channels(setting: Setting) -> list[Channel]:
    """Return what the stream's flares need from its log, apart from their flames."""
    return [reading.channel for reading in readings(setting)]


def margin(setting: Setting) -> float:
    """Return the hours of the log before the period that the flares' tests need."""
    tested = [flare for flare in flares_of(setting) if flare.flaring.efficiency == "tested"]
    return max(map(efficiency_tests.hours_of_history, tested), default=0.0)


def apply(
    setting: Setting, method: Method, frame: pl.DataFrame, history: pl.DataFrame
) -> tuple[pl.DataFrame, list[Flare]]:
    """Return the intervals with a column for each flare's efficiency, and the flares.

    `frame` holds the period's intervals with their `mass`. `history` holds the readings of the
    period and of its margins.
    """
    flares = [_work_out(flare, method, frame, history) for flare in flares_of(setting)]
    efficiencies = (
        f.minutes["efficiency"].alias(efficiency_column(f.setting.device)) for f in flares
    )
    return frame.with_columns(efficiencies), flares


def emissions(flares: Sequence[Flare]) -> float | None:
    """Return a stream's emissions from flaring in tCO2e, by equation 15.

    There is no figure without a GWP, or where the flare shares its meter with another device.
    """
    if not flares or flares[0].setting.constants["shared_meter"]:
        return None
    years = flares[0].unburnt_by_year()
    known = [tonnes * gwp for _, tonnes, gwp in years if gwp is not None]
    return sum(known) if len(known) == len(years) else None


def _work_out(
    flare: FlareSetting, method: Method, frame: pl.DataFrame, history: pl.DataFrame
) -> Flare:
    temperature, error = reading_and_error(flare, "flare temperature")
    nothing = pl.lit(None, pl.Float64)
    measured = ("logged_oxygen", "exhaust_oxygen", "exhaust_methane", "exhaust_unchanged")
    minutes = frame.select(
        *("slot", "start", "end", "hours", "mass"),
        flame=operating_column(flare.device),
        temperature=temperature,
        low_temperature=temperature - error,
        high_temperature=temperature + error,
        flow=metered_flow(method, frame) if flare.flaring.enclosed else nothing,
        **dict.fromkeys((*measured, "unburnt", "tested_efficiency"), nothing),
    )
    cold = pl.col("temperature") < flare.pack.value("cold_exhaust")
    cold = (cold & pl.col("flame") & (pl.col("mass") > 0)).fill_null(False)
    minutes = minutes.with_columns(
        temperature_unchanged=_length_of_run(pl.col("temperature"))
        * pl.col("temperature").is_not_null(),
        cold_for=_length_of_run(cold) * cold,
    )
    tests, years = flare.rows(TESTS, []), flare.rows(YEARS, [])
    if flare.flaring.efficiency == "tested":
        # Moisture is not known outside the period, and it hardly changes the metered volume.
        history = history.with_columns(dry=True, moisture=nothing)
        flows = history.select("slot", flow=metered_flow(method, history))
        tests = efficiency_tests.find_tests(flare, minutes, flows)
        years = efficiency_tests.find_years(flare, minutes, tests)
        minutes = minutes.with_columns(
            tested_efficiency=efficiency_tests.efficiency_of_each_interval(years)
        )
    elif flare.flaring.efficiency == "continuous":
        minutes = minutes.with_columns(_exhaust_columns(flare, frame))
    decided = [column.name for column in MINUTES.columns if column.set_by != "calculation"]
    minutes = flare.settle(MINUTES, minutes, *decided)
    lost = pl.col("mass") * (pl.col("efficiency") - pl.col("working_efficiency"))
    return Flare(flare, frame, minutes.with_columns(lost=lost), tests, years)


def _weighted_mean(minutes: pl.DataFrame, efficiency: pl.Expr) -> float | None:
    """Return the mean over the methane of the intervals that have an efficiency."""
    mass = sum_of(minutes, pl.col("mass").filter(efficiency.is_not_null()))
    return sum_of(minutes, pl.col("mass") * efficiency) / mass if mass > 0 else None


def _length_of_run(value: pl.Expr) -> pl.Expr:
    """Return, for each interval, the hours for which its value lasts without a change."""
    return value.rle().struct.field("len").gather(value.rle_id()) * pl.col("hours")


def _exhaust_columns(flare: FlareSetting, frame: pl.DataFrame) -> pl.DataFrame:
    refuse_wet_analysis(flare)
    methane, oxygen = exhaust_fractions(flare)
    lit = pl.col(operating_column(flare.device))
    columns = frame.with_columns(exhaust_methane=methane).select(
        "exhaust_methane",
        logged_oxygen=reading_and_error(flare, "exhaust oxygen")[0],
        exhaust_oxygen=oxygen,
        exhaust_unchanged=hours_unchanged(pl.col("exhaust_methane"), lit),
    )
    workings = Combustion(flare).workings(frame.lazy())
    return columns.hstack(workings.select(unburnt=pl.col("F_CH4_EG") / 1000).collect())
