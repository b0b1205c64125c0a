"""The pages of a finished check: from its verdict down to the rows behind a finding."""

from typing import Annotated

from fastapi import APIRouter, HTTPException, Query, Request, Response

from checker.service.jobs.models import Job
from checker.service.view import Filter, View
from checker.service.web import evidence
from checker.service.web.api import outputs_of
from checker.service.web.needs import DoneJob, standards
from checker.service.web.rendering import Page, render

_GRAVEST = 8  # findings on the summary
_EPISODES = 10  # on one page of a finding

router = APIRouter(prefix="/checks/{id}")


class _ListQuery(Filter):
    page: int = 1


class _FindingQuery(_ListQuery):
    episode: int | None = None  # among those that pass the filter; else the page's first
    source: int = 1  # among the episode's files
    rows: int = 1  # the page of that file's rows
    intervals: int = 1  # the page of the intervals


def _show(request: Request, template: str, job: Job, view: View, **values: object) -> Response:
    unit = "tCO2e" if view.summary.result.charcoal else "t"
    outputs = {name: (job.folder.out / name).stat().st_size for name in outputs_of(job)}
    return render(
        request, template, job=job, unit=unit, outputs=outputs, **dict(view.summary), **values
    )


def summary(request: Request, job: Job) -> Response:
    view = View(job.folder.out)
    gravest, charts = view.groups(Filter(), _GRAVEST), view.charts()
    return _show(
        request, "summary", job, view, matches=gravest, charts=charts, standards=standards()
    )


@router.get("/findings")
def findings(request: Request, job: DoneJob, wanted: Annotated[_ListQuery, Query()]) -> Response:
    view = View(job.folder.out)
    groups, episodes = view.count(wanted)
    page = Page(wanted.page, groups)
    matches = view.groups(wanted, page.size, page.offset)
    return _show(
        request, "findings", job, view, wanted=wanted, matches=matches, episodes=episodes, page=page
    )


@router.get("/findings/{group}")
def finding(
    request: Request, job: DoneJob, group: str, wanted: Annotated[_FindingQuery, Query()]
) -> Response:
    view = View(job.folder.out)
    if not (matches := view.groups(wanted, 1, group=group)):
        raise HTTPException(404, "This check has no such finding.")
    asked = wanted.episode or Page(wanted.page, matches[0].episodes, _EPISODES).offset + 1
    chosen = Page(asked, matches[0].episodes, size=1)
    page = Page(chosen.offset // _EPISODES + 1, chosen.total, _EPISODES)
    episodes = view.episodes(group, wanted, page.size, page.offset)
    episode = episodes[chosen.offset - page.offset]
    return _show(
        request,
        "finding",
        job,
        view,
        match=matches[0],
        episodes=episodes,
        page=page,
        chosen=chosen.number,
        episode=episode,
        excerpt=evidence.excerpt(view, episode, wanted.source, wanted.rows),
        intervals=evidence.intervals(view, episode, wanted.intervals),
    )


@router.get("/rules")
def rules(request: Request, job: DoneJob) -> Response:
    return _show(request, "outcomes", job, View(job.folder.out))


@router.get("/files")
def files(request: Request, job: DoneJob) -> Response:
    return _show(request, "files", job, View(job.folder.out))
