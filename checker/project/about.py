"""The `project` block, which says whose project this is."""

from typing import Literal

from checker.project.model import Model, Word


class About(Model):
    name: str
    scale: Word[Literal["large", "small", "micro"]] | None = None
