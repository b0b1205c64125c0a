"""The audit of one stream: more facts for the rules, and more parts for the result."""

from collections.abc import Sequence
from dataclasses import dataclass

from checker.audit.claim.explain import explain
from checker.audit.crosschecks import CrossCheck, cross_check
from checker.audit.forensics.excerpts import describe
from checker.audit.forensics.stretches import Examination, examine
from checker.calculations.mass_flow.calculation import StreamCalculation
from checker.calculations.mass_flow.tables import STRETCHES
from checker.engine.tables import Facts
from checker.result.findings import Finding
from checker.result.streams import StreamResult


@dataclass(frozen=True)
class Audit:
    calculation: StreamCalculation
    examinations: list[Examination]
    cross_checks: list[CrossCheck]

    @classmethod
    def of(
        cls, calculation: StreamCalculation, all_streams: Sequence[StreamCalculation]
    ) -> "Audit":
        return cls(calculation, examine(calculation), cross_check(calculation, all_streams))

    def facts(self) -> list[Facts]:
        parts: list[Examination | CrossCheck] = [*self.examinations, *self.cross_checks]
        return [part.facts(self.calculation) for part in parts]

    def complete(self, stream: StreamResult, findings: list[Finding]) -> StreamResult:
        calculation = self.calculation
        rules = calculation.setting.pack.rules
        forensic = {rule.text.id for rule in rules if rule.text.table == STRETCHES.name}
        raised = [f for f in findings if f.rule in forensic and f.stream == stream.id]
        parts = {
            "claim": explain(calculation, stream.claim.figures),
            "examined": [describe(calculation, signal, raised) for signal in self.examinations],
            "comparisons": [month for check in self.cross_checks for month in check.comparisons()],
        }
        return stream.model_copy(update=parts)
