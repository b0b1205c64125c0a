"""Draft a project file from a site's logs: survey them, then write what was worked out."""

from checker.draft.models import Answers, Choice, Draft, Guess, Heading
from checker.draft.surveying import survey
from checker.draft.text import project_text

__all__ = ["Answers", "Choice", "Draft", "Guess", "Heading", "project_text", "survey"]
