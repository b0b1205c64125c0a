"""The part of the HTTP API that gives what the pages show of a finished check's evidence."""

from typing import Annotated, Any

from fastapi import APIRouter, HTTPException, Path, Query, Response
from pydantic import BaseModel, Field

from checker.result.findings import Finding, NumberedFinding, Rows
from checker.service.view import Filter, open_view
from checker.service.web import evidence
from checker.service.web.api import Problem
from checker.service.web.needs import DoneJob
from checker.service.web.readings import Readings
from checker.service.web.zoom import Ends

api = APIRouter(
    prefix="/api/checks/{id}",
    responses={
        404: {"model": Problem, "description": "There is no such check, finding or stream."},
        409: {"model": Problem, "description": "The check is not done."},
        "4XX": {
            "model": Problem,
            "description": "A parameter, Host, Origin or the token is wrong.",
        },
    },
)


class FileRows(BaseModel):
    """Rows of one of the project's files, with a few on each side."""

    role: evidence.Role = Field(
        description="The finding cites these rows, or they stand beside a time for which the log "
        "has no rows."
    )
    source: Rows = Field(description="The file, and the rows that are meant.")
    pages: int = Field(description="How many pages those rows fill.")
    header_row: int | None = Field(description="The number of the row that has the headings.")
    rows: dict[int, list[str]] = Field(description="The cells of each row, by its number.")


class IntervalRows(BaseModel):
    """The intervals of an occurrence as they were calculated, with a few on each side."""

    pages: int = Field(description="How many pages they fill.")
    units: dict[str, str] = Field(description="The unit of each reading, by its name.")
    rows: list[dict[str, Any]] = Field(
        description="`within` says whether an interval belongs to the occurrence. `readings` has "
        "each reading as `logged` and as `used`. The rest is as in intervals.csv."
    )


class Evidence(BaseModel):
    """What stands behind one occurrence of a finding."""

    occurrences: int = Field(description="How many the finding has.")
    occurrence: Finding = Field(description="As in `findings` of result.json.")
    readings: Readings | None = Field(description="Its hours, and some on each side.")
    files: list[FileRows] = Field(description="The user's own rows.")
    intervals: IntervalRows | None = Field(description="Null unless it spans intervals.")


class _ListQuery(Filter):
    limit: int = Field(100, ge=1, le=1000, description="How many, up to 1000.")
    offset: int = Field(0, ge=0, description="How many to pass over.")


@api.get("/findings", response_description="The numbered findings, the most serious first.")
def list_the_findings(
    job: DoneJob, response: Response, wanted: Annotated[_ListQuery, Query()]
) -> list[NumberedFinding]:
    """The header X-Total-Count says how many pass the filters."""
    matches = open_view(job.folder.out).matches(wanted)
    response.headers["X-Total-Count"] = str(len(matches))
    return [match.finding for match in matches[wanted.offset : wanted.offset + wanted.limit]]


@api.get("/findings/{finding}/evidence", response_description="The evidence.")
def get_the_evidence_of_a_finding(
    job: DoneJob,
    finding: Annotated[str, Path(description="A numbered finding's id, or a group's.")],
    occurrence: Annotated[int, Query(ge=1, description="Which one, in the order of time.")] = 1,
    source: Annotated[int, Query(ge=1, description="Which of the occurrence's `sources`.")] = 1,
    rows: Annotated[int, Query(ge=1, description="The page of that file's rows.")] = 1,
    intervals: Annotated[int, Query(ge=1, description="The page of the intervals.")] = 1,
) -> Evidence:
    """A page or a source that is past the last gives the last."""
    view = open_view(job.folder.out)
    numbers = evidence.find(view, finding, Filter()).occurrences
    if occurrence > len(numbers):
        raise HTTPException(404, f"This finding's last occurrence is number {len(numbers)}.")
    found = view.occurrence(numbers[occurrence - 1])
    recording = evidence.recording(view, found)
    around = recording.around(found) if recording else None
    calculated = evidence.intervals(view, found, intervals)
    return Evidence(
        occurrences=len(numbers),
        occurrence=found,
        readings=recording.readings(around) if recording and around else None,
        files=[
            FileRows(**vars(excerpt), pages=excerpt.page.last)
            for excerpt in evidence.excerpts(view, found, source, rows)
        ],
        intervals=calculated and IntervalRows(**vars(calculated), pages=calculated.page.last),
    )


@api.get("/readings", response_description="The readings.")
def get_the_readings(
    job: DoneJob,
    ends: Ends,
    stream: Annotated[str, Query(description="A stream's id. Without one, the first.")] = "",
) -> Readings:
    """Without `from` and `to` this is the whole period. A short span has a column per interval."""
    recording = evidence.recording_of_stream(open_view(job.folder.out), stream)
    return recording.readings(recording.span(ends.start, ends.end))
