"""Each interval's inputs and workings under plain headings, and the signals worth a chart."""

import polars as pl

from checker.calculations.mass_flow.calculation import DESTROYED, StreamCalculation
from checker.calculations.mass_flow.devices import operating_column
from checker.calculations.mass_flow.equations import IS_ACTUAL
from checker.calculations.mass_flow.method import Method
from checker.calculations.mass_flow.sensors import slots_served, within
from checker.calculations.mass_flow.tables import INTERVALS
from checker.project.logs import Flow, PressureColumn
from checker.project.quantities import Quantity
from checker.readers.values.channels import AMBIENT
from checker.result.streams import ReadingSource, Signal

# The heading in intervals.csv of each step of the calculation, in the order of the columns.
_STEP_HEADINGS = {
    "dry_molar_mass": "eq3_dry_molar_mass_kg_kmol",
    "normal_dry_density": "eq2_normal_dry_density_kg_m3",
    "saturation_pressure": "saturation_pressure_Pa",
    "absolute_humidity": "eq1_eq4_absolute_humidity_kg_kg",
    "water_fraction": "eq8_water_fraction",
    "dry_mass_flow": "eq14_dry_mass_flow_kg_h",
    "dry_density": "eq13_dry_density_kg_m3",
    "dry_volume_flow": "eq7_eq12_dry_volume_flow_m3_h",
    "gas_density": "eq6_gas_density_kg_m3",
    "wet_molar_mass": "eq17_wet_molar_mass_kg_kmol",
    "wet_density": "eq16_wet_density_kg_m3",
    "wet_volume_flow": "eq11_eq15_normal_wet_flow_m3_h",
    "normal_gas_density": "eq10_normal_gas_density_kg_m3",
}


def headings(method: Method) -> dict[str, str]:
    """Return the heading in intervals.csv of each column whose name there differs."""
    return _STEP_HEADINGS | {
        "flow": f"flow_{method.flow_unit.replace('/', '_')}",
        "temperature": "temperature_K",
        "pressure": "pressure_Pa",
        "moisture": "moisture_kg_m3",
        "mass_flow": "F_kg_h",
        "mass": "mass_t",
    }


def _heading(calculation: StreamCalculation, column: str) -> str:
    return headings(calculation.method).get(column, column)


def ambient_pressure(calculation: StreamCalculation) -> pl.Expr | None:
    """Return the air pressure that was added to each gauge reading, if there are any, in Pa."""
    setting, added = calculation.setting, None
    pressure = setting.stream.readings.pressure
    for entry in pressure.entries if pressure else ():
        if entry.ambient:
            air = pl.lit(entry.ambient.value) if isinstance(entry.ambient, Quantity) else AMBIENT
            serves = within([slots_served(setting.grid, entry)])
            added = pl.when(serves).then(air).otherwise(added)
    return added


def sources(calculation: StreamCalculation) -> list[ReadingSource]:
    """Return the column, unit and instrument that each reading came from, span by span."""
    setting, grid = calculation.setting, calculation.setting.grid
    found = []
    for name, reading in setting.readings.items():
        for entry in reading.entries if f"logged_{name}" in calculation.intervals else ():
            first, stop = slots_served(grid, entry)
            start, end = (
                min(max(grid.origin + slot * grid.step, grid.origin), grid.finish)
                for slot in (first, stop)
            )
            unit = setting.unit_of(name, entry)
            source = ReadingSource(
                reading=name,
                column=f"logged_{_heading(calculation, name)}",
                start=grid.moment(start),
                end=grid.moment(end),
                heading=entry.column,
                instrument=entry.instrument,
                unit=entry.unit.symbol if name == "pressure" else unit.symbol,
                scale=unit.scale,
                offset=unit.offset,
                gauge=isinstance(entry, PressureColumn) and entry.ambient is not None,
                counter=isinstance(entry, Flow) and entry.totaliser,
                hold=entry.hold and str(entry.hold),
            )
            found += [source] if start < end else []
    return found


def interval_sheet(calculation: StreamCalculation) -> pl.LazyFrame:
    """Return the rows of intervals.csv. Nothing is computed until they are asked for."""
    method, frame, stream = calculation.method, calculation.intervals, calculation.setting.stream
    workings = method.workings(frame.lazy().rename({"mass_flow": "F_kg_h"}))
    readings = {n: _heading(calculation, n) for n in ("flow", "temperature", "pressure")}
    readings |= {name: name for name in method.fractions}
    option = pl.col("option")
    steps = [
        pl.when(option.is_in(list(method.steps[name]))).then(name).alias(heading)
        for name, heading in _STEP_HEADINGS.items()
        if method.covered and name in method.steps
    ]
    if {method.declared, method.wet} & set("ABDE"):
        moisture = pl.when(option.is_in(list("ABDE"))).then("moisture")
        steps.insert(0, moisture.alias(_heading(calculation, "moisture")))
    credit = [
        *(pl.col(operating_column(device)) for device in stream.devices),
        *(column for flare in calculation.flares for column in flare.sheet_columns),
        pl.col("efficiency"),
        pl.col("creditable").alias("creditable_t"),
        DESTROYED.alias("destroyed_t"),
    ]
    claimed = [pl.col("claimed_flow").alias("claimed_F_kg_h")] if stream.claimed.flow else []
    ambient = ambient_pressure(calculation)
    return workings.select(
        *("start", "end", "hours", "status", "reason", "option", "humidity"),
        *(pl.col(f"logged_{name}").alias(f"logged_{text}") for name, text in readings.items()),
        *(pl.col(name).alias(text) for name, text in readings.items()),
        *([] if ambient is None else [ambient.alias("ambient_Pa")]),
        *([IS_ACTUAL] if method.mixed else []),
        *steps,
        "F_kg_h",
        pl.col("mass").alias("mass_t"),
        *(credit if stream.devices else []),
        *claimed,
        _first_source(calculation.log.trace),
    ).unnest("source")


def _first_source(trace: pl.DataFrame) -> pl.Expr:
    """Look up each interval's first `file` and `row`. A join would double the memory in use."""
    kind = pl.Struct({"file": pl.String, "row": trace.schema["row"]})

    def look_up(starts: pl.Series) -> pl.Series:
        at = trace["start"].search_sorted(starts, "left")
        found = trace[at.set(at == trace.height, None)]
        rows = pl.when(pl.col("start") == starts).then(pl.col("file", "row"))
        return found.select(rows).to_struct().cast(kind)

    return pl.col("start").map_batches(look_up, kind, is_elementwise=True).alias("source")


def signals(calculation: StreamCalculation, applied: set[str]) -> list[Signal]:
    """Return the readings to chart, with the limits of the rules whose ids are in `applied`."""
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
