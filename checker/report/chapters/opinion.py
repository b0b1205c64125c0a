"""The chapter that the verifier fills in: what data cannot settle, the opinion, the signatures."""

from checker.report.layout import Chapter, Grid, Item, Row, Text, lead
from checker.result import Result
from checker.result.sections import Block, Heading, Paragraph

_BASIS = (
    "ghgcheck recomputed the figures from every row of the files that the last annex lists. It "
    "did not see the site, the instruments or the certificates, and it took the project’s "
    "declarations as given. The opinion on this monitoring period is that of those who sign."
)


def chapter(result: Result) -> Chapter:
    blocks: list[Block | Item] = [Paragraph(text=_BASIS)]
    if matters := [remark for remark in result.remarks if remark.kind == "verifier"]:
        rows = [
            Row([Text(f"{matter.text.removesuffix('.')} ({matter.clause})."), Text("")])
            for matter in matters
        ]
        blocks += [
            Heading(text="Left to the verifier"),
            lead("No data can settle these, and the verdict does not cover them."),
            Grid((90, 10), rows, ("To be confirmed", "Initials"), dense=True),
        ]
    asked = ("Opinion", "Level of assurance", "Amount verified", "Qualifications")
    roles = ("Verifier", "Technical reviewer")
    blocks += [
        Heading(text="Opinion and signatures"),
        Grid((21, 79), [Row([Text(label), Text("")], "room") for label in asked]),
        Grid(
            (21, 37, 14, 28),
            [Row([Text(role), Text(""), Text(""), Text("")], "room") for role in roles],
            ("Role", "Name and organisation", "Date", "Signature"),
        ),
    ]
    return Chapter("Verifier’s opinion", blocks)
