import hashlib

import pytest

from checker.project import inputs
from checker.readers.files import text
from tests.readers.logs import CLEAN, FLOWS, TIMES, aside, every, notes, table

HEADER, *ROWS = CLEAN.splitlines()
BODY = "\n".join(ROWS) + "\n"


def each_line(change):
    return "".join(change(line) + "\n" for line in CLEAN.splitlines())


FORMS = {
    "byte-order mark": CLEAN.encode("utf-8-sig"),
    "UTF-16": CLEAN.encode("utf-16"),
    "UTF-16 with no mark": CLEAN.encode("utf-16-le"),
    "UTF-16 big-endian with no mark": CLEAN.encode("utf-16-be"),
    "UTF-32": CLEAN.encode("utf-32"),
    "CR": CLEAN.replace("\n", "\r"),
    "CRLF": CLEAN.replace("\n", "\r\n"),
    "CR CR LF": CLEAN.replace("\n", "\r\r\n"),
    "no last line end": CLEAN.rstrip(),
    "DOS end mark": CLEAN + "\x1a",
    "NULs from a power cut": CLEAN.replace("\n2025-01-13 12", "\n" + "\0" * 20 + "2025-01-13 12"),
    "tabs": CLEAN.replace(",", "\t"),
    "bars": CLEAN.replace(",", " | "),
    "semicolons": CLEAN.replace(",", ";"),
    "decimal commas": CLEAN.replace(",", ";").replace(".", ","),
    "decimal commas in quotes": each_line(
        lambda s: '"' + s.replace(",", '","').replace(".", ",") + '"'
    ),
    "aligned with spaces": CLEAN.replace(",", "    "),
    "single spaces": CLEAN.replace(",", " "),
    "space after the separator": CLEAN.replace(",", ", "),
    "space before quotes": each_line(lambda line: '"' + line.replace(",", '", "') + '"'),
    "separator at each line's end": each_line(lambda line: line + ","),
    "separator at the end of data lines": HEADER + "\n" + BODY.replace("\n", ",\n"),
    "empty first column": each_line(lambda line: "," + line),
    "Excel's sep line": "sep=;\n" + CLEAN.replace(",", ";"),
    "title": "Flare line, January; draft\n\n" + CLEAN,
    "preamble with dates": "Time,2025-02-01 09:00,1\nRows,4\nSite,North\n\n" + CLEAN,
    "units row": f"{HEADER}\n,Nm³/h\n{BODY}",
    "units in the heading": f"time,Flow [Nm3/h]\n{BODY}",
    "group names": f"Clock,Line 1\n{CLEAN}",
    "time heading on the units row": f",flow\ntime,Nm3/h\n{BODY}",
    "case and spacing": f" TIME ,Fl\u200bow\xa0\n{BODY}",
    "line break in a heading": f'time,"flow\n(Nm3/h)"\n{BODY}',
    "blank and total rows": f"{HEADER}\n\n{ROWS[0]}\n  \n,\n"
    + "\n".join(ROWS[1:])
    + "\nTotal,2945.25\n,2945.25\n",
    "headings again": f"{HEADER}\n{ROWS[0]}\n{HEADER}\n" + "\n".join(ROWS[1:]),
    "newest first": "\n".join([HEADER, *reversed(ROWS)]),
    "remarks with commas and inches": table(
        TIMES, FLOWS, ['2" pipe', "off, on", None, 'a 3" one'], headings="time,flow,note"
    ),
    "remark over two lines": table(
        TIMES, FLOWS, ['"a\nb"', None, None, "c"], headings="time,flow,note"
    ),
}


@pytest.mark.parametrize("form", FORMS)
def test_each_ordinary_form_reads_as_the_clean_file(logs, form):
    assert logs.flows(FORMS[form]) == FLOWS


@pytest.mark.parametrize("form", FORMS)
def test_where_a_block_ends_changes_nothing(logs, monkeypatch, form):
    content = FORMS[form]
    whole = logs.read(content)
    lines = text.TextSheet._whole_lines

    def scraps(self):
        data = b"".join(self.blocks)
        self.blocks = (data[start : start + 7] for start in range(0, len(data), 7))
        return lines(self)

    monkeypatch.setattr(text.TextSheet, "_whole_lines", scraps)
    pieces = logs.read(content)
    assert pieces.frame.equals(whole.frame)
    assert pieces.trace.equals(whole.trace)


@pytest.mark.parametrize(
    ("content", "blocks"),
    [
        (b"", [b""]),
        (b"1,2\n", [b"1,2\n"]),
        (b"1,2\n3,4\n5,6\n7,8\n9", [b"1,2\n3,4\n", b"5,6\n7,8\n", b"9"]),
        (b"1,2,3,4,5,6\n7,8\n", [b"1,2,3,4,", b"5,6\n7,8\n"]),
    ],
)
def test_a_block_runs_on_to_a_line_end_that_is_near(logs, monkeypatch, content, blocks):
    monkeypatch.setattr(inputs, "_BLOCK", 5)
    monkeypatch.setattr(inputs, "_LINE", 3)
    files = inputs.Inputs(logs.folder)
    assert list(files.blocks(logs.write(content), limit=100)) == blocks
    assert files.digests == {"log.csv": hashlib.sha256(content).hexdigest()}


@pytest.mark.parametrize(
    ("heading", "codec", "shown"),
    [
        ("อัตราการไหล", "cp874", "Windows-874"),
        ("Débit m³", "cp1252", "Windows-1252"),
        ("Przepływ", "cp1250", "Windows-1250"),
        ("Расход", "cp1251", "Windows-1251"),
        ("流量", "gbk", "GBK"),
        ("流量", "cp932", "CP932"),
        ("유량", "cp949", "CP949"),
        ("Débit", "cp850", "CP850"),
    ],
)
def test_the_declared_names_tell_the_code_page(logs, heading, codec, shown):
    content = CLEAN.replace("flow", heading).encode(codec)
    log = logs.read(content, flow={"column": heading, "unit": "Nm3/h"})
    assert log.frame["flow"].to_list() == FLOWS
    assert log.files[0].encoding == shown


def test_an_unknown_encoding_is_refused(logs):
    assert "not a known encoding" in logs.refusal(CLEAN, encoding="base64")


def test_the_reading_accounts_for_every_row(logs):
    content = (
        "Flare line\n\ntime;flow\n;Nm3/h\n"
        "12.01.2025 18:00;1,5\n13.01.2025 00:00;2,5\n13.01.2025 00:00;2,5\n\n"
        "13.01.2025 06:00;Bad\n13.01.20#5 12:00;3,5\nSumme;7,5\n"
    )
    log = logs.read(content)
    file = log.files[0]
    assert (file.header_row, file.date_order, file.rows_used) == (3, "day first", 2)
    assert file.layout == "text, separated by semicolons, decimal comma"
    assert [(entry.first_row, entry.rows) for entry in file.set_aside] == [
        (1, 2),  # the title and the units
        (5, 1),  # the day before
        (7, 1),  # a repeat
        (8, 1),  # blank
        (10, 1),  # a garbled stamp
        (11, 1),  # the total
    ]
    assert "first on row 9: 'Bad'" in notes(log)
    assert log.trace["row"].to_list() == [6, 7, 9]
    assert logs.inputs.digests == {"log.csv": hashlib.sha256(content.encode()).hexdigest()}


def test_numbers_that_hold_the_separator_are_refused(logs):
    content = table(every(60, 24), ["1,234.5"] * 24, [50] * 24, headings="time,flow,ch4")
    assert "log.csv, row 2: this row" in logs.refusal(content)


def test_one_row_that_slipped_sideways_is_not_used(logs):
    log = logs.read(CLEAN.replace("1234.5", "1,234.5"))
    assert log.frame["flow"].to_list() == [800.5, None, 0, 910.25]
    assert aside(log) == {"cells that do not line up with the headings": 1}


def test_a_last_line_that_was_cut_short_is_not_used(logs):
    content = table(TIMES, FLOWS, [50] * 4, headings="time,flow,ch4")
    assert logs.flows(content[: content.index("910") + 2]) == [*FLOWS[:3], None]


def test_a_blank_between_spaces_does_not_shift_the_columns(logs):
    content = table(TIMES, [1, None, 3, 4], [50] * 4, headings="time,flow,ch4", separator="   ")
    assert logs.flows(content) == [1, None, 3, 4]


def test_an_unclosed_quotation_mark_is_refused(logs):
    content = table(TIMES, FLOWS, ['"stuck', None, None, None], headings="time,flow,note")
    assert "row 2: a quotation mark opens here" in logs.refusal(content)


def test_joined_exports_whose_columns_moved_are_refused(logs):
    first = table(TIMES[:2], [1, 2], [50, 50], headings="time,flow,ch4")
    second = table(TIMES[2:], [50, 50], [3, 4], headings="time,ch4,flow")
    assert "row 4: the headings come again" in logs.refusal(first + second)


def test_a_heading_that_stands_twice_must_be_told_apart(logs):
    content = table(TIMES, [1] * 4, FLOWS, headings="time,flow,flow")
    assert "'flow (1)' or 'flow (2)'" in logs.refusal(content)
    assert logs.flows(flow={"column": "flow (2)", "unit": "Nm3/h"}) == FLOWS
    grouped = ",Engine,Flare\n" + content
    assert logs.flows(grouped, flow={"column": "Flare flow", "unit": "Nm3/h"}) == FLOWS


def test_a_file_with_no_headings_has_numbered_columns(logs):
    keys = {"time": {"column": "column 1"}, "flow": {"column": "column 2", "unit": "Nm3/h"}}
    assert logs.flows(BODY, **keys) == FLOWS


def test_a_unit_in_the_file_that_contradicts_the_declared_one_is_reported(logs):
    log = logs.read(f"{HEADER}\n,scfm\n{BODY}")
    assert "as scfm, but the project file declares Nm3/h" in notes(log)
    assert log.faults.select("row", "other_unit", "impossible").rows() == [(2, True, False)]
    assert logs.read(FORMS["units row"]).faults.is_empty()


@pytest.mark.parametrize(
    ("content", "words"),
    [
        ("", "holds no table"),
        (HEADER + "\n", "no rows"),
        (CLEAN.replace("flow", "flw"), "has no column 'flow'. Did you mean 'flw'?"),
        (CLEAN.replace("time", "when"), "has no column 'time'"),
        ("%PDF-1.7", "a PDF"),
        (b"\x1f\x8b\x08", "compressed"),
        ("<html><table>", "web page"),
        (bytes(range(256)) * 9, "not text"),
        (CLEAN + "9" * 2_000_000, "over 1 MB long"),
    ],
    ids=lambda value: ascii(value[:20]),
)
def test_what_is_not_a_log_is_refused_with_the_cause(logs, content, words):
    assert words in logs.refusal(content)
