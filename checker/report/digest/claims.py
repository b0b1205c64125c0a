"""What accounts for a claim that differs from the recomputed figure."""

from checker.frozen import Frozen
from checker.report import formats
from checker.report.digest.tonnes import WHOLE_PROJECT
from checker.result import Result
from checker.result.claims import Claim


class Explained(Frozen):
    stream: str
    sentence: str
    causes: list[tuple[str, float]]  # each mistake, and the tonnes that it adds to the claim

    @property
    def lines(self) -> list[str]:
        unit = "tCO2e" if self.stream == WHOLE_PROJECT else "t"
        return [
            f"{cause.removesuffix('.')} ({formats.tonnes(amount, unit, signed=True)})."
            for cause, amount in self.causes
        ]


def claims_by_subject(result: Result) -> list[tuple[str, Claim]]:
    """Return each claim with its subject: the whole project's first, and then each stream's."""
    whole = result.reductions or result.charcoal
    claims = [(WHOLE_PROJECT, whole.claim)] if whole else []
    return claims + [(stream.id, stream.claim) for stream in result.streams]


def explanations(result: Result) -> list[Explained]:
    """Return what accounts for each claim that differs from the recomputed figure."""
    found = []
    for subject, claim in claims_by_subject(result):
        explained = [("", claim.explanation)] if claim.explanation else []
        explained = explained or [
            (f"{part.label}: ", part.explanation) for part in claim.parts if part.explanation
        ]
        causes = [
            (label + cause.text, next(iter(cause.tonnes.values())))
            for label, explanation in explained
            for cause in explanation.causes
        ]
        if causes:
            these = "These mistakes" if causes[1:] else "This mistake"
            lead = f"{these} would give the claimed total, though a total can agree by luck:"
            if all(explanation.by_interval for _, explanation in explained):
                lead = f"{these} would reproduce the claim, interval by interval:"
            found.append(Explained(subject, lead, causes))
        elif claim.mistakes_tried:
            found.append(Explained(subject, "No known mistake explains the difference.", []))
    return found
