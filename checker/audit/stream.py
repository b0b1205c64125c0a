"""Audit one stream, which gives the rules more facts and the result more parts."""

from collections.abc import Sequence

from checker.audit.claim.explain import explain
from checker.audit.crosschecks import CrossCheck, cross_check
from checker.audit.doubts.declarations import equipment_facts, file_facts, warming_potential_facts
from checker.audit.doubts.double_counting import overlap_facts
from checker.audit.doubts.levels import level_facts
from checker.audit.doubts.range_floors import range_facts
from checker.audit.doubts.resting_tonnes import doubtful_tonnes
from checker.audit.doubts.zeros import zero_facts
from checker.audit.forensics.excerpts import describe
from checker.audit.forensics.search import Search
from checker.audit.forensics.stretches import Examination, examine
from checker.audit.logged_columns import logged_columns
from checker.calculations.mass_flow.audit_tables import STRETCHES
from checker.calculations.mass_flow.calculation import StreamCalculation
from checker.engine.tables import Facts
from checker.frozen import Frozen
from checker.result.findings import Finding
from checker.result.streams import StreamResult


class Audit(Frozen):
    """What a sceptical look at one stream's evidence found. It changes no tonnes."""

    calculation: StreamCalculation
    examinations: list[Examination]
    cross_checks: list[CrossCheck]
    doubts: list[Facts]

    @classmethod
    def of(
        cls,
        calculation: StreamCalculation,
        searches: Sequence[Search],
        all_streams: Sequence[StreamCalculation],
    ) -> "Audit":
        columns = logged_columns(calculation)
        doubts = [
            *level_facts(calculation, columns),
            *zero_facts(calculation, columns),
            range_facts(calculation, columns),
            equipment_facts(calculation),
            warming_potential_facts(calculation),
            overlap_facts(calculation, all_streams),
            file_facts(calculation, all_streams),
        ]
        examinations = [examine(calculation, search) for search in searches]
        return cls(calculation, examinations, cross_check(calculation, all_streams), doubts)

    def facts(self) -> list[Facts]:
        """Return the tables for the rules to judge."""
        return [
            *(facts for signal in self.examinations for facts in signal.facts(self.calculation)),
            *(check.facts(self.calculation) for check in self.cross_checks),
            *self.doubts,
        ]

    def complete(self, stream: StreamResult, findings: list[Finding]) -> StreamResult:
        """Return the stream's result with the audit's parts, some of which follow the findings."""
        calculation = self.calculation
        rules = calculation.setting.pack.rules
        forensic = {rule.text.id for rule in rules if rule.text.table == STRETCHES.name}
        raised = [f for f in findings if f.rule in forensic and f.stream == stream.id]
        parts = {
            "doubtful_t": doubtful_tonnes(calculation, findings),
            "claim": explain(calculation, stream.claim),
            "examined": [describe(calculation, signal, raised) for signal in self.examinations],
            "comparisons": [month for check in self.cross_checks for month in check.comparisons()],
        }
        return stream.model_copy(update=parts)
