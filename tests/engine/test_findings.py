"""Episodes, their ids, and what a finding says."""

from datetime import datetime

import pytest

from tests.support.packs import house_rule, limit
from tests.support.site import HOURLY_T, Site, findings


def test_adjacent_rows_form_one_episode_and_unknown_rows_another(site):
    site.write("temperature", [50, 55, None, 50, 30, 50], at="2025-03-01 05:00", hours=6)
    result = site.use_pack(rules=[house_rule(require="temperature < 320")]).check()
    assert [(f.severity, f.start.hour, f.end.hour, f.count) for f in result.findings] == [
        ("CAR", 5, 7, 2),
        ("CAR", 8, 9, 1),
        ("CAR", 10, 11, 1),
        ("CL", 7, 8, 1),
    ]
    assert [group.episodes for group in result.finding_groups] == [3, 1]
    assert result.finding_groups[0].affected_t == pytest.approx(4 * HOURLY_T)


def test_ids_stay_when_more_data_are_added(tmp_path):
    def ids(days):
        site = Site(tmp_path, days=days).change({"TT.calibrations.0.accredited_lab": False})
        site.write("flame", 0, at="2025-03-01 22:00", hours=5)  # runs on into the second day
        if days > 1:
            site.write("flame", 0, at="2025-03-01 03:00", hours=1)
            site.write("ch4", 250, at="2025-03-02 12:00", hours=1)
        return {finding.id: (finding.rule, finding.start) for finding in site.check().findings}

    before, after = ids(1), ids(2)
    assert (len(before), len(after)) == (2, 4)
    assert before.items() < after.items()


def test_a_finding_speaks_in_the_users_units_and_points_to_their_rows(site):
    site.change({"temperature.unit": "degF"}).write("temperature", 86)
    site.write("temperature", [113, 122, 104.5], at="2025-03-01 05:00", hours=3)
    site.use_pack(
        parameters={"hottest": limit("40 degC")},
        rules=[house_rule(require="temperature <= hottest", action="Cool the gas.")],
    )
    (finding,) = site.check().findings
    assert finding.observed == "temperature: 104.5 to 122 °F"
    assert finding.limit == "temperature at most 104 °F"
    assert (finding.start, finding.end) == (datetime(2025, 3, 1, 5), datetime(2025, 3, 1, 8))
    # Row 1 holds the headings, and row 2 midnight.
    assert [(rows.file, rows.first, rows.last) for rows in finding.sources] == [("log.csv", 7, 9)]
    assert (finding.stream, finding.clause) == ("main", "Monitoring plan B.7.3")
    assert finding.action == "Cool the gas."


def test_a_finding_on_a_record_points_to_its_line_and_keeps_the_sites_clock(site):
    site.change({"timezone": "Asia/Bangkok", "AT.calibrations.0.date": "2025-01-02"})
    site.change({"AT.calibrations.0.gas_certificate_until": "2024-12-31"})
    (finding,) = findings(site.check(), "calibration.gas-certificate")
    (rows,) = finding.sources
    assert "2025-01-02" in (site.folder / rows.file).read_text().splitlines()[rows.first - 1]
    assert finding.start.isoformat() == "2025-01-02T00:00:00+07:00"
    assert finding.observed == "gas certificate until: 2024-12-31"
    assert finding.limit == "gas certificate until at least 2025-01-02"


def test_two_findings_of_one_moment_have_different_ids(site):
    site.change({"FT.calibrations": [{"date": "2025-01-01", "accredited_lab": False}] * 2})
    first, second = findings(site.check(), "calibration.laboratory")
    assert first.id != second.id


def test_a_correction_reports_its_effect_in_tonnes(site):
    site.change({"FT.calibrations.0.date": "2025-03-02", "FT.calibrations.0.error": "-3 %"})
    (finding,) = site.check().findings
    assert finding.observed == "correction: the larger of 2 % permissible and -3 % found"
    assert finding.effect_t == pytest.approx(-0.03 * 24 * HOURLY_T)
