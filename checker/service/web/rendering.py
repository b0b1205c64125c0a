"""Fill the pages' templates."""

import math
from urllib.parse import urlencode

import jinja2
from starlette.requests import Request
from starlette.responses import HTMLResponse

from checker.frozen import Frozen
from checker.report import digest, formats
from checker.report.html import FILTERS, render_blocks
from checker.service.web import charts
from checker.version import __version__

SEVERITIES = {
    "CAR": ("Corrective action request", "A requirement is not met."),
    "CL": ("Clarification request", "The evidence does not settle it."),
    "FAR": (
        "Forward action request",
        "Treated conservatively this time. Put it right for the next.",
    ),
    "NOTE": ("Note", "It needs no answer."),
}

_ENVIRONMENT = jinja2.Environment(
    loader=jinja2.PackageLoader("checker.service"),
    autoescape=True,
    undefined=jinja2.StrictUndefined,
    trim_blocks=True,
    lstrip_blocks=True,
)
_ENVIRONMENT.filters.update(FILTERS)
_ENVIRONMENT.globals.update(
    span=formats.span,
    sentence=digest.sentence,
    effect=digest.effect,
    in_question=digest.in_question,
    explanation_of=digest.explanation_of,
    as_in_report=render_blocks,
    in_three_widths=charts.in_three_widths,
    chart_measures=charts.MEASURES,
    severities=SEVERITIES,
    version=__version__,
)


def render(request: Request, template: str, status: int = 200, /, **values: object) -> HTMLResponse:
    def link(**changes: object) -> str:
        """This page's query with some values changed. None removes one."""
        query = {**request.query_params, **changes}
        return "?" + urlencode({key: value for key, value in query.items() if value})

    page = _ENVIRONMENT.get_template(f"{template}.html.j2").render(
        path=request.scope["path"],
        query=request.query_params,
        settings=request.app.state.settings,
        link=link,
        **values,
    )
    return HTMLResponse(page, status)


class Page(Frozen):
    """One page of a long list. A number out of range gives the nearest page."""

    asked: int
    total: int
    size: int = 50

    @property
    def last(self) -> int:
        return max(math.ceil(self.total / self.size), 1)

    @property
    def number(self) -> int:
        return min(max(self.asked, 1), self.last)

    @property
    def offset(self) -> int:
        return (self.number - 1) * self.size

    @property
    def end(self) -> int:
        return min(self.offset + self.size, self.total)
