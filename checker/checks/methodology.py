"""Turn the streams' tonnes into emission reductions, by the methodology that a project names."""

import calendar
from collections.abc import Sequence
from dataclasses import replace
from datetime import timedelta
from typing import Any

from checker.calculations.mass_flow import tables as mass_flow
from checker.calculations.mass_flow.assessment import Assessment
from checker.checks.electricity_meters import Meter, examine_meters, unused_meters
from checker.checks.job import Job
from checker.checks.stream_facts import WHOLE_HOUR, StreamFacts
from checker.engine.pack import Pack
from checker.engine.phrases import join_words
from checker.engine.tables import Facts, Table
from checker.frozen import Frozen
from checker.methodology.claims import TOTAL, ClaimedReductions
from checker.methodology.declared_inputs import declared_inputs
from checker.methodology.equations import Equations
from checker.methodology.input_model import read_inputs
from checker.methodology.input_values import InputValues, records_in
from checker.methodology.listing import notices_of
from checker.methodology.reductions import add_up, describe_reductions, describe_vintage
from checker.methodology.sheet import Evidence, Row, Sheet
from checker.methodology.tables import (
    CLAIMS,
    GWP_COLUMNS,
    INTERVALS,
    METHODOLOGY,
    SHOWN_UNITS,
    VINTAGES,
)
from checker.project.model import Model
from checker.project.period import Vintage
from checker.readers.time.grid import Grid
from checker.result import reductions as result
from checker.result.streams import StreamResult
from checker.standards import built_in_methodologies, open_standard

_DAYS_A_YEAR = 365


class WorkedMethodology(Frozen):
    """The reductions, and the facts that the methodology's own rules judge."""

    reductions: result.Reductions
    facts: list[Facts]
    streams: list[StreamFacts]
    meter_facts: list[Facts]  # for the standard, whose calibration rules judge the meters

    def with_whole_hours(self, results: Sequence[StreamResult]) -> list[StreamResult]:
        """Add to each stream's exported intervals which of them count, if the pack asks that."""
        return [
            each.model_copy(update={"intervals": each.intervals.with_columns(stream.whole_hours)})
            if stream.constants["devices"] and stream.equations.uses(WHOLE_HOUR)
            else each
            for each, stream in zip(results, self.streams, strict=True)
        ]


class Methodology(Frozen):
    """A methodology with the project's inputs. All of this is checked before any log is read."""

    job: Job
    equations: Equations
    given: Model
    evidence: dict[Vintage, Evidence]  # the streams' intervals are still to be added
    claimed: dict[str, float]  # by vintage, or for the total
    meters: list[Meter]

    @property
    def pack(self) -> Pack:
        return self.equations.pack

    @classmethod
    def of(cls, job: Job) -> "Methodology":
        """Load the pack that the project names, and read its inputs."""
        project, pack = job.project, _open_pack(job)
        equations = Equations.of(pack, VINTAGES.name, SHOWN_UNITS)
        given = read_inputs(project.methodology, pack.text.inputs, job.read_table)
        meters = examine_meters(job, list(records_in(given)))
        evidence = _evidence(job, equations, given, meters)
        return cls(job, equations, given, evidence, _claimed(job, pack), meters)

    def work_out(self, assessments: Sequence[Assessment]) -> WorkedMethodology:
        """Work each vintage from the recomputed streams."""
        streams = [StreamFacts(each, self.equations, self.job.inputs) for each in assessments]
        declarations = [facts for stream in streams for facts in stream.declarations()]
        sheets, vintages = {}, []
        for vintage, evidence in self.evidence.items():
            tables = [*declarations, *(stream.intervals_in(vintage) for stream in streams)]
            sheet = Sheet(self.equations, replace(evidence, tables=tables))
            sheets[str(vintage.year)] = sheet
            vintages.append(self._describe(sheet, vintage, streams))
        reductions = describe_reductions(list(sheets.values()), vintages)

        completed: dict[str, Any] = {
            "inputs": list(declared_inputs(self.given, self.pack.text.inputs)),
            "caveats": notices_of(self.pack.text),
        }
        facts = [*declarations, *(stream.intervals for stream in streams)]
        facts += self._input_facts(list(sheets.values()))
        if self.claimed:
            claim = self._claim(sheets)
            completed |= {"claim": claim.claim(), "claimed_t": claim.total}
            place = self.job.project.methodology.claimed.place_of("reductions")
            rows = [row | {"file": place.file, "row": place.row} for row in claim.rows()]
            facts.append(Facts(CLAIMS, CLAIMS.frame(rows)))
        meter_facts = [each for meter in self.meters for each in self._meter_facts(meter, sheets)]
        reductions = reductions.model_copy(update=completed)
        return WorkedMethodology(reductions, facts, streams, meter_facts)

    def _meter_facts(self, meter: Meter, sheets: dict[str, Sheet]) -> list[Facts]:
        """A meter's effect is the difference that its correction makes to the reductions."""
        effect = None
        if meter.was_overdue:
            others = [other for other in self.meters if other is not meter]
            inputs = _evidence(self.job, self.equations, self.given, others).values()
            pairs = zip(sheets.values(), inputs, strict=True)
            without = add_up(sheet.with_inputs(each).total("reductions") for sheet, each in pairs)
            with_it = add_up(sheet.total("reductions") for sheet in sheets.values())
            effect = None if with_it is None or without is None else with_it - without
        return meter.facts(effect, [vintage.year for vintage in self.evidence])

    def _describe(
        self, sheet: Sheet, vintage: Vintage, streams: Sequence[StreamFacts]
    ) -> result.Vintage:
        year, last_day = str(vintage.year), (vintage.end - timedelta(microseconds=1)).date()
        described = describe_vintage(sheet, year, vintage.start.date(), last_day)
        by_id = {stream.constants["stream"]: stream for stream in streams}
        summed = {
            part.id: by_id[part.stream].plain_sum(vintage, total.row.names, part.value)
            for name, total in self.equations.sums.items()
            for part in map(sheet.cells.__getitem__, sheet.cells[name].parts)
            if part.stream and part.value and total.text.table == INTERVALS.name
        }
        terms = [t.model_copy(update={"summed": summed.get(t.id)}) for t in described.terms]
        claimed = self.claimed.get(year, self.claimed.get(TOTAL) if self._one_vintage else None)
        return described.model_copy(update={"terms": terms, "claimed_t": claimed})

    @property
    def _one_vintage(self) -> bool:
        return len(self.evidence) == 1

    def _input_facts(self, sheets: Sequence[Sheet]) -> list[Facts]:
        """Return the table of vintages, and one table for each input that is a list."""
        text, tables = self.pack.text, self.pack.calculation.by_name
        units = {name: entry.unit for name, entry in text.inputs.items() if entry.is_number}
        units |= {name: entry.unit for name, entry in (text.sums | text.figures).items()}
        facts = [self._facts(tables[VINTAGES.name], [sheet.values for sheet in sheets], units)]
        for name, entry in text.inputs.items():
            if entry.is_list:
                rows = [line.row for each in self.evidence.values() for line in each.lines[name]]
                units = {key: field.unit for key, field in entry.fields.items() if field.is_number}
                facts.append(self._facts(tables[name], rows, units))
        return facts

    def _facts(self, table: Table, rows: list[Row], units: dict[str, Any]) -> Facts:
        project = self.job.project
        grid = Grid(project.period.start, project.period.end, 1, project.timezone)
        timed = [
            row | {key: grid.moment(grid.instant(row[key])) for key in ("start", "end")}
            for row in rows
        ]
        spans = {c.name: SHOWN_UNITS["days"] for c in table.columns if c.kind == "duration"}
        return Facts(table, table.frame(timed, grid.zone), units=spans | SHOWN_UNITS | units)

    def _claim(self, sheets: dict[str, Sheet]) -> ClaimedReductions:
        """The mass flow tool sets the threshold of materiality, here from the yearly reductions."""
        project, standard = self.job.project, self.job.pack
        total = add_up(sheet.total("reductions") for sheet in sheets.values())
        yearly = None if total is None else total * _DAYS_A_YEAR / project.period.span.days
        row = mass_flow.CLAIMS.frame([{"scale": project.project.scale, "yearly_emissions": yearly}])
        settled = standard.settle(mass_flow.CLAIMS, row, "materiality", {})
        own = "claim_tolerance" in self.pack.text.parameters
        tolerance = (self.pack if own else standard).value("claim_tolerance")
        return ClaimedReductions(self.claimed, sheets, tolerance, settled["materiality"].item())


def _open_pack(job: Job) -> Pack:
    block = job.project.methodology
    if block.pack is None:
        key = "claimed" if "claimed" in block.model_fields_set else "inputs"
        raise block.place_of(key).refuse(
            f"methodology.{key}: this needs 'pack', to say which methodology it is for. "
            + _built_in()
        )
    place = block.place_of("pack")
    pack = open_standard(block.pack, place, job.inputs)
    if pack.calculation.name != METHODOLOGY.name:
        raise place.refuse(
            f"methodology.pack: {pack.text.id} is not a methodology that is built on a mass flow "
            f"tool. {_built_in()} A pack of your own needs 'calculation: methodology'."
        )
    for name in sorted(pack.text.rules.keys() & job.pack.text.rules.keys()):
        raise pack.text.rules[name].place.refuse(
            f"rule '{name}': {job.pack.text.id} has a rule with this id. Choose another."
        )
    return pack


def _built_in() -> str:
    names = ", ".join(pack.text.id for pack in built_in_methodologies())
    return f"The built-in ones are: {names}."


def _vintage_row(job: Job, equations: Equations, vintage: Vintage) -> Row:
    block = job.project.methodology
    place = block.place_of("inputs")
    row: Row = {
        "vintage": str(vintage.year),
        "start": vintage.start,
        "end": vintage.end,
        "file": place.file,
        "row": place.row,
        "days": vintage.days * 24,
        "year_share": vintage.days / (_DAYS_A_YEAR + calendar.isleap(vintage.year)),
        "scale": job.project.project.scale,
    }
    for gas, column in GWP_COLUMNS.items():
        row[column] = block.gwp_in(gas, vintage.year)
        if row[column] is None and equations.uses(column):
            raise block.place_of("gwp").refuse(
                f"methodology.gwp: {equations.pack.text.id} needs the global warming potential of "
                f"{gas} that applies to this period. Add it, as in gwp: {{{gas}: ...}}."
            )
    return row


def _evidence(
    job: Job, equations: Equations, given: Model, meters: Sequence[Meter]
) -> dict[Vintage, Evidence]:
    """Return each vintage's inputs, corrected for the errors of these meters."""
    period = job.project.period
    errors = {id(record): share for meter in meters for record, share in meter.errors}
    unused = join_words(unused_meters(job, list(records_in(given)))) or None
    evidence = {}
    for vintage in period.vintages:
        values = InputValues(equations.pack, period, vintage, lambda r: errors.get(id(r), 0.0))
        row = _vintage_row(job, equations, vintage) | {"unused_meters": unused}
        row, lines, notes = values.fill(given, row)
        evidence[vintage] = Evidence(row, lines=lines, notes=notes)
    return evidence


def _claimed(job: Job, pack: Pack) -> dict[str, float]:
    claim, period = job.project.methodology.claimed, job.project.period
    written, place = claim.reductions, claim.place_of("reductions")
    if written is None:
        return {}
    if not any(rule.table == CLAIMS.name for rule in pack.text.rules.values()):
        raise place.refuse(
            f"claimed.reductions: {pack.text.id} has no rule on the table 'claims', so nothing "
            "would judge this claim. Add such a rule to the pack."
        )
    if not isinstance(written, dict):
        return {TOTAL: written.value}
    for year in sorted(written.keys() - {vintage.year for vintage in period.vintages}):
        raise place.refuse(f"claimed.reductions: {year} lies outside the period, {period}.")
    return {str(year): written[year].value for year in sorted(written)}
