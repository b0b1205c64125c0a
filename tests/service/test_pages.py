import html
import re

import polars as pl
import pytest
import xlsxwriter

from checker.bundled import examples
from checker.standards import all_built_in_packs
from tests.service.serving import files_of, words
from tests.support.site import HOURLY_T

pytestmark = pytest.mark.slow

TABS = ("", "/findings", "/readings", "/calculation", "/rules", "/files")


def _finding(service, check, rule):
    [address] = _listed(service, check, rule=rule)
    return address.partition("?")[0]


def _listed(service, check, **filters):
    page = service.get(f"{check}/findings", params=filters).raise_for_status()
    return [
        html.unescape(link) for link in re.findall(rf'href="({check}/findings/[^"]+)', page.text)
    ]


def _marked(page):
    return [int(row) for row in re.findall(r'class="marked">\s*<th scope="row">(\d+)', page.text)]


def test_the_summary_has_the_verdict_the_tonnes_and_the_numbered_findings(service, troubled):
    page = service.get(troubled)
    assert "Not compliant 1 corrective action request" in words(page)
    # Every hour is measured or filled with the same value, and 30 of them earn no credit.
    assert re.search(rf"Mass {384 * HOURLY_T:.3f} t CH4 [\d,.]+ tCO2e 200.000 t CH4", words(page))
    assert f"Creditable {354 * HOURLY_T:.3f}" in words(page)
    assert re.search(
        r"CAR 1 The claim of total tonnes for stream \S+ is [\d.]+ t CH4 \(", words(page)
    )
    assert '<svg class="chart"' in page.text


def test_compliant_is_never_shown_without_its_caveats(service, site):
    site.write("flame", 0, at="2025-03-01 10:00", hours=2)
    state = service.check(files_of(site))
    caveat = f"conservative adjustments took off {2 * HOURLY_T:.3f} t CH4"
    assert state["verdict"] == "compliant"
    assert caveat in state["headline"]["caveats"][0]
    for path in (f"/checks/{state['id']}", "/checks", "/"):
        assert caveat in words(service.get(path))


@pytest.mark.parametrize(
    ("filters", "kinds"),
    [
        ({"severity": "CAR", "search": "", "start": ""}, ["CAR"]),
        ({"rule": "devices.operating"}, ["NOTE"]),
        ({"search": "SHOWS 250"}, ["FAR"]),
        ({"search": "' OR 1 --"}, []),
        ({"stream": "another"}, []),
        # The claim has no time, so it concerns every day.
        ({"start": "2025-03-15"}, ["CAR", "CL", "NOTE"]),
        ({"start": "2025-03-13", "end": "2025-03-13"}, ["CAR", "CL"]),
        ({"end": "2025-03-01"}, ["CAR", "CL", "FAR"]),
    ],
)
def test_findings_are_filtered(service, troubled, filters, kinds):
    listed = _listed(service, troubled, **filters)
    assert list(dict.fromkeys(re.search(r"findings/([A-Z]+)", a)[1] for a in listed)) == kinds


def test_an_occurrence_opens_down_to_its_rows(service, troubled):
    address = _finding(service, troubled, "data.range")
    assert _marked(service.get(address)) == [5]
    assert _marked(service.get(address, params={"occurrence": 12})) == [5 + 11 * 24]
    assert _marked(service.get(address, params={"episode": 2})) == [5 + 24]  # as released
    assert _marked(service.get(address, params={"page": 2})) == [5 + 10 * 24]
    page = service.get(address, params={"start": "2025-03-03", "end": "2025-03-04"})
    assert "2 of 12 occurrences" in words(page)
    assert _marked(page) == [53]
    assert re.search(r"53 2025-03-03 03:00:00\W1000\W250\W30", words(page))
    assert re.search(r"2025-03-03 03:00 Estimated .* 1,000 none → 50 30 C", words(page))


def _as_workbook(log, path):
    with xlsxwriter.Workbook(path) as book:
        book.add_worksheet("Notes").write(0, 0, "Not the log")
        log.write_excel(book, "Log")


def _as_two_sheets(log, path):
    with xlsxwriter.Workbook(path) as book:
        log.tail(12).write_excel(book, "Afternoon")
        log.head(12).write_excel(book, "Morning")


def _as_thai_text(log, path):
    text = log.with_columns(remark=pl.lit("ปกติ\nแล้ว")).write_csv()
    path.write_bytes(text.encode("cp874"))


@pytest.mark.parametrize(
    "save", [_as_workbook, _as_two_sheets, _as_thai_text, pl.DataFrame.write_parquet]
)
def test_the_rows_of_every_kind_of_file_are_shown(service, site, save):
    site.write("ch4", 250, at="2025-03-01 03:00", hours=1).save()
    save(pl.read_csv(site.folder / "log.csv"), site.folder / "export")
    id = service.check(files_of(site.change({"readings.files": ["export"]})))["id"]
    page = service.get(_finding(service, f"/checks/{id}", "data.range"))
    assert _marked(page) == [5]
    assert "1 time flow ch4 temperature" in words(page)
    assert "5 2025-03-01 03:00:00 1000 250 30" in words(page)
    assert ("ปกติ" in page.text) == (save is _as_thai_text)


def test_a_long_occurrence_is_paged(service, troubled):
    address = _finding(service, troubled, "devices.operating")
    assert _marked(service.get(address)) == list(range(314, 339))
    last = service.get(address, params={"rows": 10**30, "intervals": 2})
    assert _marked(last) == list(range(339, 344))
    assert "26 to 30 of 30 intervals" in words(last)


def test_a_finding_about_the_project_file_shows_its_line(service, troubled):
    page = service.get(_finding(service, troubled, "claim.total"))
    assert _marked(page)
    assert "mass: 200 t" in words(page)


def test_a_claim_is_explained_and_a_closure_is_shown(service, site):
    site.write("flame", 0, at="2025-03-01 10:00", hours=6)
    site.change({"stream.claimed": {"creditable": f"{24 * HOURLY_T} t"}})
    group = site.check().finding_groups[0]
    closure = {"closed_by": "<b>Lead</b>", "reason": "Claim withdrawn.", "seen": group.seen}
    site.change({"responses": [{"id": group.id, **closure}]})
    check = f"/checks/{service.check(files_of(site))['id']}"
    summary = words(service.get(check))
    assert re.search(rf"can agree by luck: .{{1,200}}{6 * HOURLY_T:.3f} t", summary)
    assert re.search(r"CAR 1 .+ Closed ", summary)
    page = words(service.get(f"{check}/findings/{group.id}"))
    assert "Closed by &lt;b&gt;Lead&lt;/b&gt;: Claim withdrawn." in page


@pytest.mark.parametrize("name", sorted(examples()))
def test_every_example_shows_its_charts_and_findings(service, name):
    check = service.post(f"/examples/{name}").headers["location"]
    assert service.finish(check.rpartition("/")[2])["status"] == "done"
    for tab in ("", "/readings", "/calculation"):
        assert '<svg class="chart"' in service.get(check + tab).raise_for_status().text
    for address in [check, f"{check}/findings", *_listed(service, check)]:
        text = words(service.get(address).raise_for_status())
        assert "cannot be shown" not in text
        assert not re.search(r"\b(episodes?|windows?|stamps?|packs?|bridge|seen:)", text), address


def test_users_text_stays_text_and_nothing_is_loaded_from_outside(service, troubled):
    paths = [troubled + end for end in TABS]
    for path in ["/", "/checks", "/docs", *paths, *_listed(service, troubled)]:
        page = service.get(path).raise_for_status()
        # Other tests type this path into their uploads, and the history quotes their refusals.
        text = page.text.replace(str(service.data / "outside"), "")
        for unwanted in ("<script>alert", "<i>line", "<b>checked", str(service.data)):
            assert unwanted not in text, path
        assert not re.search(r'(src|href|action)="(\w+:|//)', page.text)
        assert "default-src 'none'" in page.headers["content-security-policy"]
    assert "<h1>&lt;script&gt;alert(1)&lt;/script&gt;</h1>" in service.get(troubled).text


def test_every_rule_of_every_standard_has_its_page(service):
    for pack in all_built_in_packs():
        address = f"/standards/{pack.text.id}"
        listing = service.get(address).text
        for rule in pack.rules:
            assert f'href="{address}/{rule.text.id}"' in listing
            page = service.get(f"{address}/{rule.text.id}").raise_for_status()
            assert rule.text.require in html.unescape(page.text)
            assert "{" not in words(page)


def test_a_methodology_shows_its_inputs_its_equations_and_its_sources(service):
    listing = words(service.get("/standards"))
    assert all(pack.text.id in listing for pack in all_built_in_packs())
    manure = words(service.get("/standards/cdm-ams-iii-d-v21"))
    assert "livestock[].head Average number of animals" in manure
    assert "electricity_used * grid_factor * (1 + grid_losses)" in manure
    assert "secondary sources" in words(service.get("/standards/cdm-acm0001-v19"))


def test_a_rule_is_found_and_shows_its_limit(service):
    found = service.get("/standards/cdm-tool08-v03", params={"search": "DRYNESS"}).text
    assert "dryness.demonstrated" in found
    assert "claim.total" not in found
    assert "60 °C" in service.get("/standards/cdm-tool08-v03/dryness.demonstrated").text


def test_a_wrong_address_gets_a_page_that_says_so(service, troubled):
    for path, status in [
        *((path, 404) for path in ("/nothing", "/checks/0", "/standards/x", "/static/x")),
        (f"{troubled}/findings/x", 404),
        (f"{troubled}/findings?start=soon", 400),
    ]:
        page = service.get(path)
        assert (page.status_code, page.headers["content-type"][:9]) == (status, "text/html")


def test_a_check_is_run_again_and_outlives_the_first(service, site):
    first = service.check(files_of(site), standard="nothing")
    assert "not a known standard" in words(service.get(f"/checks/{first['id']}"))
    again = service.post(f"/checks/{first['id']}/again", data={"standard": "tver-tool-02-05-v01"})
    service.post(f"/checks/{first['id']}/delete")
    result = service.result(again.headers["location"].rpartition("/")[2])
    assert result["standard"]["id"] == "tver-tool-02-05-v01"
    assert service.get(f"/checks/{first['id']}").status_code == 404
