"""The polars, Excel and worked forms of seeded random formulas give the same answers."""

import csv
import math
import random
import re
import subprocess

import openpyxl
import pint
import polars as pl
import pytest

from checker.formulas import parse
from checker.units.table import parse_unit
from tests.support.programs import converter

UNITS = {"a": "t", "b": "kg", "c": "kg/h", "d": "min", "e": "%", "f": ""}
KINDS = {name: parse_unit(unit) for name, unit in UNITS.items()} | {"g": "text", "h": "flag"}
# Each pattern gives a mass (M), a pure number (N) or a condition (C) from smaller formulas.
LEAVES = {"M": ["a", "b", "c * d"], "N": ["e", "f", "2", "-1.5", "0.3"], "C": ["h", "g = 'x'"]}
ARITHMETIC = {
    "M": [
        *("{M} + {M}", "{M} - ({M})", "({M}) * ({N})", "({M}) / ({N})", "-({M})", "abs({M})"),
        *("greatest({M}, {M})", "least({M}, {M}, {M})"),
    ],
    "N": ["{N} - ({N})", "({N}) * ({N})", "({M}) / ({M})", "power({N}, 2)", "sqrt({N})"],
}
EVERYTHING = {
    "M": [
        *ARITHMETIC["M"],
        *(
            "coalesce({M}, {M})",
            "CASE WHEN {C} THEN {M} ELSE {M} END",
            "CASE WHEN {C} THEN {M} END",
        ),
    ],
    "N": [*ARITHMETIC["N"], "round(f * 1.25, 1)", "floor(f)", "ceil(f)", "nullif(f, 2)", "ln(f)"],
    "C": [
        *("{M} < {M} + a / 7", "-1.1 <= {N} <= 1.7", "({M}) IS NULL", "NOT ({C})"),
        *("({C}) AND ({C})", "({C}) OR ({C})", "g IN ('X', 'y')", "f NOT BETWEEN -1 AND 2"),
    ],
}


def random_formula(chance, kind, patterns, depth=3):
    if depth == 0 or chance.random() < 0.1:
        return chance.choice(LEAVES[kind])
    pattern = chance.choice(patterns[kind])
    return re.sub(r"{(.)}", lambda m: random_formula(chance, m[1], patterns, depth - 1), pattern)


def random_row(chance, blank_share=0.0):
    row = {name: round(chance.uniform(-20, 90), 3) for name in "abcde"}
    row |= {"f": chance.choice([-2.5, 0.0, 0.2, 2.0, 3.7]), "g": chance.choice("xXy")}
    row["h"] = chance.random() < 0.5
    return {name: None if chance.random() < blank_share else v for name, v in row.items()}


def test_the_worked_line_gives_the_value_when_pint_works_it_out():
    registry, chance, answered = pint.UnitRegistry(), random.Random(1), 0

    def root(x):
        return math.sqrt(registry.Quantity(x).to("").magnitude)

    names = {"Q": registry.Quantity, "power": pow, "sqrt": root}
    for _ in range(200):
        formula = parse(random_formula(chance, "M", ARITHMETIC), KINDS, parse_unit("kg"))
        row = random_row(chance)
        line = formula.worked({name: f"{row[name]} {unit}".strip() for name, unit in UNITS.items()})
        python = re.sub(r"([\d.]+) (t|kg/h|kg|min|%)(?!\w)", r"Q(\1, '\2')", line)
        python = python.replace("−", "-").replace("×", "*").replace(" ", "")
        try:
            expected = pytest.approx(eval(python, names).to("kg").magnitude, abs=1e-6)
            answered += 1
        except (ZeroDivisionError, ValueError):
            expected = None
        assert formula.value(row) == expected, line
    assert answered > 100


def test_a_whole_column_gives_what_its_rows_give_one_by_one():
    chance = random.Random(2)
    rows = [random_row(chance, 0.2) for _ in range(6)]
    for kind in "MNC" * 20:
        formula = parse(random_formula(chance, kind, EVERYTHING), KINDS)
        column = pl.DataFrame(rows).with_columns(answer=formula.polars)["answer"].to_list()
        assert column == pytest.approx([formula.value(row) for row in rows]), formula.text


@pytest.mark.slow
def test_libreoffice_gives_what_polars_gives(tmp_path):
    chance, book, expected = random.Random(3), openpyxl.Workbook(), []
    for number, kind in enumerate("MNC" * 200, start=1):
        # Half the rows have empty cells. The others have the shorter form of plain arithmetic.
        blanks = number % 2 == 0 or kind == "C"
        formula = parse(random_formula(chance, kind, EVERYTHING if blanks else ARITHMETIC), KINDS)
        row = random_row(chance, 0.2 * blanks)
        cells = {name: f"{name.upper()}{number}" for name in KINDS}
        written = formula.excel(cells, blanks=blanks)
        book.active.append([*row.values(), f'=IFERROR(TEXT(1*({written}),"0.000000000E+00"),"")'])
        expected.append((formula.text, written, formula.value(row)))
    book.save(tmp_path / "formulas.xlsx")
    command = [*converter("csv", tmp_path / "profile"), "formulas.xlsx"]
    subprocess.run(command, cwd=tmp_path, check=True, capture_output=True)
    with (tmp_path / "formulas.csv").open() as file:
        found = [float(row[-1]) if row[-1] else None for row in csv.reader(file)]
    assert sum(value is not None for value in found) > 300
    for answer, (text, written, value) in zip(found, expected, strict=True):
        wanted = None if value is None else pytest.approx(float(value), abs=1e-9, rel=1e-8)
        assert answer == wanted, (text, written)
