"""Write the monitoring period in short, for the terminal, the workbook and a comparison."""

from checker.report import formats
from checker.result.project import ProjectSummary


def period_of(project: ProjectSummary) -> str:
    """Return the first and last day, or the two moments if the period has times of day."""
    if project.starts_at and project.ends_at:
        return f"{formats.moment(project.starts_at)} to {formats.moment(project.ends_at)}"
    return f"{project.start} to {project.end}"
