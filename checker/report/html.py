"""Fill the report's templates."""

from dataclasses import dataclass, field
from datetime import date

import jinja2

from checker.bundled import TEMPLATES
from checker.report import digest, fonts, formats
from checker.report.charts import bridge, charcoal, gas
from checker.result import Result

FILTERS = {
    "tonnes": formats.tonnes,
    "percent": formats.percent,
    "number": formats.number,
    "hours": formats.hours,
    "counted": formats.count,
    "moment": formats.moment,
    "sources": formats.sources,
    "words": formats.words,
}


@dataclass(frozen=True)
class Heading:
    number: str
    title: str

    @property
    def anchor(self) -> str:
        return f"section-{self.number}"


@dataclass
class Contents:
    """Numbers the headings as the templates reach them."""

    headings: list[Heading] = field(default_factory=list)
    _section: int = 0
    _subsection: int = 0

    def add(self, title: str, level: int = 1) -> Heading:
        if level == 1:
            self._section, self._subsection = self._section + 1, 0
        else:
            self._subsection += 1
        number = f"{self._section}.{self._subsection}".removesuffix(".0")
        self.headings.append(Heading(number, title))
        return self.headings[-1]


def render_html(result: Result) -> str:
    """One page that needs no other file."""
    environment = jinja2.Environment(
        loader=jinja2.FileSystemLoader(TEMPLATES),
        autoescape=True,
        undefined=jinja2.StrictUndefined,
        trim_blocks=True,
        lstrip_blocks=True,
    )
    environment.filters.update(FILTERS)
    environment.globals.update(span=formats.span, longest=digest.longest)
    environment.globals.update(bridge_chart=bridge.draw, gas_charts=gas, charcoal_charts=charcoal)
    return environment.get_template("report.html.j2").render(
        result=result,
        headline=digest.headline(result),
        totals=digest.totals(result),
        explanations=digest.explanations(result),
        requests=digest.requests(result),
        tally=digest.tally(result),
        contents=Contents(),
        fonts=fonts.data_urls(),
        today=date.today(),
    )
