"""The `project` block, which says whose project this is and which report it is for."""

from typing import Literal

from checker.project.model import Model, Word


class About(Model):
    name: str
    scale: Word[Literal["large", "small", "micro"]] | None = None
    # These are printed on page one of the report, and no rule reads them.
    reference: str | None = None  # the project's number at its registry
    client: str | None = None
    verifier: str | None = None  # the body that signs the report
    report_number: str | None = None
    revision: str | None = None
