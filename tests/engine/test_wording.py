"""What a finding says, which findings are gathered into one, and how they are numbered."""

from datetime import datetime, timedelta

import polars as pl
import pytest
import yaml

from checker import InputError
from checker.engine.conclusion import conclude
from checker.engine.judge import judge
from checker.engine.loader import PackKind, load_pack
from checker.engine.phrases import show_amount, show_dates, show_duration
from checker.engine.tables import Calculation, Column, Facts, Table
from checker.errors import Place
from checker.project.inputs import Inputs
from checker.project.responses import Response
from checker.units.table import parse_unit
from tests.support.packs import limit

KINDS = {"subject": "text", "start": "time", "end": "time", "heat": "temperature"}
KINDS |= {"share": "ratio", "mass": "mass", "lost": "mass"}
HOURS = Table("hours", "An hour", tuple(Column(name, kind, "") for name, kind in KINDS.items()))
KIND = PackKind(Calculation("hourly", (HOURS,), {}))
START = datetime(2025, 10, 6)


def rule(**keys):
    return {
        "id": "rich",
        "title": "The gas is rich enough",
        "source": "B.7",
        "table": "hours",
        "require": "share >= floor",
        "severity": "CAR",
        "message": "The gas was too lean. It may not have burnt.",
    } | keys


def hours(shares, stream="main", start=START, gwp=None, **others):
    """An hour for each share, each with 1.5 t of methane."""
    rows = [
        {"start": start + timedelta(hours=h), "end": start + timedelta(hours=h + 1), "share": share}
        | {"mass": 1.5, "lost": -0.25, "heat": 303.15 + h, **others}
        for h, share in enumerate(shares)
    ]
    units = {"heat": parse_unit("degF"), "share": parse_unit("%")}
    return Facts(HOURS, HOURS.frame(rows), stream, units=units, gwp=gwp, substance="CH4")


@pytest.fixture
def judged(tmp_path):
    def judged(rules, *facts, responses=(), **keys):
        pack = {"id": "own", "title": "Own", "parameters": {"floor": limit("30 %")}, "rules": rules}
        (tmp_path / "own.yaml").write_text(yaml.safe_dump(pack | keys, sort_keys=False))
        loaded = load_pack("own.yaml", Place("standard"), Inputs(tmp_path), [KIND])
        return conclude([judge(loaded, facts)], [Response(**entry) for entry in responses])

    return judged


def test_placeholders_take_the_rows_values_in_the_users_units(judged):
    worded = rule(
        headline="{subject} showed {share} for {duration} ({when})",
        message="The floor is {floor}, and the gas was at {heat}. {tonnes} rest on {count} rows.",
        action="Claim {effect} less for {stream}.",
        effect="lost",
    )
    result = judged([worded], hours([0.251234] * 20 + [0.5] + [0.28] * 20, subject="analyser"))
    (found,) = result.numbered
    assert found.headline == "Analyser showed 25.12 to 28 % for 40 hours (6 to 7 October 2025)"
    assert found.message == (
        "The floor is 30 %, and the gas was at 86 to 158 °F. 60 t CH4 rest on 40 rows."
    )
    assert (found.number, found.action) == ("CAR 1", "Claim 10 t CH4 less for main.")
    assert result.findings[0].headline == (
        "Analyser showed 25.12 % for 20 hours (6 October 2025, 00:00 to 20:00)"
    )


def test_rounding_never_puts_a_value_on_its_limit(judged):
    (found,) = judged([rule(headline="Methane was {share}")], hours([0.299996])).numbered
    assert found.headline == "Methane was 29.9996 %"


def test_a_sentence_about_unknown_tonnes_is_left_out(judged):
    worded = rule(headline="Lean gas", message="It was lean. {tonnes} rest on it.")
    assert judged([worded], hours([0.2], mass=None)).numbered[0].message == "It was lean."


def test_a_rule_with_no_headline_still_gives_sentences_with_its_numbers(judged):
    failed, unknown = judged([rule(action="See {table 3} and {x}.")], hours([0.2, None])).numbered
    assert failed.headline == "The gas was too lean"
    assert failed.message == (
        "It may not have burnt. The share was 20 %, and should be at least 30 %."
    )
    assert failed.action == "See {table 3} and {x}."
    assert unknown.headline == "The evidence does not show that the gas is rich enough"
    assert unknown.message == "Nothing is recorded for 'share'."


def test_each_key_comes_from_the_first_variant_that_fits_and_has_it(judged):
    variants = [
        {"id": "negative", "when": "share < 0", "headline": "Methane was negative, at {share}"},
        [{"id": "any", "when": "true", "headline": "Methane was {share}", "source": "Table 9"}],
    ]
    result = judged([rule(variants=variants)], hours([-0.1, 0.2, 0.5, 0.1]))
    assert [(f.headline, f.clause) for f in result.findings] == [
        ("Methane was negative, at -10 %", "Table 9"),
        ("Methane was 10 %", "Table 9"),
    ]
    assert result.numbered[0].details == ["Methane was 10 % (6 October 2025, 03:00 to 04:00)."]


@pytest.mark.parametrize(
    ("keys", "words"),
    [
        ({"headline": "Methane was {colour}"}, "headline: '{colour}' is not a column"),
        ({"follows": "ritch"}, "follows: 'ritch' is unknown here. Did you mean 'rich'"),
        ({"message": "Methane was {shar}."}, "Did you mean 'share'"),
        ({"variants": [{"id": "hot", "when": "heat > floor"}]}, "variant 'hot': the units do not"),
    ],
)
def test_broken_wording_is_refused_as_the_pack_loads(judged, keys, words):
    with pytest.raises(InputError, match=r"own.yaml, line \d+: rule 'rich'") as error:
        judged([rule(**keys)])
    assert words in str(error.value)


def test_one_finding_lists_every_subject_and_counts_their_tonnes_once(judged):
    readings = ["flow", "temperature", "pressure", "methane"]
    rules = [
        rule(unknown_cause="unnamed", unknown_headline="No instrument is named for {subject}"),
        rule(id="other", unknown_cause="unnamed", unknown_headline="No error is given"),
    ]
    result = judged(rules, *(hours([None] * 4, subject=name) for name in readings))
    (found,) = result.numbered
    assert found.headline == "No instrument is named for flow, temperature, pressure and methane"
    assert found.details == ["No error is given (flow, temperature, pressure and methane)."]
    assert (len(found.groups), found.affected_t) == (8, 4 * 1.5)
    assert {finding.number for finding in result.findings} == {"CL 1"}


def test_subjects_with_values_of_their_own_stay_apart(judged):
    facts = hours([0.1], subject="AT-1"), hours([0.2], subject="AT-2")
    assert len(judged([rule(headline="{subject} read {share}")], *facts).numbered) == 2
    assert len(judged([rule(headline="{subject} read low")], *facts).numbered) == 1


def test_two_rules_that_withhold_the_same_hours_do_not_add_their_effects(judged):
    rules = [
        rule(cause="out", effect="lost"),
        rule(id="hot", cause="out", effect="lost", require="heat < 304"),
    ]
    (found,) = judged(rules, hours([0.1, 0.1, 0.5])).numbered  # hours 1 and 2, and hours 2 and 3
    assert found.effect_t == pytest.approx(3 * -0.25)


HOT = {"id": "hot", "require": "heat < 305", "headline": "Too hot", "follows": "rich"}


@pytest.mark.parametrize(
    ("shares", "severity", "count"),
    [
        ([0.5, 0.5, 0.1], "FAR", 1),  # only the third hour is too hot
        ([0.5, 0.1, 0.5], "CL", 2),
        ([0.5, 0.5, 0.1], "CAR", 2),
    ],
)
def test_a_finding_joins_one_that_it_follows_if_that_is_as_severe_and_at_the_same_time(
    judged, shares, severity, count
):
    rules = [rule(severity="CL"), rule(**HOT, severity=severity, source="B.9")]
    numbered = judged(rules, hours(shares)).numbered
    assert len(numbered) == count
    if count == 1:
        assert (numbered[0].clause, numbered[0].details) == ("B.7", ["Too hot (B.9)."])


def test_a_follower_in_the_same_words_still_names_its_own_subject(judged):
    rules = [rule(headline="Out of range"), rule(**HOT | {"headline": "Out of range"})]
    facts = hours([0.1], heat=300.0), hours([0.5], heat=310.0, subject="TT-2")
    (finding,) = judged(rules, *facts).numbered
    assert finding.details == ["Out of range (TT-2)."]


def test_two_rules_that_follow_each_other_make_one_finding(judged):
    assert len(judged([rule(follows="hot"), rule(**HOT)], hours([0.5, 0.5, 0.1])).numbered) == 1


def test_a_joined_finding_is_closed_whole_or_in_part_and_is_resolved_when_mended(judged):
    rules, facts = [rule(), rule(**HOT)], hours([0.5, 0.5, 0.1])
    before = judged(rules, facts)

    def closing(found):
        return [{"id": found.id, "seen": found.seen, "closed_by": "Verifier", "reason": "Seen"}]

    whole = closing(before.numbered[0])
    assert judged(rules, facts, responses=whole).numbered[0].closed
    in_part = judged(rules, facts, responses=closing(before.groups[0]))
    assert (in_part.responses[0].state, in_part.numbered[0].closed) == ("closed", False)
    assert judged(rules, hours([0.5]), responses=whole).responses[0].state == "resolved"


def test_separate_stretches_are_counted(judged):
    (found,) = judged([rule()], hours([0.1, 0.5, 0.1, *[0.5] * 24, 0.1])).numbered
    assert found.when == "3 times between 6 and 7 October 2025"


def test_findings_are_numbered_by_severity_and_then_by_tonnes(judged):
    rules = [
        rule(id="far", severity="FAR", effect="lost"),
        rule(id="small", require="share >= 0.15", effect="lost"),
        rule(id="large", effect="lost"),
    ]
    numbered = judged(rules, hours([0.1, 0.2])).numbered
    assert [(found.number, *found.rules) for found in numbered] == [
        ("CAR 1", "large"),
        ("CAR 2", "small"),
        ("FAR 1", "far"),
    ]


def test_an_effect_in_tco2e_takes_the_gwp_of_each_hours_year(judged):
    facts = hours([0.1] * 3, start=datetime(2020, 12, 31, 23), gwp={2020: 25, 2021: 28})
    (found,) = judged([rule(effect="lost")], facts).numbered
    assert found.effect_tco2e == pytest.approx(-0.25 * (25 + 28 + 28))


def test_a_gathered_finding_is_closed_by_one_response_with_a_labelled_code(judged):
    facts = hours([0.1], subject="AT-1"), hours([0.2], subject="AT-2")
    (found,) = judged([rule()], *facts).numbered
    closure = {"id": found.id, "closed_by": "Verifier", "reason": "Seen on site"}
    for code in (found.seen, f"seen: {found.seen}", f"Seen {found.seen.lower()}."):
        result = judged([rule()], *facts, responses=[closure | {"seen": code}])
        assert result.numbered[0].closed
        assert (result.responses[0].state, result.responses[0].number) == ("closed", "CAR 1")


@pytest.mark.parametrize(
    ("share", "state"), [(0.5, "resolved"), (None, "unmatched"), (0.2, "open")]
)
def test_a_finding_is_resolved_only_when_its_rule_is_met(judged, share, state):
    before = judged([rule()], hours([0.1], subject="AT-1"))
    responses = [{"id": before.groups[0].id}, {"id": before.findings[0].id}, {"id": "CAR-000000"}]
    after = judged([rule()], hours([share], subject="AT-1"), responses=responses)
    assert [response.state for response in after.responses] == [state, state, "unmatched"]


@pytest.mark.parametrize(
    ("share", "states"), [(0.5, ["resolved"]), (None, ["superseded"]), (0.2, [])]
)
def test_a_finding_of_an_earlier_check_keeps_its_words_once_it_is_gone(judged, share, states):
    (found,) = judged([rule()], hours([0.1], subject="AT-1")).numbered
    earlier = [{"id": found.id, "raised": "CAR 1: Too lean"}]
    after = judged([rule()], hours([share], subject="AT-1"), responses=earlier)
    assert [(r.state, r.title) for r in after.responses] == [(s, "CAR 1: Too lean") for s in states]


def test_a_clause_is_left_to_the_verifier_only_where_its_condition_holds(judged):
    clauses = [
        {"id": name, "source": "B.7", "text": "Look.", "table": "hours", "when": when}
        for name, when in [("lean", "share < 0.4"), ("rich", "share > 0.6")]
    ]
    (remark,) = judged([rule()], hours([0.35]), verifier=clauses).remarks
    assert (remark.id, remark.kind) == ("lean", "verifier")


def test_naming_one_instrument_resolves_its_finding_and_not_the_others(judged):
    flow, methane = (hours([None], subject=f"no instrument named ({r})") for r in ("flow", "CH4"))
    responses = [{"id": group.id} for group in judged([rule()], flow, methane).groups]
    after = judged([rule()], hours([0.5], subject="FT-1 (flow)"), methane, responses=responses)
    assert [response.state for response in after.responses] == ["resolved", "open"]


def test_a_closure_holds_when_a_later_release_adds_the_affected_tonnes(judged):
    (found,) = judged([rule()], hours([0.1], mass=None)).numbered
    closure = {"id": found.id, "closed_by": "Verifier", "reason": "Seen", "seen": found.seen}
    assert judged([rule()], hours([0.1]), responses=[closure]).numbered[0].closed
    assert not judged([rule()], hours([0.1, 0.1]), responses=[closure]).numbered[0].closed


def definition(value):
    return {"table": "hours", "value": value, "source": "B.7"}


def test_a_packs_own_definitions_serve_in_rules_definitions_and_words(judged):
    definitions = {"margin": definition("share - floor"), "short": definition("margin * mass")}
    worded = rule(require="short >= 0", headline="Methane was {margin} off", effect="short")
    (found,) = judged([worded], hours([0.5, 0.3, 0.1]), definitions=definitions).numbered
    assert (found.headline, found.effect_t) == ("Methane was -20 % off", pytest.approx(-0.3))


@pytest.mark.parametrize(
    ("definitions", "words"),
    [
        ({"a": definition("b + 1"), "b": definition("a")}, "depends on itself: a uses b uses a"),
        ({"share": definition("1")}, "has such a column already"),
        ({"a": definition("heat + mass")}, "definition 'a': the units do not fit"),
        ({"a": definition("heat"), "b": definition("a > floor")}, "the units do not fit"),
    ],
)
def test_a_broken_definition_is_refused(judged, definitions, words):
    with pytest.raises(InputError, match=rf"own.yaml, line \d+: .*{words}"):
        judged([rule()], definitions=definitions)


def test_a_parameter_still_works_when_its_table_gains_a_column_of_that_name(judged):
    result = judged(
        [rule(require="share >= lost")], hours([0.2]), parameters={"lost": limit("30 %")}
    )
    assert result.findings[0].limit == "share at least 30 %"


def test_a_table_with_no_rows_is_not_judged(judged):
    assert judged([rule()], Facts(HOURS, pl.DataFrame())).rules[0].outcome == "not_applicable"


@pytest.mark.parametrize(
    ("text", "expected"),
    [
        (show_amount(2316.839), "2,317"),
        (show_amount(119.564), "119.6"),
        (show_amount(0.000123456), "0.0001235"),
        (show_amount(-0.0), "0"),
        (show_duration(0.25), "15 minutes"),
        (show_duration(1), "1 hour"),
        (show_duration(80), "80 hours"),
        (show_duration(24 * 31), "31 days"),
        (show_dates(START, START + timedelta(days=1)), "6 October 2025"),
        (show_dates(START, datetime(2025, 11, 7)), "6 October to 6 November 2025"),
        (show_dates(START, datetime(2026, 10, 7)), "6 October 2025 to 6 October 2026"),
    ],
)
def test_numbers_and_dates_are_written_as_a_person_would(text, expected):
    assert text == expected
