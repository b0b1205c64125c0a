"""The calculations that packs can be written for, and loading a pack against them."""

from pathlib import Path

from checker.calculations.flaring.tables import FLARING
from checker.calculations.kilns.tables import CHARCOAL
from checker.calculations.mass_flow.tables import MASS_FLOW
from checker.engine.difference import differences
from checker.engine.loader import PackKind, built_in_packs, load_pack
from checker.engine.pack import Pack
from checker.errors import Place
from checker.methodology.equations import Equations
from checker.methodology.tables import METHODOLOGY, VINTAGES
from checker.project.inputs import Inputs
from checker.result.evidence import ParameterValue, Standard

KINDS = (
    PackKind(MASS_FLOW, lender="cdm-tool08-v03"),
    PackKind(CHARCOAL, lender="cdm-ams-iii-k-v05", figure_table="project"),
    PackKind(FLARING),
    PackKind(METHODOLOGY, figure_table=VINTAGES.name),
)
CALCULATIONS = tuple(kind.calculation for kind in KINDS)


def open_standard(reference: str, place: Place | None = None, inputs: Inputs | None = None) -> Pack:
    """Load any pack by its id or path. Without `inputs`, a path starts at the working directory."""
    pack = load_pack(reference, place or Place("standard"), inputs or Inputs(Path()), KINDS)
    table = next(k.figure_table for k in KINDS if k.calculation.name == pack.calculation.name)
    if table and pack.base is not pack.text and (pack.text.figures or table == VINTAGES.name):
        Equations.of(pack, table)  # so that a user's broken formula is refused straight away
    return pack


def all_built_in_packs() -> list[Pack]:
    """Return every pack that comes with ghgcheck, of whatever calculation."""
    return [open_standard(name) for name in built_in_packs()]


def built_in_standards() -> list[Pack]:
    """Return the built-in packs that a project file may name as its `standard`."""
    names = (MASS_FLOW.name, CHARCOAL.name)
    return [pack for pack in all_built_in_packs() if pack.calculation.name in names]


def built_in_methodologies() -> list[Pack]:
    """Return the built-in packs that a project file may name under `methodology: pack`."""
    return [pack for pack in all_built_in_packs() if pack.calculation.name == METHODOLOGY.name]


def describe(pack: Pack) -> Standard:
    """Return what a result records about a pack: its files, its limits, and what a user changed."""
    text = pack.text
    return Standard(
        id=text.id,
        title=text.title,
        built_in=pack.base is text,
        packs=list(pack.files),
        parameters=[
            ParameterValue(name=name, value=str(parameter.value), clause=parameter.source)
            for name, parameter in text.parameters.items()
        ],
        changes=[str(change) for change in differences(pack.base, text)] if pack.base else [],
    )
