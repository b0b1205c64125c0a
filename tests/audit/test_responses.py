import csv

import pytest
import yaml

import checker
from checker.report.html import render_html
from checker.report.sheets import write_findings
from checker.result.findings import seen_code
from tests.support.site import findings

RULE = "forensics.flat-line"
CLOSURE = {"closed_by": "Lead verifier", "reason": "The analyser's own record agrees."}


def frozen_site(noisy, days=4):
    site = noisy(days=days)
    for day in range(1, days, 2):
        site.write("ch4", 51, at=f"2025-03-{day:02} 06:00", hours=13)
    return site


def respond(site, responses):
    site.folder.joinpath("responses.yaml").write_text(yaml.safe_dump(responses), encoding="utf-8")
    return site.change({"responses": "responses.yaml"}).check()


def closure_of(result):
    (group,) = result.finding_groups
    return {group.id: CLOSURE | {"seen": group.seen}}


def test_a_closed_finding_stays_and_changes_neither_tonnes_nor_verdict(noisy):
    site = frozen_site(noisy)
    before = site.check()
    after = respond(site, closure_of(before))
    assert [finding.closed for finding in after.findings] == [True, True]
    assert (after.verdict, after.streams[0].mass_t) == ("incomplete", before.streams[0].mass_t)
    assert "responses.yaml" in [source.file for source in after.inputs]
    assert "Lead verifier: The analyser&#39;s own record agrees." in render_html(after)


def test_a_closure_does_not_cover_episodes_that_more_data_bring(noisy):
    first = frozen_site(noisy).check()
    later = respond(frozen_site(noisy, days=6), closure_of(first))
    assert [f.id for f in later.findings[:2]] == [f.id for f in first.findings]
    assert [finding.closed for finding in later.findings] == [True, True, False]
    assert later.responses[0].state == "partly_closed"
    assert "first 2 of 3 occurrences" in render_html(later)


def test_a_closure_lapses_when_an_episode_grows(noisy):
    site = frozen_site(noisy)
    closure = closure_of(site.check())
    result = respond(site.write("ch4", 51, at="2025-03-03 06:00", hours=20), closure)
    assert (result.responses[0].state, result.finding_groups[0].closed_episodes) == ("lapsed", 0)


def test_a_closure_lapses_when_the_claim_changes(site):
    closure = closure_of(site.change({"stream.claimed": {"creditable": "9 t"}}).check())
    assert respond(site, closure).responses[0].state == "closed"
    site.change({"stream.claimed": {"creditable": "90 t"}})
    assert respond(site, closure).responses[0].state == "lapsed"


def test_a_closure_must_say_what_was_seen(noisy):
    site = frozen_site(noisy)
    result = respond(site, {site.check().finding_groups[0].id: CLOSURE})
    assert result.responses[0].state == "unconfirmed"
    assert not any(finding.closed for finding in result.findings)


def test_a_table_closes_one_episode(noisy, tmp_path):
    site = frozen_site(noisy)
    episode = findings(site.check(), RULE)[1]
    (tmp_path / "responses.csv").write_text(
        "Id,Reply,Closed by,Closed on,Reason,Seen\n"
        f"{episode.group},=Both were real,,,,\n"
        f"{episode.id.lower()},,Lead verifier,2025-06-30,Seen on site,{seen_code([episode])}\n"
    )
    result = site.change({"responses": "responses.csv"}).check()
    assert [response.state for response in result.responses] == ["open", "closed"]
    write_findings(result, tmp_path / "findings.csv")
    with (tmp_path / "findings.csv").open(encoding="utf-8-sig") as file:
        rows = [(row["reply"], row["closed_on"]) for row in csv.DictReader(file)]
    assert rows == [("'=Both were real", ""), ("'=Both were real", "2025-06-30")]


def test_a_response_to_no_finding_is_reported(site):
    result = respond(site, {"CAR-000000": {"reply": "<b>Mended</b>"}})
    assert [(r.id, r.state) for r in result.responses] == [("CAR-000000", "unmatched")]
    assert "&lt;b&gt;Mended" in render_html(result)


@pytest.mark.parametrize(
    ("entry", "words"),
    [
        ({"closed_by": "Lead verifier"}, "say why"),
        ({"reason": "Fine"}, "say who closed"),
        ({"replay": "Yes"}, "Did you mean 'reply'"),
        ("Mended", "expected keys such as"),
    ],
)
def test_a_faulty_response_is_refused_at_its_line(site, entry, words):
    with pytest.raises(checker.InputError, match=rf"responses.yaml, line \d.*{words}"):
        respond(site, {"CL-123456": entry})


def test_a_reply_that_starts_like_a_row_of_totals_is_kept(noisy, tmp_path):
    site = frozen_site(noisy)
    group = site.check().finding_groups[0].id
    (tmp_path / "responses.csv").write_text(f"Id,Reply,Closed on\n{group},Total corrected,\n")
    result = site.change({"responses": "responses.csv"}).check()
    assert [response.reply for response in result.responses] == ["Total corrected"]
