"""The pages of a finished check: from its verdict down to the rows behind a finding."""

from typing import Annotated
from urllib.parse import unquote

from fastapi import APIRouter, Query, Request, Response

from checker.report import digest
from checker.report.chapters import summary as page_one
from checker.result.sections import Waterfall
from checker.service.rounds.round import Round
from checker.service.view import Filter, open_view
from checker.service.web import evidence, reference
from checker.service.web.api import outputs_of
from checker.service.web.needs import TheRound
from checker.service.web.readings import time_of
from checker.service.web.rendering import Page, render
from checker.service.web.zoom import Ends, Zoom

NAME_COOKIE = "ghgcheck-verifier"  # so that a name need not be typed for every closure
_MOST_SERIOUS = 8  # findings on the summary
_OCCURRENCES = 10  # on one page of a finding

router = APIRouter(prefix="/checks/{id}")


class _ListQuery(Filter):
    page: int = 1


class _FindingQuery(_ListQuery):
    occurrence: int | None = None  # among those that pass the filter; else the page's first
    episode: int | None = None  # the same, in the addresses of release 0.1
    source: int = 1  # among the occurrence's files
    rows: int = 1  # the page of that file's rows
    intervals: int = 1  # the page of the intervals


def show(
    request: Request, template: str, round: Round, status: int = 200, **values: object
) -> Response:
    """Fill a template that extends result.html.j2."""
    job, view = round.job, open_view(round.job.folder.out)
    return render(
        request,
        template,
        status,
        job=job,
        round=round,
        verifier=unquote(request.cookies.get(NAME_COOKIE, "")),
        result=view.result,
        applied=digest.standards(view.result),
        has_readings=bool(view.timelines),
        outputs={name: (job.folder.out / name).stat().st_size for name in outputs_of(job)},
        **values,
    )


def summary(request: Request, round: Round) -> Response:
    view = open_view(round.job.folder.out)
    blocks = (block for section in view.sections for block in section.blocks)
    return show(
        request,
        "summary",
        round,
        headline=digest.headline(view.result),
        notices=digest.notices(view.result),
        vintages=digest.vintages(view.result),
        totals=list(page_one.totals(view.result)),
        explanations=list(page_one.explanations(view.result)),
        steps=next((block for block in blocks if isinstance(block, Waterfall)), None),
        findings=view.findings[:_MOST_SERIOUS],
    )


@router.get("/findings")
def findings(request: Request, round: TheRound, wanted: Annotated[_ListQuery, Query()]) -> Response:
    view = open_view(round.job.folder.out)
    matches = view.matches(wanted)
    page = Page(wanted.page, len(matches))
    return show(
        request,
        "findings",
        round,
        wanted=wanted,
        tally=digest.tally(view.result),
        matches=matches[page.offset : page.end],
        page=page,
    )


@router.get("/findings/{finding}")
def finding(
    request: Request,
    round: TheRound,
    finding: str,
    wanted: Annotated[_FindingQuery, Query()],
    ends: Ends,
) -> Response:
    view = open_view(round.job.folder.out)
    match = evidence.find(view, finding, wanted)
    count = len(match.occurrences)
    first_on_page = Page(wanted.page, count, _OCCURRENCES).offset + 1
    chosen = Page(wanted.occurrence or wanted.episode or first_on_page, count, size=1)
    page = Page(chosen.offset // _OCCURRENCES + 1, count, _OCCURRENCES)
    occurrences = [view.occurrence(n) for n in match.occurrences[page.offset : page.end]]
    occurrence = occurrences[chosen.offset - page.offset]
    zoom = None
    recording = evidence.recording(view, occurrence)
    if recording and (around := recording.around(occurrence)):
        span = recording.span(ends.start, ends.end) if ends.start or ends.end else around
        zoom = Zoom(recording, recording.readings(span), time_of(occurrence))
    return show(
        request,
        "finding",
        round,
        finding=match.finding,
        occurrences=occurrences,
        page=page,
        chosen=chosen.number,
        occurrence=occurrence,
        unit=digest.effect_unit(view.result),
        rule_page=reference.address_of(occurrence.rule, digest.standards(view.result)),
        zoom=zoom,
        excerpts=evidence.excerpts(view, occurrence, wanted.source, wanted.rows),
        intervals=evidence.intervals(view, occurrence, wanted.intervals),
    )


@router.get("/readings")
def readings(request: Request, round: TheRound, ends: Ends, stream: str = "") -> Response:
    view = open_view(round.job.folder.out)
    recording = evidence.recording_of_stream(view, stream)
    zoom = Zoom(recording, recording.readings(recording.span(ends.start, ends.end)))
    streams = list(dict.fromkeys(timeline.stream for timeline in view.timelines))
    return show(request, "readings", round, zoom=zoom, streams=streams)


@router.get("/calculation")
def calculation(request: Request, round: TheRound, chapter: int = 1) -> Response:
    view = open_view(round.job.folder.out)
    sections = view.sections
    chosen = Page(chapter, len(sections), size=1).number
    return show(
        request, "calculation", round, sections=sections, chosen=chosen, pictures=view.pictures()
    )


@router.get("/rules")
def rules(request: Request, round: TheRound) -> Response:
    return show(request, "outcomes", round)


@router.get("/files")
def files(request: Request, round: TheRound) -> Response:
    return show(request, "files", round)
