"""When the kilns' gas was flared, when it was used, and when it counts as vented."""

from functools import cached_property

import polars as pl

from checker.calculations.kilns.burners import (
    IS_METERED,
    IS_ON,
    IS_RECORDED,
    Burner,
    read_equipment,
    read_flare,
)
from checker.calculations.kilns.setting import Row, Setting, celsius
from checker.calculations.kilns.tables import BURNERS, INTERVALS
from checker.engine.sums import group_sum, sum_of
from checker.engine.tables import Facts
from checker.frozen import Frozen
from checker.project.inputs import Inputs
from checker.result.charcoal import Burning, BurningMonth, GasUse

_HOURS, _METHANE = pl.col("hours"), pl.col("methane")
_FLARED, _USED = pl.col("flared"), pl.col("used")
_BURNT = _FLARED | _USED
STATES = {"on": _BURNT, "off": ~_BURNT & IS_RECORDED, "unrecorded": ~_BURNT & ~IS_RECORDED}
_HOURS_BY_STATE = {name: _HOURS.filter(state) for name, state in STATES.items()}


class GasUses(Frozen):
    """A project's flare, its equipment that uses the gas, or both."""

    setting: Setting
    flare: Burner | None
    equipment: Burner | None

    @classmethod
    def read(cls, setting: Setting, inputs: Inputs) -> "GasUses":
        charcoal = setting.charcoal
        flare = equipment = None
        if charcoal.gas_use != "gainful":
            flare = read_flare(setting, charcoal.flare, inputs)
        if charcoal.gas_use != "flared":
            equipment = read_equipment(setting, charcoal.gainful_use, inputs)
        return cls(setting, flare, equipment)

    @property
    def burners(self) -> list[Burner]:
        return [burner for burner in (self.flare, self.equipment) if burner]

    @property
    def metered(self) -> bool:
        return bool(self.flare and self.flare.metered)

    @cached_property
    def intervals(self) -> pl.DataFrame | None:
        """Both logs side by side, with `flared` and `used`. It is None if there is no log."""
        flare, equipment = (b.intervals if b else None for b in (self.flare, self.equipment))
        if flare is None:
            return None if equipment is None else equipment.with_columns(flared=False, used=IS_ON)
        flare = flare.with_columns(flared=IS_ON, used=False)
        if equipment is None:
            return flare
        return flare.with_columns(equipment.select("operating", used=IS_ON))

    @cached_property
    def terms(self) -> Row:
        """The columns of the project's row that equations 6 and 7 use."""
        flare, equipment = (
            b.row["efficiency"] if b else None for b in (self.flare, self.equipment)
        )
        return {
            "flare_metered": self.metered,
            "flared_and_used": len(self.burners) > 1,
            "flare_efficiency": flare or 0.0,
            "use_efficiency": equipment or 0.0,
            **self._shares_of_time(),
            **self._meter_readings(),
        }

    @property
    def summed_tables(self) -> list[Facts]:
        """The metered flare's intervals, which the pack's sums add up."""
        flare = self.flare
        if flare is None or flare.intervals is None or not flare.metered:
            return []
        return [flare.setting.facts(INTERVALS, flare.intervals.with_columns(burning=IS_ON))]

    def with_emissions(self, figures: Row) -> pl.DataFrame | None:
        """Return the intervals, each with its part of the figures that the pack has worked out.

        Findings and the table of months need to know when the unburnt methane was released.
        """
        if self.intervals is None:
            return None
        gwp, bypassed = figures["gwp"], pl.lit(0.0)
        share_of_time = _HOURS / sum_of(self.intervals, _HOURS)
        methane, burnt_by_equipment = share_of_time * figures["kiln_methane"], _USED
        if self.metered:
            methane, burnt_by_equipment = _METHANE, pl.lit(False)
            if self.equipment and None not in (figures["vented_methane"], figures["metered_off"]):
                idle = (_HOURS * ~_USED / sum_of(self.intervals, _HOURS * ~_USED)).fill_nan(0)
                bypassed = idle * (figures["vented_methane"] - figures["metered_off"])
        efficiency = (
            pl.when(_FLARED)
            .then(figures["flare_efficiency"])
            .when(burnt_by_equipment)
            .then(figures["use_efficiency"])
        )
        if_burnt = self.burners[0].row["efficiency"] or 0.0
        return self.intervals.with_columns(methane=methane.cast(pl.Float64)).with_columns(
            mass=(_METHANE * (1 - efficiency.fill_null(0)) + bypassed) * gwp,
            vented_effect=-_METHANE * efficiency.is_null() * if_burnt * gwp,
            bypass_effect=-bypassed * gwp,
        )

    def facts(self, emissions: pl.DataFrame | None) -> list[Facts]:
        """Return each burner's tables. `emissions` is the result of `with_emissions`."""
        facts = []
        for burner in self.burners:
            facts += [burner.setting.facts(BURNERS, [burner.row]), *burner.cell_facts]
            if burner.log and burner.intervals is not None and emissions is not None:
                rows = burner.intervals.with_columns(self._consequences(burner, emissions))
                facts.append(burner.setting.facts(INTERVALS, rows, burner.log.trace))
        return facts

    def result(self, emissions: pl.DataFrame | None) -> GasUse:
        charcoal = self.setting.charcoal
        flare, user = charcoal.flare, charcoal.gainful_use
        names = [f"{flare.kind.title()} flare" if flare else None, user.equipment if user else None]
        logs = [declared.readings for declared in (flare, user) if declared and declared.readings]
        described = GasUse(
            use=charcoal.gas_use,
            equipment=" and ".join(filter(None, names)) or None,
            method="metered" if self.metered else "time_fraction",
            efficiency=self.burners[0].row["efficiency"] or 0.0,
            interval=str(logs[0].interval) if logs else None,
            flame_limit_c=celsius(self.setting.pack.value("flame_temperature")) if flare else None,
        )
        if emissions is None:
            return described
        unmetered = sum_of(emissions, _HOURS.filter(~IS_METERED))
        hours = {name: sum_of(emissions, each) for name, each in _HOURS_BY_STATE.items()}
        logged = {
            "hours": Burning(**hours),
            "unmetered_hours": unmetered if self.metered else 0.0,
            "months": _months(emissions),
            "intervals": _interval_sheet(emissions),
        }
        return described.model_copy(update=logged)

    def _consequences(self, burner: Burner, emissions: pl.DataFrame) -> pl.DataFrame:
        """Return the columns that say what it cost when this burner was not on."""
        effect, covered = pl.col("vented_effect"), _USED
        if self.metered and burner is self.flare:
            covered = _USED & (_METHANE == 0)  # what passes the meter reaches only the flare
        elif self.metered:
            effect, covered = pl.col("bypass_effect"), _FLARED & (pl.col("bypass_effect") == 0)
        elif burner is self.equipment:
            covered = _FLARED
            if self.flare and self.flare.log:
                effect = pl.lit(None, pl.Float64)  # the flare's finding has these tonnes
        return emissions.select("methane", "mass", vented_effect=effect, covered=covered)

    def _shares_of_time(self) -> Row:
        states = {"time_flared": _FLARED, "time_used": _USED, "time_vented": ~_BURNT}
        if self.intervals is not None:
            rows, whole = self.intervals, sum_of(self.intervals, _HOURS)
            return {name: sum_of(rows, _HOURS.filter(s)) / whole for name, s in states.items()}
        time_on = self.burners[0].row["time_on_without_log"] or 0.0
        flared, used = (time_on, 0.0) if self.flare else (0.0, time_on)
        return {"time_flared": flared, "time_used": used, "time_vented": 1 - time_on}

    def _meter_readings(self) -> Row:
        if self.intervals is None or not self.metered:
            return {}
        rate = _METHANE / _HOURS
        usual = rate.filter(_FLARED & (rate > 0)).median()
        idle = ~_FLARED | (rate < usual * self.setting.pack.value("idle_meter_rate"))
        lacking = ((usual - rate).clip(0) * _HOURS).filter(idle & ~_USED)
        has_gaps = self.intervals.select(_METHANE.has_nulls()).item()
        return {
            "metered_methane": None if has_gaps else sum_of(self.intervals, _METHANE),
            "metered_on_standby": sum_of(self.intervals, _METHANE.filter(~_USED)),
            "idle_methane": sum_of(self.intervals, lacking),
        }


def _months(frame: pl.DataFrame) -> list[BurningMonth]:
    mass = pl.col("mass")
    hours = {name: group_sum(each) for name, each in _HOURS_BY_STATE.items()}
    months = frame.group_by(month=pl.col("start").dt.date().dt.month_start()).agg(
        **hours, flaring=pl.when(~mass.has_nulls()).then(group_sum(mass))
    )
    return [
        BurningMonth(month=row["month"], hours=Burning(**row), flaring_t=row["flaring"])
        for row in months.sort("month").iter_rows(named=True)
    ]


def _interval_sheet(frame: pl.DataFrame) -> pl.LazyFrame:
    """Return the rows of intervals.csv."""
    status = pl.coalesce(pl.when(state).then(pl.lit(name)) for name, state in STATES.items())
    both = ["flared", "used"] if frame["flared"].any() and frame["used"].any() else []
    return frame.lazy().select(
        *("start", "end", "hours"),
        status.alias("status"),
        *both,
        temperature_K="temperature",
        flow_Nm3_h="flow",
        fraction="fraction",
        methane_t="methane",
        flaring_tCO2e="mass",
    )
