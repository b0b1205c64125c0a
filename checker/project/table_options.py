"""The options that say how to read a file, which logs and tables of records share."""

from typing import Annotated, Literal

from pydantic import AfterValidator, Field

from checker.process_tuning import new_list
from checker.project.dates import order_in
from checker.project.encodings import codec_named
from checker.project.model import Model, OneOrMore, Word


def _date_format(format: str) -> str:
    if "%" not in format and not order_in(format):
        raise ValueError(
            f"'{format}' is not a date format. Write dd/mm/yyyy, mm/dd/yyyy or yy/mm/dd, "
            "or a pattern such as '%d%m%Y %H%M'."
        )
    return format


DateFormat = Annotated[str, AfterValidator(_date_format)]


class TableOptions(Model):
    """The user's answers for a file that could be read in more than one way."""

    sheet: OneOrMore[str] = Field(default_factory=new_list)
    encoding: Annotated[str, AfterValidator(codec_named)] | None = None
    decimal: Word[Literal["point", "comma"]] | None = None
