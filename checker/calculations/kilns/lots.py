"""The period's raw material and charcoal, lot by lot."""

from checker.calculations.common import origin
from checker.calculations.kilns.annex_equations import dry_basis_moisture
from checker.calculations.kilns.setting import Row, Setting
from checker.calculations.kilns.tables import LOTS
from checker.calculations.kilns.wood import dry_mass
from checker.frozen import Frozen
from checker.project.charcoal.wood import Lot


class Material(Frozen):
    """All the lots of raw material, or all those of charcoal."""

    lots: list[Row]  # of the lots table

    def total(self, column: str) -> float | None:
        """Add up the lots that count. There is no total if none is listed, or one lacks a value."""
        masses = [lot[column] for lot in self.lots if lot["counted"]]
        return None if not self.lots or None in masses else sum(masses)


def weigh(setting: Setting, subject: str, lots: list[Lot] | None) -> Material:
    period = setting.project.period
    rows, seen = [], set()
    for number, lot in enumerate(lots or [], 1):
        dry, record = dry_mass(lot), (lot.id, lot.date, lot.mass, lot.moisture)
        rows.append(
            {
                **origin(lot),
                "subject": subject,
                "lot": lot.id or str(number),
                "date": lot.date,
                "in_period": lot.date and period.start <= lot.date <= period.end,
                "listed_before": lot.date is not None and record in seen,
                "weighed": lot.mass.value,
                "moisture": dry_basis_moisture(lot.mass.value, dry) if dry else None,
                "dry_mass": dry,
            }
        )
        seen.add(record)
    return Material(setting.settle_rows(LOTS, rows, "counted"))
