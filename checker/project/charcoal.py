"""The `charcoal` block of a project file."""

from checker.project.model import Model


class Charcoal(Model):
    pass
