"""One test run's emission factor: as given, by mass balance (Annex 2) or by helium (Annex 3)."""

from collections.abc import Sequence
from dataclasses import dataclass, field
from datetime import date
from itertools import pairwise
from statistics import fmean

from checker.calculations.common import origin
from checker.calculations.kilns import annex_equations as annex
from checker.calculations.kilns.setting import Row, Setting, thousandfold
from checker.calculations.kilns.tables import ANALYSES, RUNS
from checker.calculations.kilns.wood import dry_wood
from checker.project.charcoal.runs import Analysis, Cycle, GasSample, Helium, MassBalance, Run
from checker.result.charcoal import KilnRun
from checker.units.table import ATMOSPHERE, ICE_POINT


@dataclass
class WorkedRun:
    row: Row  # of the runs table
    analyses: list[Row] = field(default_factory=list)
    workings: Row = field(default_factory=dict)  # further fields of its result
    # The numbers of each gas analysis, without its time, by which a copied run is recognised.
    readings: list[tuple[float, ...]] = field(default_factory=list)

    def result(self) -> KilnRun:
        row = self.row
        masses = ("dry_wood", "methane", "printed_gas", "balanced_gas", "gas")
        return KilnRun(
            id=row["run"],
            method=row["method"],
            factor_kg_t=thousandfold(row["factor"]),
            kept=bool(row["kept"]),
            same_as=None if row["counted"] else row["same_as"],
            **{f"{name}_kg": thousandfold(row[name]) for name in masses},
            **self.workings,
        )


def work_run(setting: Setting, run: Run, about: Row) -> WorkedRun:
    """Work out one run's factor. `about` has the run's `subject`, `side`, `family` and `run`."""
    worked = WorkedRun(about | origin(run), workings={"source": str(run.place)})
    if run.mass_balance:
        _by_mass_balance(setting, run.mass_balance, worked)
    elif run.helium:
        _by_helium(setting, run.helium, worked)
    else:
        worked.row["method"] = "factor"
    (row,) = setting.settle_rows(RUNS, [worked.row], "possible")
    if row["possible"]:
        row["factor"] = run.factor.value if run.factor else _per_wood(row)
    else:
        objections = setting.objections(RUNS, [row], "possible")
        worked.workings["why_not"] = ", ".join(objections)
    worked.row = row
    return worked


def _per_wood(row: Row) -> float | None:
    return None if row["methane"] is None else row["methane"] / row["dry_wood"]


def _by_mass_balance(setting: Setting, test: MassBalance, run: WorkedRun) -> None:
    run.row |= {"method": "mass_balance", "charcoal": test.charcoal.value}
    readings = [
        {
            "gases": sum(sample.analysed.values()),
            "methane": sample.CH4.value,
            "hydrogen_analysed": sample.H2 is not None,
        }
        for sample in test.samples
    ]
    run.readings = [
        _rounded(s.condensate.value, s.volume.value, s.CO2.value, s.CO.value, s.CH4.value)
        for s in test.samples
    ]
    if not _take_evidence(setting, test, test.samples, readings, run):
        return
    gas, methane, nitrogen = zip(*(_weigh(setting, s) for s in test.samples), strict=True)
    condensed_ratio = sum(sample.condensate.value for sample in test.samples) / sum(gas)
    terms = (
        test.wood.mass.value - test.charcoal.value,
        test.wood_nitrogen.value * run.row["dry_wood"],
        test.charcoal_nitrogen.value * test.charcoal.value,
        condensed_ratio,
        fmean(nitrogen),
        setting.pack.value("air_nitrogen"),
    )
    run.row["printed_gas"] = annex.printed_gas_mass(*terms)
    run.row["balanced_gas"] = annex.balanced_gas_mass(*terms)
    (run.row,) = setting.settle_rows(RUNS, [run.row], "gas")
    run.row["methane"] = None if run.row["gas"] is None else fmean(methane) * run.row["gas"]
    run.workings |= {
        "condensed_ratio": condensed_ratio,
        "methane_share": fmean(methane),
        "nitrogen_share": fmean(nitrogen),
    }


def _weigh(setting: Setting, sample: GasSample) -> tuple[float, float, float]:
    """Return the tonnes of gas in the gasometer, and its mass fractions of methane and nitrogen."""
    value, fractions = setting.pack.value, sample.fractions
    volume = value("balance_molar_volume")
    masses = {gas: value(f"balance_mass_{gas}") for gas in fractions}
    density = annex.gas_density([(fractions[gas], masses[gas]) for gas in fractions], volume)
    kilograms = annex.gasometer_mass(
        sample.temperature.value - ICE_POINT,
        sample.pressure.value / ATMOSPHERE,
        sample.volume.value,
        density,
        value("balance_ice_point"),
    )
    methane, nitrogen = (
        annex.mass_fraction(fractions[gas], masses[gas], volume, density) for gas in ("CH4", "N2")
    )
    return kilograms / 1000, methane, nitrogen


def _by_helium(setting: Setting, test: Helium, run: WorkedRun) -> None:
    value = setting.pack.value
    analyses = sorted(test.analyses, key=lambda analysis: setting.clock(analysis.time))
    helium = [analysis.He.value for analysis in analyses]
    run.row |= {
        "method": "helium",
        "purity": test.purity.value,
        "least_helium": min(helium),
        "most_helium": max(helium),
    }
    readings = [
        {"gases": a.He.value + a.CH4.value, "methane": a.CH4.value, "helium": a.He.value}
        for a in analyses
    ]
    run.readings = [_rounded(a.He.value, a.CH4.value) for a in analyses]
    background = value("helium_background")
    # A pack may withdraw the rule on the background, but the equation would still have no value.
    if not _take_evidence(setting, test, analyses, readings, run) or min(helium) <= background:
        return
    flows = [
        annex.methane_flow(
            annex.flue_gas_flow(test.injection.value, test.purity.value, a.He.value, background),
            a.CH4.value,
            value("tracer_mass_CH4"),
            value("tracer_molar_volume"),
        )
        for a in analyses
    ]
    kilograms = annex.trapezoids([setting.clock(a.time) for a in analyses], flows)
    run.row["methane"] = kilograms / 1000 * value("tracer_fugitive_factor")


def _take_evidence(
    setting: Setting,
    test: Cycle,
    analyses: Sequence[GasSample | Analysis],
    readings: list[Row],
    run: WorkedRun,
) -> bool:
    """Record the run's wood, timing and analyses, and return whether the analyses can be used."""
    wood = dry_wood(test.wood, run.row["side"])
    about = {name: run.row[name] for name in ("side", "family", "run", "method")}
    about["subject"] = "{subject}: {family}, run {run}".format_map(run.row)
    rows = [
        about | origin(analysis) | reading | _when_made(setting, test, analysis)
        for analysis, reading in zip(analyses, readings, strict=True)
    ]
    run.analyses = setting.settle_rows(ANALYSES, rows, "possible")
    possible = all(row["possible"] and row["gases"] > 0 for row in run.analyses)
    run.row |= {"dry_wood": wood.mass, "moisture": wood.moisture, **wood.evidence}
    run.row["analyses_possible"] = possible
    run.workings |= {
        "analyses": len(analyses),
        "moisture": wood.moisture,
        "moisture_classes": wood.classes,
    }
    if times := _times(setting, analyses):
        run.row |= _timing(setting, test, times)
        run.workings["hours"] = times[-1] - times[0]
    return possible


def _times(setting: Setting, analyses: Sequence[GasSample | Analysis]) -> list[float]:
    """Return the analyses' times in order, or no times at all if an analysis lacks its own."""
    seen: dict[float, GasSample | Analysis] = {}
    for analysis in analyses:
        if not analysis.time:
            return []
        first = seen.setdefault(setting.clock(analysis.time), analysis)
        if first is not analysis:
            raise analysis.place.refuse(
                f"this run already has an analysis at {analysis.time:%Y-%m-%d %H:%M} "
                f"({first.place}). Correct the time, or keep one."
            )
    return sorted(seen)


def _timing(setting: Setting, test: Cycle, times: list[float]) -> Row:
    ignition, sealing = _ends(setting, test)
    return {
        "longest_gap": max((_elapsed(*pair) for pair in pairwise(times)), default=0.0),
        "late_start": None if ignition is None else _elapsed(ignition, times[0]),
        "early_stop": None if sealing is None else _elapsed(times[-1], sealing),
    }


def _when_made(setting: Setting, test: Cycle, analysis: GasSample | Analysis) -> Row:
    if analysis.time is None:
        return {}
    made, (ignition, sealing) = setting.clock(analysis.time), _ends(setting, test)
    early = 0.0 if ignition is None else _elapsed(made, ignition)
    late = 0.0 if sealing is None else _elapsed(sealing, made)
    return {"outside_run": early + late, "in_future": analysis.time.date() > date.today()}


def _ends(setting: Setting, test: Cycle) -> tuple[float | None, float | None]:
    """Return the times of ignition and of sealing, in hours."""
    ignition, sealing = (setting.clock(t) if t else None for t in (test.ignition, test.sealing))
    if ignition is not None and sealing is not None and sealing <= ignition:
        raise test.place_of("sealing").refuse("the kiln is sealed before its 'ignition'.")
    return ignition, sealing


def _elapsed(start: float, end: float) -> float:
    """Return the hours from one time to a later one, rounded so that a limit is met exactly."""
    return max(round((end - start) * 3600), 0) / 3600


def _rounded(*numbers: float) -> tuple[float, ...]:
    """Round numbers so that they are equal in whichever unit they were written."""
    return tuple(float(f"{number:.9g}") for number in numbers)
