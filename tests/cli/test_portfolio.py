import csv
import json
from pathlib import Path

import pytest

from tests.support.site import HOURLY_T, Site


def test_it_carries_on_past_a_refused_project_and_saves_one_table(pango, ghgcheck, tmp_path):
    broken = Site(tmp_path / "broken").change({"flow.unit": "furlongs"}).save()
    # Two folders with one name must not share a report.
    first = Site(tmp_path / "north/site").change({"project.name": "=1+1"}).save()
    second = Site(tmp_path / "south/site").change({"stream.claimed": {"mass": "9 t"}}).save()
    run = ghgcheck("check", broken, first, second, "--out", "out")
    assert run.code == 2
    assert "furlongs" in run.err
    assert all(word in run.out for word in ("refused", "compliant", "non-compliant"))
    with Path("out/portfolio.csv").open(encoding="utf-8-sig") as file:
        rows = list(csv.DictReader(file))
    assert [row["verdict"] for row in rows] == ["refused", "compliant", "non_compliant"]
    assert rows[1]["project"] == "'=1+1"
    assert float(rows[2]["recomputed"]) == pytest.approx(24 * HOURLY_T)
    assert (rows[2]["claimed"], rows[2]["CAR"]) == ("9.0", "1")
    assert sorted(path.parent.name for path in Path("out").glob("*/report.pdf")) == [
        "site",
        "site-2",
    ]


def test_json_holds_each_result_in_the_order_given(ghgcheck, tmp_path):
    paths = [Site(tmp_path / str(days), days=days).save() for days in (2, 1)]
    run = ghgcheck("check", *paths, "--json")
    masses = [entry["result"]["streams"][0]["mass_t"] for entry in json.loads(run.out)["projects"]]
    assert run.code == 0
    assert masses == pytest.approx([48 * HOURLY_T, 24 * HOURLY_T])
    assert list(Path().iterdir()) == []
