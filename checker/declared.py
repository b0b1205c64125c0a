"""Copy what the project file declares into the result, so that a report can list it."""

from checker.project.file import Project
from checker.result.project import ProjectSummary


def summarise(project: Project, file_name: str) -> ProjectSummary:
    """Return the project's own description of itself, as the result holds it."""
    return ProjectSummary(
        name=project.project.name,
        file=file_name,
        start=project.period.start,
        end=project.period.end,
        scale=project.project.scale,
        timezone=project.timezone,
        methodology=project.methodology.name,
    )
