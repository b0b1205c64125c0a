"""What the project declared about itself."""

from datetime import date

from checker.result.base import Part


class ProjectSummary(Part):
    name: str
    file: str
    start: date
    end: date
    scale: str | None = None
    timezone: str | None = None
    methodology: str | None = None
