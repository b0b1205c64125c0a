"""A table of test runs. A row is flat, and names further tables for its lists."""

from typing import Any

from pydantic import ValidationInfo

from checker.project.charcoal.runs import Run
from checker.project.dates import Moment
from checker.project.document import Section
from checker.project.model import Model, validate
from checker.project.quantities import AnyQuantity
from checker.project.records import RecordsFile

_WOOD = {name: name for name in ("moisture", "basis", "classes", "disks", "oven_temperature")}
_WOOD["wood"] = "mass"
_METHODS = {"samples": "mass_balance", "analyses": "helium"}


class RunRow(Model):
    """The table's headings. Their values are judged once they are nested as a run."""

    id: str | None = None
    factor: AnyQuantity | None = None
    wood: AnyQuantity | None = None
    moisture: AnyQuantity | None = None
    basis: str | None = None
    classes: str | None = None
    disks: str | None = None
    oven_temperature: AnyQuantity | None = None
    ignition: Moment | None = None
    sealing: Moment | None = None
    charcoal: AnyQuantity | None = None
    wood_nitrogen: AnyQuantity | None = None
    charcoal_nitrogen: AnyQuantity | None = None
    samples: str | None = None
    injection: AnyQuantity | None = None
    purity: AnyQuantity | None = None
    analyses: str | None = None


def runs_from_table(value: Any, info: ValidationInfo) -> Any:
    if isinstance(value, dict) and "file" in value:
        value = RecordsFile.model_validate(value)
    elif not isinstance(value, str):
        return value
    read_table: Any = info.context
    return [validate(Run, _nest(row), read_table) for row in read_table(value, RunRow)]


def _nest(row: Section) -> Section:
    run, test, wood = (Section(row.place) for _ in range(3))
    for key, cell in row.items():
        if cell is not None:
            home = run if key in ("id", "factor") else wood if key in _WOOD else test
            home[_WOOD.get(key, key)] = cell
    methods = [method for key, method in _METHODS.items() if key in test]
    if len(methods) + ("factor" in run) != 1:
        raise row.place.refuse(
            "a run needs exactly one of 'factor', 'samples' (for a mass balance) and 'analyses' "
            "(for helium tracing)."
        )
    if methods:
        test["wood"], run[methods[0]] = wood, test
    elif unused := [key for key in row if row[key] is not None and key not in run]:
        raise row.place.refuse(
            f"'{unused[0]}' is not used beside a bare 'factor'. Clear it, or give the run's "
            "'samples' or 'analyses' in place of the factor."
        )
    return run
