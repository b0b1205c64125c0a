"""What every part of a result shares."""

from pydantic import BaseModel, ConfigDict


class Part(BaseModel):
    # Unknown fields are passed over, so that a result from a later release still opens.
    model_config = ConfigDict(
        frozen=True,
        extra="ignore",
        defer_build=True,
        validate_by_name=True,
        serialize_by_alias=True,
    )


class Step(Part):
    """One bar of a bridge: a total, or the change that leads to the next total."""

    id: str
    label: str
    tonnes: float
    total: bool = False
