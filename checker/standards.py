"""The calculations that packs can be written for, and loading a pack against them."""

from pathlib import Path

from checker.calculations.kilns.tables import CHARCOAL
from checker.calculations.mass_flow.tables import MASS_FLOW
from checker.engine.difference import differences
from checker.engine.loader import built_in_packs, load_pack
from checker.engine.pack import Pack
from checker.errors import Place
from checker.project.inputs import Inputs
from checker.result.evidence import ParameterValue, Standard

CALCULATIONS = (MASS_FLOW, CHARCOAL)


def open_standard(reference: str, place: Place | None = None, inputs: Inputs | None = None) -> Pack:
    """By id or path. Without `inputs`, a path is relative to the working directory."""
    return load_pack(reference, place or Place("standard"), inputs or Inputs(Path()), CALCULATIONS)


def built_in_standards() -> list[Pack]:
    return [open_standard(name) for name in built_in_packs()]


def describe(pack: Pack) -> Standard:
    text = pack.text
    built_in = pack.base is text
    return Standard(
        id=text.id,
        title=text.title,
        built_in=built_in,
        packs=list(pack.files),
        parameters=[
            ParameterValue(name=name, value=str(parameter.value), clause=parameter.source)
            for name, parameter in text.parameters.items()
        ],
        changes=[str(change) for change in differences(pack.base, text)] if pack.base else [],
    )
