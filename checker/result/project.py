"""What the project declared about itself."""

from datetime import date, datetime

from pydantic import Field

from checker.process_tuning import new_list
from checker.result.base import Part


class Declaration(Part):
    """Values of the project file, as they were written there."""

    topic: str  # such as "Stream flare-line"
    label: str  # such as "Pressure"
    value: str  # such as "column: PT101; unit: mbar; gauge: true; ambient: 1004 mbar"


class DeclaredCalibration(Part):
    day: date
    certificate: str | None = None
    error: str | None = None
    details: str = ""  # such as "accredited laboratory: yes; zero checked: no"


class DeclaredInstrument(Part):
    id: str
    kind: str
    make: str | None = None
    serial_number: str | None = None
    location: str | None = None
    details: str = ""  # its range, calibration interval, permitted error and the like
    # Those in the period, the last one before it, and the first one after it.
    calibrations: list[DeclaredCalibration] = Field(default_factory=new_list)


class ProjectSummary(Part):
    name: str
    file: str
    start: date
    end: date
    # The instants at which the period starts and ends, if either is not a midnight.
    starts_at: datetime | None = None
    ends_at: datetime | None = None
    scale: str | None = None
    timezone: str | None = None
    methodology: str | None = None
    reference: str | None = None
    client: str | None = None
    verifier: str | None = None
    report_number: str | None = None
    revision: str | None = None
    declarations: list[Declaration] = Field(default_factory=new_list)
    instruments: list[DeclaredInstrument] = Field(default_factory=new_list)
