"""A claim beside the recomputed figures. Every difference is the claim less the recomputed."""

from collections.abc import Iterator, Sequence

from checker.report import digest, formats
from checker.report.chapters import columns
from checker.report.layout import lead, note
from checker.result.claims import Claim, ClaimedFigure, Explanation
from checker.result.sections import Block, Bullets, Heading, Paragraph, Table

_MOST_INTERVALS = 5
_ROUNDING = 0.001  # a smaller share of difference is not worth a sentence


def blocks(claim: Claim, unit: str) -> Iterator[Block]:
    named = [(_name(figure.figure), figure) for figure in claim.figures]
    named += [
        (f"{_name(figure.figure)}, {part.label}", figure)
        for part in claim.parts
        for figure in part.figures
    ]
    if not named:
        return
    yield Heading(text="The claim")
    yield _comparison(named, unit)
    if claim.explanation:
        yield from _explanation(claim.explanation, claim.figures, unit)
    elif claim.mistakes_tried and not any(part.explanation for part in claim.parts):
        yield Paragraph(
            text=f"None of {len(claim.mistakes_tried)} common mistakes reproduces the claim, "
            "alone or with others. Ask for the project’s own calculation."
        )
    yield from _explained_parts(claim, unit)
    yield from _intervals(claim)


def _name(figure: str) -> str:
    return digest.FIGURES.get(figure, f"Vintage {figure}")


def _comparison(named: Sequence[tuple[str, ClaimedFigure]], unit: str) -> Table:
    def materiality(figure: ClaimedFigure) -> str:
        if figure.material is None:
            return "Not judged"
        threshold = formats.percent(figure.materiality, places=1)
        return f"{'Above' if figure.material else 'Within'} {threshold}"

    in_co2e = any(figure.claimed_co2e_t is not None for _, figure in named)
    return Table(
        columns=[
            columns.text("Figure"),
            *[columns.tonnes("As claimed", "tCO2e")] * in_co2e,
            columns.tonnes("Claimed", unit),
            columns.tonnes("Recomputed", unit),
            columns.tonnes("Claim differs by", unit, signed=True),
            columns.percent("Share", signed=True),
            columns.text("Materiality threshold"),
        ],
        rows=[
            [
                *(name, *[figure.claimed_co2e_t] * in_co2e, figure.claimed_t, figure.recomputed_t),
                *(_difference(figure), figure.share),
                columns.flagged(materiality(figure), figure.material),
            ]
            for name, figure in named
        ],
    )


def _difference(figure: ClaimedFigure) -> float | None:
    """Leave out a difference of some grams, which only comes of rounding a claim of tonnes."""
    if figure.difference_t is None or abs(figure.claimed_t) < 1:
        return figure.difference_t
    return round(figure.difference_t, 3)


def _explanation(
    explanation: Explanation, claimed: Sequence[ClaimedFigure], unit: str
) -> Iterator[Block]:
    figures = [figure for figure in claimed if figure.figure in explanation.left_over_t]

    def changes(tonnes: dict[str, float]) -> list[str]:
        return [formats.tonnes(round(tonnes[f.figure], 3), "", signed=True) for f in figures]

    mistakes = "Together, these mistakes reproduce"
    if len(explanation.causes) == 1:
        mistakes = "This mistake reproduces"
    what = "the claimed total. A total can agree by luck, so ask for the project’s own calculation."
    if explanation.by_interval:
        what = "the claimed mass flow in every interval."
    yield Heading(text="What accounts for the difference", level=3)
    yield lead(f"{mistakes} {what}")
    yield Table(
        columns=[columns.text("Step"), *(columns.tonnes(_name(f.figure), unit) for f in figures)],
        rows=[
            ["Recomputed", *(figure.recomputed_t for figure in figures)],
            *([cause.text, *changes(cause.tonnes)] for cause in explanation.causes),
            ["Not explained", *changes(explanation.left_over_t)],
            ["Claimed", *(figure.claimed_t for figure in figures)],
        ],
        totals=[0, -1],
    )
    for others in explanation.also_fit:
        yield note(f"Other mistakes fit about as well: {' with '.join(others).replace('-', ' ')}.")
    for figure in explanation.unexplained:
        yield Paragraph(text=f"{_name(figure)}: this figure differs for another reason.")


def _explained_parts(claim: Claim, unit: str) -> Iterator[Block]:
    lines = [
        f"{part.label}: {cause.text.removesuffix('.')} "
        f"({formats.tonnes(next(iter(cause.tonnes.values())), unit, signed=True)})."
        for part in claim.parts
        if part.explanation
        for cause in part.explanation.causes
    ]
    if not lines:
        return
    lines += [
        f"{part.label}: No known mistake explains the difference."
        for part in claim.parts
        if not part.explanation and any(abs(f.share or 0) > _ROUNDING for f in part.figures)
    ]
    yield Heading(text="What accounts for each part’s difference", level=3)
    yield Bullets(items=lines)


def _intervals(claim: Claim) -> Iterator[Block]:
    if claim.largest_differences:
        yield Heading(text="The intervals that differ most", level=3)
        yield Table(
            columns=[
                columns.text("Interval"),
                columns.number("Claimed", "kg/h"),
                columns.number("Recomputed", "kg/h"),
                columns.tonnes("Claim differs by", signed=True),
                columns.text("Evidence"),
            ],
            rows=[
                [
                    formats.span(interval.start, interval.end),
                    *(interval.claimed_kg_h, interval.recomputed_kg_h, interval.difference_t),
                    formats.sources(interval.sources),
                ]
                for interval in claim.largest_differences[:_MOST_INTERVALS]
            ],
        )
    if claim.blank_hours:
        yield note(
            f"The claim is blank for {formats.duration(claim.blank_hours)}, in which "
            f"{formats.tonnes(claim.blank_t)} were recomputed."
        )
    if claim.unsupported_hours:
        yield note(
            f"The claim counts {formats.tonnes(claim.unsupported_t)} in "
            f"{formats.duration(claim.unsupported_hours)} for which there are no usable readings."
        )
