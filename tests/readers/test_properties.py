"""Seeded: each run tries the same examples."""

import csv
import io
from collections import defaultdict
from contextlib import suppress
from datetime import date, datetime, timedelta
from itertools import accumulate, pairwise
from statistics import fmean

import pytest
from hypothesis import HealthCheck, given, settings
from hypothesis import strategies as st

from checker.errors import InputError
from checker.project.document import parse_document
from tests.readers.logs import CLEAN, TIMES, every, table

pytestmark = pytest.mark.slow

seeded = settings(
    max_examples=60,
    derandomize=True,
    database=None,
    deadline=None,
    suppress_health_check=list(HealthCheck),
)
# Hundredths that are not all nines.
readings = (
    st.integers(0, 2_000_000)
    .filter(lambda n: "999" not in str(n))
    .map(lambda n: n / 100 + 0.5 * (n % 100 == 0))
)


@seeded
@given(
    values=st.lists(st.none() | readings, min_size=2, max_size=40).filter(any),
    start=st.dates(date(2005, 1, 1), date(2035, 1, 1)),
    day=st.sampled_from(["%Y-%m-%d", "%d/%m/%Y", "%m/%d/%Y", "%d.%m.%y", "%m-%d-%y", "%d %b %Y"]),
    clock=st.sampled_from(["%H:%M", "%H:%M:%S", "%I:%M %p"]),
    marks=st.sampled_from([("", "."), ("", ","), (",", "."), (".", ","), ("\xa0", ",")]),
    separator=st.sampled_from(",;\t|"),
    ending=st.sampled_from(["\n", "\r", "\r\n"]),
    codec=st.sampled_from(["utf-8", "utf-8-sig", "utf-16", "cp1252"]),
    quoting=st.sampled_from([csv.QUOTE_MINIMAL, csv.QUOTE_ALL]),
    title=st.booleans(),
    shuffle=st.randoms(use_true_random=False),
)
def test_however_a_log_is_saved_it_gives_its_own_values(
    logs, values, start, day, clock, marks, separator, ending, codec, quoting, title, shuffle
):
    times = every(360, len(values), datetime(start.year, start.month, start.day))
    spelling = str.maketrans({",": marks[0], ".": marks[1]})
    cells = ["" if value is None else f"{value:,.2f}".translate(spelling) for value in values]
    rows = [
        (time.strftime(f"{day} {clock}"), cell) for time, cell in zip(times, cells, strict=True)
    ]
    shuffle.shuffle(rows)
    text = io.StringIO(newline="")
    writer = csv.writer(text, delimiter=separator, lineterminator=ending, quoting=quoting)
    writer.writerows([["Deponie Süd"], []] * title + [["Time", "Flow"], *rows])
    found = logs.flows(text.getvalue().encode(codec), period=(start, times[-1].date()))
    assert found[: len(values)] == pytest.approx(values)


@seeded
@given(
    st.lists(st.tuples(st.integers(0, 47), st.none() | st.integers(1, 4)), min_size=1),
    st.integers(0, 9),
)
def test_the_grid_agrees_with_a_calculation_row_by_row(logs, rows, cut):
    by_stamp, by_slot = defaultdict(set), defaultdict(list)
    for step, value in rows:
        by_stamp[step] |= {value} - {None}
    for step, values in by_stamp.items():
        by_slot[step // 12] += [(step, *values)] if len(values) == 1 else []
    # The files follow each other in time, so that they can only disagree under one stamp.
    rows = sorted(rows, key=lambda row: row[0])
    for name, some in {"log.1.csv": rows[:cut][::-1], "log.2.csv": rows[cut:]}.items():
        stamps = [TIMES[0] + timedelta(minutes=30 * step + 5) for step, _ in some]
        logs.write(table(stamps, [value for _, value in some]), name)
    expected = [None] * 4
    for slot, readings in by_slot.items():
        if readings:
            minutes, values = zip(
                *((30 * step + 5, v) for step, v in sorted(readings)), strict=True
            )
            stands = [b - a for a, b in pairwise([*minutes, 360 * (slot + 1)])]
            expected[slot] = fmean(values, stands)
    log = logs.read()
    assert log.frame["flow"].to_list() == pytest.approx(expected)
    counted = sum(file.rows_used + sum(a.rows for a in file.set_aside) for file in log.files)
    assert counted == len(rows)


@seeded
@given(
    st.lists(st.integers(5, 50), min_size=24, max_size=24), st.sets(st.integers(1, 23), max_size=6)
)
def test_a_counters_drop_outs_lose_their_steps_and_no_others(logs, steps, dropped):
    counter = list(accumulate(steps, initial=400_000))
    logged = [0 if index in dropped else reading for index, reading in enumerate(counter)]
    flow = {"column": "flow", "unit": "Nm3", "totaliser": True}
    found = logs.flows(table(every(60, 25), logged), flow=flow, interval="1 h")
    assert found == pytest.approx(
        [None if {i, i + 1} & dropped else s for i, s in enumerate(steps)]
    )


scraps = st.lists(
    st.sampled_from(
        [
            *"\n\r\t ,;\"':.-+%/\\#[]{}&*",
            "\0",
            "\xa0",
            "é",
            "time",
            "flow",
            "9" * 25,
            "1e999",
            "24:00",
            "13",
        ]
    ),
    max_size=5,
).map("".join)
damage = st.lists(
    st.tuples(st.integers(0, len(CLEAN)), st.integers(0, 25), scraps), min_size=1, max_size=4
)


def damaged(text, edits):
    for start, length, scrap in edits:
        text = text[:start] + scrap + text[start + length :]
    return text


@settings(seeded, max_examples=150)
@given(
    damage,
    st.sampled_from(["utf-8", "cp1252", "utf-16-le"]),
    st.sampled_from([None, "Europe/Berlin"]),
)
def test_a_damaged_log_is_read_or_refused(logs, edits, codec, zone):
    with suppress(InputError):
        assert len(logs.flows(damaged(CLEAN, edits).encode(codec), zone=zone)) == 4


@settings(seeded, max_examples=300)
@given(damage)
def test_a_damaged_project_file_is_read_or_refused(edits):
    text = 'a: &x {b: "c\\d.csv", e: 0,5}\nf:\n  - *x\n  - <<: *x\n    g: “h”\ni: >\n  j\n'
    with suppress(InputError):
        assert isinstance(parse_document(damaged(text, edits).encode(), "project.yaml"), dict)
