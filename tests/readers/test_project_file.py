from datetime import datetime

import pytest

from checker.errors import InputError
from checker.project.dates import parse_moment
from checker.project.document import parse_document
from checker.project.instruments import Calibration
from checker.project.logs import Status
from checker.project.model import validate
from checker.project.quantities import parse_quantity

TEXT = """\
name: Deponie Süd
readings:
  files: ["logs/new.csv", "*.txt"]
  unit: "%"
  limits:
    - {error: "0,4 %", gas: NO}
"""
MEANING = {
    "name": "Deponie Süd",
    "readings": {
        "files": ["logs/new.csv", "*.txt"],
        "unit": "%",
        "limits": [{"error": "0,4 %", "gas": "NO"}],
    },
}


def parse(text):
    return parse_document(text if isinstance(text, bytes) else text.encode(), "project.yaml")


FORMS = {
    **{codec: TEXT.encode(codec) for codec in ("utf-8-sig", "utf-16", "utf-16-be", "cp1252")},
    "CR": TEXT.replace("\n", "\r"),
    "no-break spaces": TEXT.replace(" ", "\xa0"),
    "invisible characters": TEXT.replace("unit", "\u200bunit"),
    "curly quotes": TEXT.replace('"%"', "“%”")
    .replace('"*.txt"', "‘*.txt’")
    .replace('"0,4 %"', "„0,4 %“"),
    "no quotes": TEXT.replace('"', ""),
    "tabs": TEXT.replace("  ", "\t"),
    "a dash for a hyphen": TEXT.replace("- {", "– {"),
    "code fence": f"```yaml\n{TEXT}```\n",
}


@pytest.mark.parametrize("form", FORMS)
def test_each_way_of_saving_or_typing_it_means_the_same(form):
    document = parse(FORMS[form])
    assert document == MEANING
    assert document["readings"].places["unit"].row == 4 + (form == "code fence")


def test_a_windows_path_in_double_quotes_keeps_its_backslashes():
    assert parse(r'files: ["logs\new\tag.csv", "a\\b.csv"]')["files"] == [
        r"logs\new\tag.csv",
        r"a\b.csv",
    ]


def test_prose_and_quoted_text_are_left_alone():
    text = 'a: >\n  See: “this”\n  - %\nb: "Site: “North”, east"\nc: North, “old”\n'
    assert parse(text) == {
        "a": "See: “this” - %\n",
        "b": "Site: “North”, east",
        "c": "North, “old”",
    }


def test_the_thai_code_page_is_recognised():
    assert parse("name: บ่อฝังกลบขยะ  # 35 C".encode("cp874")) == {"name": "บ่อฝังกลบขยะ"}


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("a: 1\nencoding: klingon", "line 2: encoding: 'klingon' is not a known encoding"),
        ("a:\n  b:\n\tc: 1\n", "line 3: .* not tabs"),  # c could be under a or under b
        (b"PK\x03\x04", "plain text"),
        ("a: " + "[" * 100, "nested too deeply"),
        ("a: 1\na: 2\n", "given twice"),
        (
            "a0: &a0 [x, x]\n"
            + "".join(f"a{n + 1}: &a{n + 1} [*a{n}, *a{n}]\n" for n in range(40)),
            "over 10 MB",
        ),
    ],
    ids=["code page", "tab", "Word", "depth", "repeat", "aliases"],
)
def test_what_cannot_be_told_is_refused(content, words):
    with pytest.raises(InputError, match=words):
        parse(content)


@pytest.mark.parametrize(
    "text",
    [
        "2024-10-15",
        "15/10/2024",
        "10/15/2024",
        "15.10.24",
        "15 Oct 2024",
        "15/10/2567",
        "15 ต.ค. 67",
    ],
)
def test_a_date_that_can_be_read_in_one_way_only(text):
    assert parse_moment(text) == datetime(2024, 10, 15)


@pytest.mark.parametrize(
    ("text", "words"),
    [
        ("03/04/2024", "3 April 2024 or 4 March 2024"),
        *(
            (text, "is not a date")
            for text in ("2025-02-30", "2025", "9999-12-31 24:00", "2025-01-01 25:00")
        ),
    ],
)
def test_any_other_date_is_refused(text, words):
    with pytest.raises(ValueError, match=words):
        parse_moment(text)


@pytest.mark.parametrize(
    "text", ["1 004,5 mbar", "1.004,5mbar", "1'004.5\xa0mbar", "±1,004.5 mbar"]
)
def test_quantities_as_people_type_them(text):
    assert parse_quantity(text).value == 100_450


def test_plain_numbers_and_flags_as_people_type_them():
    assert validate(Status, parse("{column: kW, above: 0,5}")).above == 0.5
    assert validate(Calibration, parse("{date: 2024-10-15, zero_check: Ja}")).zero_check is True
    with pytest.raises(InputError, match="space after the colon"):
        validate(Status, parse("{column:kW}"))
