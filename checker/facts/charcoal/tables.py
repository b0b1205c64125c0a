"""The fact tables of a charcoal project. Users' packs are written against these names."""

from checker.engine.tables import Calculation

CHARCOAL = Calculation(name="charcoal", tables=(), parameters={})
