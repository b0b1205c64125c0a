"""Dates and times in the project file and in tables of records."""

from datetime import date, datetime
from typing import Annotated, Any

from pydantic import BeforeValidator


def parse_moment(text: Any) -> Any:
    if not isinstance(text, str):
        return text
    try:
        return datetime.fromisoformat(text.strip())
    except ValueError:
        raise ValueError(f"'{text}' is not a date of the form 2025-01-31.") from None


def _parse_day(text: Any) -> Any:
    moment = parse_moment(text)
    return moment.date() if isinstance(moment, datetime) else moment


Moment = Annotated[datetime, BeforeValidator(parse_moment)]
Day = Annotated[date, BeforeValidator(_parse_day)]
