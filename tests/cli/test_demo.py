from pathlib import Path

from checker.bundled import examples


def test_it_copies_an_example_and_writes_its_report(pango, ghgcheck):
    run = ghgcheck("demo")
    assert run.code == 0
    assert "Emission reductions, in tCO2e" in run.out
    assert Path("ghgcheck-demo/landfill-credits/report/report.pdf").is_file()


def test_it_keeps_a_copy_that_the_user_has_changed(ghgcheck, no_pango):
    ghgcheck("demo", "nitric-acid", "--to", "here")
    project = Path("here/nitric-acid/project.yaml")
    project.write_text(project.read_text().replace("Synthetic nitric acid plant", "My plant"))
    assert "My plant" in ghgcheck("demo", "nitric-acid", "--to", "here").out


def test_it_lists_the_examples(ghgcheck):
    out = ghgcheck("demo", "--list").out
    assert [name for name in examples() if name not in out] == []
