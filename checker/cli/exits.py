"""The exit codes, which scripts depend on. A higher one is more serious."""

COMPLIANT = 0
NOT_COMPLIANT = 1  # or incomplete
REFUSED = 2
FAULT = 3


def code_for(verdict: str) -> int:
    return COMPLIANT if verdict == "compliant" else NOT_COMPLIANT
