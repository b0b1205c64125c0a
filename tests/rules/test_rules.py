"""Runs the YAML tests beside this file. README.md says how they are written."""

import re
from copy import deepcopy
from datetime import date, timedelta
from itertools import accumulate
from pathlib import Path

import pytest
import yaml

from checker import InputError
from checker.standards import open_standard
from tests.support.site import HOURLY_T, METHANE_DENSITY, START, Site, findings, outcomes

pytestmark = pytest.mark.slow

CDM = "cdm-tool08-v03"
GAS_PACKS = (CDM, "a64-mass-flow-draft-v02", "tver-tool-02-05-v01")
SIDES = ("under", "at", "over")
TONNES = ("mass_t", "creditable_t", "destroyed_t", "uncertainty_t", "doubtful_t")
KEYS = {
    *("name", "limit", "figures", "standard", "days", "minutes", "margin", "project", "log"),
    *("rule", "outcome", "also", "verdict", "hours", "material", "remarks", *SIDES, *TONNES),
    *("counter", "files", "second_stream", "refused", "says", "findings"),
}
# Our private words, and what is left of a placeholder that had no value.
UNFIT_WORDS = re.compile(
    r"episode|window|stamp|gravest|\bpack\b|bridge|column of F|no mass flow|times usual"
    r"|[{}]|not recorded|an unknown amount|no instrument named"
)
# These have tests of their own.
ELSEWHERE = ("forensics", "crosscheck", "molar_mass_")


def expand(test):
    """A test of a limit is three cases, each adding to what they share."""
    sides = {f": {side}": test[side] for side in SIDES} if "limit" in test else {"": {}}
    for suffix, own in sides.items():
        assert {*test, *own} <= KEYS, test["name"]
        layers = {key: [test.get(key, {}), own.get(key, {})] for key in ("project", "log")}
        yield {"standard": CDM, **test, **own, **layers, "name": test["name"] + suffix}


CASES = [
    case
    for path in sorted(Path(__file__).parent.glob("*.yaml"))
    for test in yaml.safe_load(path.read_text(encoding="utf-8"))["tests"]
    for case in expand(test)
]


def work_out(arithmetic):
    names = {"hourly": HOURLY_T, "density": METHANE_DENSITY}
    names["next_month"] = date.today() + timedelta(days=30)
    return eval(str(arithmetic), {**names, "__builtins__": {}})


def with_sums_done(value):
    if isinstance(value, dict):
        return {key: with_sums_done(item) for key, item in value.items()}
    if isinstance(value, list):
        return [with_sums_done(item) for item in value]
    if isinstance(value, str):
        return re.sub(r"\[(.*)\]", lambda match: str(work_out(match[1])), value)
    return value


def build(case, folder):
    site = Site(folder, **{key: case[key] for key in ("days", "minutes", "margin") if key in case})
    site.change({"standard": case["standard"]})
    for changes in case["project"]:
        site.change(with_sums_done(changes))
    for column, entry in (item for log in case["log"] for item in log.items()):
        entries = entry if isinstance(entry, list) else [entry]
        if not isinstance(entries[0], dict):
            site.write(column, entry)
            continue
        for spell in entries:
            at = START + timedelta(hours=spell["hour"]) if "hour" in spell else None
            site.write(column, spell["value"], at=at, hours=spell.get("for"))
    if case.get("counter"):
        log_as_counter(site, case.get("minutes", 60) / 60)
    if "second_stream" in case:
        first = deepcopy(site.stream)
        site.change({"stream.id": "second", **case["second_stream"]})
        site.project["streams"].insert(0, first)
    for name, text in case.get("files", {}).items():
        (folder / name).write_text(text, encoding="utf-8")
    return site


def log_as_counter(site, hours):
    """Where the flow is blank, the counter is not read, and the usual gas goes on flowing."""
    flows = site.log["flow"]
    totals = accumulate((hours * (1000 if f is None else f) for f in flows), initial=5e6)
    site.log["flow"] = [None if f is None else t for f, t in zip(flows, totals, strict=False)]
    site.change({"flow.unit": "Nm3", "flow.totaliser": True})


def words_of(finding):
    return " ".join([f"{finding.headline}.", finding.message, *finding.details, finding.action])


def expected_outcomes(case):
    return ({case["rule"]: case["outcome"]} if "rule" in case else {}) | case.get("also", {})


@pytest.mark.parametrize("case", CASES, ids=lambda case: case["name"])
def test_rule(case, tmp_path):
    site = build(case, tmp_path)
    if "refused" in case:
        with pytest.raises(InputError, match=case["refused"]):
            site.check()
        return
    result = site.check()
    stream = result.streams[0]
    for rule, expected in expected_outcomes(case).items():
        assert outcomes(result)[rule] == ("fail" if expected.isupper() else expected), rule
        if severity := expected if expected.isupper() else {"unknown": "CL"}.get(expected):
            assert severity in {finding.severity for finding in findings(result, rule)}, rule
    for name in (name for name in TONNES if name in case):
        expected = None if case[name] is None else pytest.approx(work_out(case[name]), rel=1e-7)
        assert getattr(stream, name) == expected, name
    if "hours" in case:
        hours = dict.fromkeys(("measured", "substituted", "unquantified"), 0) | case["hours"]
        assert stream.hours.model_dump() == pytest.approx(hours)
    if "verdict" in case:
        assert result.verdict == case["verdict"]
    if "material" in case:
        assert [figure.material for figure in stream.claim.figures] == [case["material"]]
    assert set(case.get("remarks", [])) <= {remark.id for remark in result.remarks}
    for raised in result.numbered_findings:
        assert not UNFIT_WORDS.search(words_of(raised))
    if "says" in case:
        (raised,) = (one for one in result.numbered_findings if case["rule"] in one.rules)
        assert case["says"] in words_of(raised)
    if "findings" in case:
        assert [one.number for one in result.numbered_findings] == case["findings"]


def own_rules(standard):
    """Those that the pack does not inherit as they are."""
    inherited = [] if standard == CDM else open_standard(CDM).text.rules.values()
    known = {(rule.id, rule.when, rule.require) for rule in inherited}
    return [
        rule
        for rule in open_standard(standard).text.rules.values()
        if (rule.id, rule.when, rule.require) not in known and not rule.id.startswith(ELSEWHERE)
    ]


@pytest.mark.parametrize("standard", GAS_PACKS)
def test_every_rule_has_a_test_that_passes_and_one_that_does_not(standard):
    lacking = []
    for rule in own_rules(standard):
        seen = {expected_outcomes(c).get(rule.id) for c in CASES if c["standard"] == standard}
        # A rule that asks only whether a figure is declared can be unknown, but never false.
        can_fail = rule.require not in ("has_max_error", "has_uncertainty")
        if can_fail and not seen & {"fail", rule.severity}:
            lacking.append((rule.id, "fail"))
        if rule.if_unknown and "unknown" not in seen:
            lacking.append((rule.id, "unknown"))
        if "pass" not in seen:
            lacking.append((rule.id, "pass"))
    assert lacking == []


@pytest.mark.parametrize("standard", GAS_PACKS)
def test_every_parameter_has_a_test(standard):
    tested = {name for case in CASES for name in [case.get("limit"), *case.get("figures", [])]}
    parameters = open_standard(standard).text.parameters
    assert [n for n in parameters if n not in tested and not n.startswith(ELSEWHERE)] == []
