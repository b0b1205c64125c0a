"""What a reader must see first: the verdict, the tonnes and the findings.

The terminal, the pages and page one of the report all say these things in the same words.
"""

from checker.report.digest.claims import Explained, explanations
from checker.report.digest.findings import (
    effect,
    effect_unit,
    explanation_of,
    in_question,
    numbered,
    resolved,
    sentence,
    tally,
)
from checker.report.digest.tonnes import FIGURES, WHOLE_PROJECT, Total, gwp, totals, vintages
from checker.report.digest.verdict import Headline, headline, notices, standards

__all__ = [
    "FIGURES",
    "WHOLE_PROJECT",
    "Explained",
    "Headline",
    "Total",
    "effect",
    "effect_unit",
    "explanation_of",
    "explanations",
    "gwp",
    "headline",
    "in_question",
    "notices",
    "numbered",
    "resolved",
    "sentence",
    "standards",
    "tally",
    "totals",
    "vintages",
]
