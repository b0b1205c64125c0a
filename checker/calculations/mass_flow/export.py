"""Each interval's inputs and workings under plain headings, and the signals worth a chart."""

import polars as pl

from checker.calculations.mass_flow.calculation import DESTROYED, StreamCalculation
from checker.calculations.mass_flow.devices import operating_column
from checker.calculations.mass_flow.tables import INTERVALS
from checker.result.streams import Signal

# Column of the workings, its heading, and the options that use it.
_WORKINGS = (
    ("moisture", "moisture_kg_m3", "ABDE"),
    ("dry_molar_mass", "eq3_dry_molar_mass_kg_kmol", "BDE"),
    ("normal_dry_density", "eq2_normal_dry_density_kg_m3", "BE"),
    ("saturation_pressure", "saturation_pressure_Pa", "BE"),
    ("absolute_humidity", "eq1_eq4_absolute_humidity_kg_kg", "BE"),
    ("water_fraction", "eq8_water_fraction", "B"),
    ("dry_mass_flow", "eq14_dry_mass_flow_kg_h", "E"),
    ("dry_density", "eq13_dry_density_kg_m3", "DE"),
    ("dry_volume_flow", "eq7_eq12_dry_volume_flow_m3_h", "ABDE"),
    ("gas_density", "eq6_gas_density_kg_m3", "ABDE"),
    ("wet_molar_mass", "eq17_wet_molar_mass_kg_kmol", "F"),
    ("wet_density", "eq16_wet_density_kg_m3", "F"),
    ("wet_volume_flow", "eq11_eq15_normal_wet_flow_m3_h", "CF"),
    ("normal_gas_density", "eq10_normal_gas_density_kg_m3", "CF"),
)


def _heading(calculation: StreamCalculation, column: str) -> str:
    flow = calculation.setting.stream.readings.flow.base_unit.symbol.replace("/", "_")
    suffixes = {"flow": f"_{flow}", "temperature": "_K", "pressure": "_Pa"}
    return column + suffixes.get(column, "")


def interval_sheet(calculation: StreamCalculation) -> pl.LazyFrame:
    """The rows of intervals.csv. Nothing is computed until they are asked for."""
    method, frame, stream = calculation.method, calculation.intervals, calculation.setting.stream
    workings = method.workings(frame.lazy().rename({"mass_flow": "F_kg_h"}))
    present = workings.collect_schema().names()
    readings = {n: _heading(calculation, n) for n in ("flow", "temperature", "pressure")}
    readings |= {name: name for name in method.fractions}
    options = {method.declared, method.wet}
    steps = [
        pl.when(pl.col("option").is_in(list(used_by)), pl.col(name).is_finite())
        .then(name)
        .alias(heading)
        for name, heading, used_by in _WORKINGS
        if name in present and options & set(used_by)
    ]
    credit = [
        *(pl.col(operating_column(device)) for device in stream.devices),
        pl.col("efficiency"),
        pl.col("creditable").alias("creditable_t"),
        DESTROYED.alias("destroyed_t"),
    ]
    claimed = [pl.col("claimed_flow").alias("claimed_F_kg_h")] if stream.claimed.flow else []
    return workings.select(
        *("start", "end", "hours", "status", "reason", "option", "humidity"),
        *(pl.col(f"logged_{name}").alias(f"logged_{text}") for name, text in readings.items()),
        *(pl.col(name).alias(text) for name, text in readings.items()),
        *steps,
        "F_kg_h",
        pl.col("mass").alias("mass_t"),
        *(credit if stream.devices else []),
        *claimed,
        _first_source(calculation.log.trace),
    ).unnest("source")


def _first_source(trace: pl.DataFrame) -> pl.Expr:
    """Each interval's first `file` and `row`. A join would take as much memory as the check."""
    kind = pl.Struct({"file": pl.String, "row": trace.schema["row"]})

    def look_up(starts: pl.Series) -> pl.Series:
        at = trace["start"].search_sorted(starts, "left")
        found = trace[at.set(at == trace.height, None)]
        rows = pl.when(pl.col("start") == starts).then(pl.col("file", "row"))
        return found.select(rows).to_struct().cast(kind)

    return pl.col("start").map_batches(look_up, kind, is_elementwise=True).alias("source")


def signals(calculation: StreamCalculation, applied: set[str]) -> list[Signal]:
    """`applied` has the ids of the rules that judged anything: their limits are drawn in."""
    setting, frame = calculation.setting, calculation.intervals
    pack, gas = setting.pack, setting.stream.gas
    found = []
    for column, label in {"flow": "Flow", "fraction": gas, "temperature": "Temperature"}.items():
        if frame[column].null_count() == frame.height:
            continue
        unit = setting.units[column]
        limits = {
            comparison.right.replace("_", " "): unit.from_base(pack.value(comparison.right))
            for rule in pack.rules
            if rule.text.table == INTERVALS.name and rule.text.id in applied
            for written in rule.require.comparisons
            for comparison in (written, written.mirrored())
            if comparison.left == column and comparison.right in pack.text.parameters
        }
        found.append(
            Signal(
                column=_heading(calculation, column),
                label=label,
                unit=unit.symbol,
                scale=unit.scale,
                offset=unit.offset,
                limits=limits,
            )
        )
    return found
