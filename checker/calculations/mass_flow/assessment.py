"""A calculated stream as facts for the rules, and as figures for the result."""

from collections.abc import Sequence

import polars as pl

from checker.calculations.common import cells_of
from checker.calculations.flaring import calculation as flaring
from checker.calculations.mass_flow import export, registers, tables, uncertainty
from checker.calculations.mass_flow.bridge import Bridge, build_bridge
from checker.calculations.mass_flow.calculation import StreamCalculation
from checker.calculations.mass_flow.calibration import Record
from checker.calculations.mass_flow.calibration_facts import with_tonnes
from checker.calculations.mass_flow.claims import claim_of, find_claims
from checker.calculations.mass_flow.formula_sheet import describe_equations
from checker.calculations.mass_flow.further_readings import further_readings
from checker.calculations.mass_flow.sensors import KINDS
from checker.calculations.mass_flow.worked import work_through
from checker.engine.tables import Facts
from checker.frozen import Frozen
from checker.result.streams import StreamResult


class Assessment(Frozen):
    calculation: StreamCalculation
    bridge: Bridge
    gaps: pl.DataFrame
    claims: pl.DataFrame

    @classmethod
    def of(
        cls, calculation: StreamCalculation, all_streams: Sequence[StreamCalculation]
    ) -> "Assessment":
        return cls(
            calculation,
            build_bridge(calculation),
            registers.gaps_with_mass(calculation),
            find_claims(calculation, all_streams),
        )

    def facts(self) -> list[Facts]:
        calculation = self.calculation
        frame, served = calculation.intervals, self._served()
        instruments = [
            record.instrument.with_columns(mass=coverage["mass"].sum())
            for record, coverage in served
        ]
        profile = calculation.profile.with_columns(
            eligible_samples=calculation.samples["eligible"].sum(),
            quantified=frame["hours"].filter(frame["mass"].is_not_null()).sum(),
            mass=pl.lit(calculation.total("mass"), pl.Float64),
        )
        frames = [
            (tables.STREAMS, profile),
            (tables.INTERVALS, frame),
            (tables.INSTRUMENTS, pl.concat(instruments)),
            (tables.COVERAGE, pl.concat(coverage for _, coverage in served)),
            (tables.CALIBRATIONS, pl.concat(record.calibrations for record, _ in served)),
            (tables.EXCLUSIONS, calculation.exclusions),
            (tables.CAMPAIGNS, calculation.campaigns),
            (tables.GAPS, self.gaps),
            (tables.OUTAGES, calculation.outages),
            (tables.SAMPLES, calculation.samples),
            (tables.WEEKS, self.bridge.weeks),
            (tables.CLAIMS, self.claims),
        ]
        setting, trace = calculation.setting, calculation.log.trace
        return [setting.facts(table, rows, trace) for table, rows in frames] + self._cell_facts()

    def result(self) -> StreamResult:
        """Return the stream's figures and registers, which do not depend on any finding."""
        calculation = self.calculation
        stream, method = calculation.setting.stream, calculation.method
        humidity_used = calculation.intervals["humidity"].is_not_null().any()
        standard_error, budget = uncertainty.estimate(calculation)
        return StreamResult(
            id=stream.id,
            mass_t=calculation.total("mass"),
            creditable_t=calculation.total("creditable"),
            destroyed_t=calculation.total("destroyed"),
            flare_emissions_t=flaring.emissions(calculation.flares),
            uncertainty_t=standard_error,
            hours=registers.hours(calculation.intervals),
            claim=claim_of(calculation, self.claims),
            gas=stream.gas,
            source=stream.source,
            purpose=stream.purpose,
            option=stream.option,
            humidity=method.humidity if humidity_used else None,
            equations=describe_equations(method, calculation.setting.pack)
            if method.covered
            else None,
            interval=str(stream.readings.interval),
            gwp=calculation.mean_gwp("mass"),
            co2e_t=calculation.co2e("mass"),
            creditable_co2e_t=calculation.co2e("creditable"),
            destroyed_co2e_t=calculation.co2e("destroyed"),
            adjusted_t=self.bridge.adjusted,
            bridge=self.bridge.steps,
            months=registers.months(calculation),
            years=registers.years(calculation),
            sources=export.sources(calculation),
            excluded=registers.excluded(calculation),
            worked=work_through(calculation),
            instruments=[registers.instrument(*pair) for pair in self._served()],
            campaigns=registers.campaigns(calculation),
            gaps=registers.gaps(calculation, self.gaps),
            devices=registers.devices(calculation),
            outages=registers.outages(calculation),
            weeks=registers.weeks(self.bridge.weeks),
            uncertainty_budget=budget,
            further_readings=further_readings(calculation),
            intervals=export.interval_sheet(calculation),
        )

    def with_signals(self, stream: StreamResult, applied_rules: set[str]) -> StreamResult:
        """Add the readings to chart, with the limits of the rules that judged them."""
        signals = export.signals(self.calculation, applied_rules)
        return stream.model_copy(update={"signals": signals})

    def _served(self) -> list[tuple[Record, pl.DataFrame]]:
        """Return each instrument that serves in the period, with its rows of the coverage table."""
        calculation = self.calculation
        pairs = list(zip(calculation.records, self.bridge.coverage, strict=True))
        pairs += [
            (record, with_tonnes(record.sensor, record.coverage, calculation.intervals))
            for record in calculation.flare_records
        ]
        return [(record, coverage) for record, coverage in pairs if coverage.height]

    def _cell_facts(self) -> list[Facts]:
        """Return the readings table column by column, since each has its own unit."""
        setting, faults = self.calculation.setting, self.calculation.log.faults
        facts = []
        # Two channels may read one column, as an engine's status and its output do.
        for channel in {c.heading: c for c in reversed(self.calculation.channels)}.values():
            rows = cells_of(tables.READINGS, faults, channel, setting.grid.zone)
            reading = "flow" if channel.kind == "counter" else channel.reading.partition("_")[0]
            rows = rows.with_columns(reading=pl.lit(reading if reading in KINDS else "other"))
            for (index,), cells in rows.group_by("entry", maintain_order=True):
                unit = channel.entries[index].unit
                units = {"value": unit, "limit": unit} if unit else {}
                facts.append(setting.facts(tables.READINGS, cells, units=units))
        return facts
