"""The audit of one stream: more facts for the rules, and more parts for the result."""

from dataclasses import dataclass

from checker.audit.claim.explain import explain
from checker.audit.forensics.excerpts import describe
from checker.audit.forensics.stretches import Examination, examine
from checker.engine.tables import Facts
from checker.facts.gas.calculation import StreamCalculation
from checker.facts.gas.tables import STRETCHES
from checker.result.findings import Finding
from checker.result.streams import StreamResult


@dataclass(frozen=True)
class Audit:
    calculation: StreamCalculation
    examinations: list[Examination]

    @classmethod
    def of(cls, calculation: StreamCalculation) -> "Audit":
        return cls(calculation, examine(calculation))

    def facts(self) -> list[Facts]:
        return [examination.facts(self.calculation) for examination in self.examinations]

    def complete(self, stream: StreamResult, findings: list[Finding]) -> StreamResult:
        calculation = self.calculation
        rules = calculation.setting.pack.rules
        forensic = {rule.text.id for rule in rules if rule.text.table == STRETCHES.name}
        raised = [f for f in findings if f.rule in forensic and f.stream == stream.id]
        parts = {
            "claim": explain(calculation, stream.claim.figures),
            "examined": [describe(calculation, signal, raised) for signal in self.examinations],
        }
        return stream.model_copy(update=parts)
