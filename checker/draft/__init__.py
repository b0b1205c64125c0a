"""Draft a project file from a site's files: survey them, then write what was worked out."""

from checker.draft.models import Answers, Choice, Draft, Guess, Heading, Site
from checker.draft.surveying import survey, survey_site
from checker.draft.text import project_text

__all__ = [
    "Answers",
    "Choice",
    "Draft",
    "Guess",
    "Heading",
    "Site",
    "project_text",
    "survey",
    "survey_site",
]
