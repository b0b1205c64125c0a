"""The dry mass of wood and charcoal, from a stated moisture or from disks by diameter class."""

from collections import defaultdict
from statistics import fmean

from checker.calculations.kilns import annex_equations as annex
from checker.calculations.kilns.setting import Row
from checker.frozen import Frozen
from checker.project.charcoal.wood import Charge, Load
from checker.project.quantities import value_of
from checker.result.charcoal import MoistureClass, Side
from checker.units.table import parse_unit

_CM = parse_unit("cm")


class DryWood(Frozen):
    mass: float
    moisture: float  # on a dry basis
    classes: list[MoistureClass]
    evidence: Row  # columns of the run


def dry_mass(load: Load) -> float | None:
    """Return a load's dry mass in tonnes, or None if its moisture is not given."""
    if not load.moisture:
        return None
    if load.basis == "wet":
        return load.mass.value * (1 - load.moisture.value)
    return annex.dry_mass(load.mass.value, load.moisture.value)


def dry_wood(charge: Charge, side: Side) -> DryWood:
    """Return the dry wood of a test run, from its stated moisture or from its disks."""
    if (mass := dry_mass(charge)) is not None:
        return DryWood(mass, annex.dry_basis_moisture(charge.mass.value, mass), [], {})
    classes = _classes(charge, side)
    moisture = annex.weighted_mean([c.moisture for c in classes], [c.share for c in classes])
    evidence = {
        "disks": len(charge.disks),
        "widest_class": max(bar.upper.value - bar.lower.value for bar in charge.classes),
        "sample_mismatch": max(abs(c.disks / len(charge.disks) - c.share) for c in classes),
        "unsampled_classes": sum(not c.disks for c in classes),
        "oven_temperature": value_of(charge.oven_temperature),
    }
    return DryWood(annex.dry_mass(charge.mass.value, moisture), moisture, classes, evidence)


def _classes(charge: Charge, side: Side) -> list[MoistureClass]:
    moistures: dict[int | None, list[float]] = defaultdict(list)
    for disk in charge.disks:
        moisture = annex.dry_basis_moisture(disk.wet_mass.value, disk.dry_mass.value)
        moistures[charge.class_of(disk)].append(moisture)
    # A class with no disk takes the conservative moisture. Drier wood gives a lower factor.
    stand_in = (min if side == "baseline" else max)(m for own in moistures.values() for m in own)
    logs = sum(bar.logs for bar in charge.classes)
    return [
        MoistureClass(
            from_cm=_CM.from_base(bar.lower.value),
            to_cm=_CM.from_base(bar.upper.value),
            share=bar.logs / logs,
            disks=len(moistures[index]),
            moisture=fmean(moistures[index] or [stand_in]),
        )
        for index, bar in enumerate(charge.classes)
        if bar.logs or moistures[index]
    ]
