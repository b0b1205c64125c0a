"""Runs, and the lists inside them, given as tables."""

import csv

import pytest

from checker import InputError
from tests.charcoal.works import balance_run, family, helium_run, sampled_wood


def save(works, name, rows):
    with (works.folder / name).open("w", newline="", encoding="utf-8") as file:
        writer = csv.DictWriter(file, list({key: None for row in rows for key in row}))
        writer.writeheader()
        writer.writerows(rows)
    return name


def flat(works, name, test):
    """A run as a row, with each of its lists in a table of its own."""
    row = {"id": name, **test, **test["wood"]}
    row["wood"] = row.pop("mass")
    return {
        key: save(works, f"{name}-{key}.csv", value) if isinstance(value, list) else value
        for key, value in row.items()
    }


def factors(result):
    return [run.factor_kg_t for run in result.charcoal.factors[0].families[0].runs]


def test_tables_within_tables_give_what_the_project_file_gives(works):
    balance, helium = balance_run(), helium_run()
    helium["helium"]["wood"] = sampled_wood()
    inline = works.use_runs([balance, helium, 12]).check()
    rows = [flat(works, "A", balance["mass_balance"]), flat(works, "B", helium["helium"])]
    runs = save(works, "runs.csv", [*rows, {"id": "C", "factor": "12 kg/t"}])
    families = save(works, "families.csv", [family([]) | {"runs": runs}])
    tabled = works.change({"baseline_factor.families": families}).check()
    assert factors(tabled) == pytest.approx(factors(inline))
    assert tabled.rules == inline.rules


def test_an_impossible_analysis_is_traced_to_its_row(works):
    test = helium_run()["helium"]
    test["analyses"][2]["He"] = "4 ppm"
    works.use_runs([]).change({"family.runs": save(works, "runs.csv", [flat(works, "A", test)])})
    (finding,) = [f for f in works.check().findings if f.rule == "charcoal.helium-background"]
    assert (finding.sources[0].file, finding.sources[0].first) == ("A-analyses.csv", 4)


@pytest.mark.parametrize(
    ("row", "cause"),
    [
        ({"id": "B", "wood": "900 kg"}, "exactly one of"),
        ({"id": "B", "factor": "9 kg/t", "wood": "900 kg"}, "'wood' is not used"),
        ({"id": "B", "factor": "9"}, "no unit"),
    ],
)
def test_a_faulty_row_is_refused_by_its_number(works, row, cause):
    runs = save(works, "runs.csv", [{"id": "A", "factor": "12 kg/t"}, row])
    with pytest.raises(InputError, match=f"runs.csv, row 3: .*{cause}"):
        works.use_runs([]).change({"family.runs": runs}).check()
