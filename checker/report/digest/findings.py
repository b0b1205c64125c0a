"""The numbered findings, and the words and tonnes with which each is listed."""

import math
from collections import Counter

from checker.report import formats
from checker.report.digest.claims import Explained, claims_by_subject, explanations
from checker.report.digest.tonnes import WHOLE_PROJECT
from checker.result import Result
from checker.result.findings import NumberedFinding, number_groups
from checker.result.responses import ResponseRecord


def numbered(result: Result) -> list[NumberedFinding]:
    """Return the findings as a reader sees them, the most serious first."""
    return result.numbered_findings or number_groups(result.findings, result.finding_groups)


def sentence(result: Result, finding: NumberedFinding) -> str:
    """Return a finding's headline as a sentence, with its dates and, if need be, its stream."""
    unnamed = [name for name in finding.streams if name not in finding.headline]
    stream = (
        f"stream {unnamed[0]}"
        if len(result.streams) > 1 and len(finding.streams) == len(unnamed) == 1
        else ""
    )
    when = "" if finding.when in finding.headline else finding.when
    aside = "; ".join(filter(None, (stream, when)))
    return f"{finding.headline} ({aside})." if aside else f"{finding.headline}."


def resolved(result: Result) -> list[ResponseRecord]:
    """Return the responses to findings that the project has since put right."""
    return [response for response in result.responses if response.state == "resolved"]


def tally(result: Result) -> Counter[str]:
    """Count the numbered findings of each severity."""
    return Counter(finding.severity for finding in numbered(result))


def effect_unit(result: Result) -> str:
    """Return the unit of a finding's tonnes: those of a gas, unless no stream was metered."""
    return "t" if result.streams else "tCO2e"


def effect(result: Result, finding: NumberedFinding) -> str:
    """Say what a finding did to the recomputed figures, such as "-6.852 t (-172.670 tCO2e)".

    A claim that differs changes no recomputed figure. Its size is left to its own sentence, where
    it has the sign that it has in every table of claims.
    """
    if not (finding.effect_t or finding.effect_tco2e) or _is_difference_of_claim(result, finding):
        return ""
    co2e = finding.effect_tco2e and formats.tonnes(finding.effect_tco2e, "tCO2e", signed=True)
    if co2e and finding.effect_t in (None, 0, finding.effect_tco2e):
        return co2e
    amount = formats.tonnes(finding.effect_t, effect_unit(result), signed=True)
    return f"{amount} ({co2e})" if co2e else amount


def in_question(result: Result, finding: NumberedFinding) -> str:
    """Give the tonnes that depend on the answer to a request, such as "11.135 t"."""
    if finding.severity not in ("CAR", "CL") or _is_difference_of_claim(result, finding):
        return ""
    return formats.tonnes(finding.affected_t, effect_unit(result)) if finding.affected_t else ""


def explanation_of(result: Result, finding: NumberedFinding) -> Explained | None:
    """Return what accounts for the claim that a finding is about, if it is about one."""
    has_size = finding.effect_t or finding.effect_tco2e
    if not (finding.severity == "CAR" and has_size and _is_difference_of_claim(result, finding)):
        return None
    subjects = finding.streams or [WHOLE_PROJECT]
    return next((found for found in explanations(result) if found.stream in subjects), None)


def _is_difference_of_claim(result: Result, finding: NumberedFinding) -> bool:
    if all(rule.startswith("claim.") for rule in finding.rules):
        return True
    size = abs(finding.effect_t or finding.effect_tco2e or 0)
    return finding.severity == "CAR" and any(
        math.isclose(size, abs(figure.difference_t), rel_tol=1e-9)
        for _, claim in claims_by_subject(result)
        for figure in claim.figures
        if figure.difference_t
    )
