"""List what the project file declares for a stream, for the rules that ask whether it is likely."""

from collections.abc import Sequence

from checker.calculations.common import origin, zero_counts_as_on
from checker.calculations.mass_flow.audit_tables import EQUIPMENT, FILES, WARMING_POTENTIALS
from checker.calculations.mass_flow.calculation import StreamCalculation
from checker.engine.tables import Facts
from checker.project.quantities import value_of

_NO_STREAM = "no stream names it"


def equipment_facts(calculation: StreamCalculation) -> Facts:
    """Return a row for each destruction device, with its declared efficiency."""
    setting = calculation.setting
    gas_columns = {e.column for reading in setting.readings.values() for e in reading.entries}
    rows = [
        origin(device)
        | {
            "subject": device.id,
            "is_flare": device.is_flare,
            "efficiency": value_of(device.efficiency),
            "zero_is_on": zero_counts_as_on(device.statuses),
            "gas_as_status": bool(device.statuses)
            and all(status.column in gas_columns for status in device.statuses),
            "mass": calculation.total("mass"),
        }
        for device in setting.stream.devices
    ]
    return setting.facts(EQUIPMENT, setting.rows(EQUIPMENT, rows))


def warming_potential_facts(calculation: StreamCalculation) -> Facts:
    """Return a row for each calendar year, with the GWP that the project declares for it."""
    setting = calculation.setting
    place = setting.project.methodology.place_of("gwp")
    rows = [
        {"start": year.intervals["start"][0], "end": year.intervals["end"][-1], "gwp": gwp}
        | {"file": place.file, "row": place.row, "mass": year.total("mass")}
        for _, gwp, year in calculation.years()
        if gwp
    ]
    return setting.facts(WARMING_POTENTIALS, setting.rows(WARMING_POTENTIALS, rows))


def file_facts(calculation: StreamCalculation, all_streams: Sequence[StreamCalculation]) -> Facts:
    """Return a row for each of the stream's files. One that another stream read is not unread."""
    read = {file.file for other in all_streams for file in other.log.files if not file.passed_over}
    rows = [
        {
            "subject": file.file,
            "named": file.named,
            "unassigned": False,
            "passed_over": None if file.file in read else file.passed_over,
        }
        for file in calculation.log.files
    ]
    if calculation is all_streams[0]:  # so that each is reported once
        tried = {file.file for other in all_streams for file in other.log.files}
        rows += [
            {"subject": name, "named": True, "unassigned": True, "passed_over": _NO_STREAM}
            for name in calculation.setting.project.unread_logs
            if name not in tried
        ]
    return calculation.setting.facts(FILES, calculation.setting.rows(FILES, rows))
