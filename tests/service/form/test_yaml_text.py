"""A changed project file keeps everything that was not changed."""

import pytest
import yaml
from hypothesis import given, settings
from hypothesis import strategies as st

from checker.bundled import EXAMPLES
from checker.service.form.yaml_text import rewritten, values_in


def changed(text, change):
    content = text if isinstance(text, bytes) else text.encode()
    values = values_in(content, "project.yaml")
    change(values)
    after = rewritten(content, values).decode()
    assert values_in(after.encode(), "project.yaml") == values
    return after


@pytest.mark.parametrize(
    "path", sorted(EXAMPLES.glob("*/project.yaml")), ids=lambda p: p.parent.name
)
def test_an_example_keeps_each_comment(path):
    before = path.read_text(encoding="utf-8")
    after = changed(before, lambda values: values["project"].update(name="Another"))
    for line in before.splitlines():
        assert line.partition("# ")[2] in after
    expected = yaml.safe_load(before)
    expected["project"]["name"] = "Another"
    assert yaml.safe_load(after) == expected


def test_text_that_looks_like_a_number_is_left_as_it_is():
    text = "column: 0010\ngas: NO\nat: 10:30\nday: 2025-01-01 10:00:00\nlimit: 1e3\nname: a\n"
    assert changed(text, lambda values: values.update(name="b")) == text.replace(": a", ": b")


def test_a_changed_value_loses_its_mark_and_no_other_comment():
    text = "a: 1  # GUESS: why\n# about b\nb:  # TO DO: say\nc: 3  # mine\nd: 4  # GUESS: stays\n"
    after = changed(text, lambda values: values.update(a="5", b="6", c="7"))
    assert [" ".join(line.split()) for line in after.splitlines()] == [
        *("a: 5", "# about b", "b: 6", "c: 7 # mine", "d: 4 # GUESS: stays")
    ]


def test_a_removed_item_takes_only_its_own_comment():
    text = "items:\n  - id: a  # first\n  - id: b  # second\n  - id: c  # third\n"
    after = changed(text, lambda values: values["items"].pop(1))
    assert after == "items:\n  - id: a  # first\n  - id: c  # third\n"


@pytest.mark.parametrize(("key", "other"), [("one", "two"), ("two", "one")])
def test_a_change_does_not_spread_through_an_anchor(key, other):
    text = "# kept\none: &same {unit: K}\ntwo: *same\n"
    after = changed(text, lambda values: values[key].update(unit="degC"))
    assert yaml.safe_load(after) == {key: {"unit": "degC"}, other: {"unit": "K"}}
    assert "# kept" in after


@pytest.mark.parametrize(
    "content",
    [
        b"a:\n\tb: 1\nname: x\n",
        b"a: {error: 0,4 %}\nname: x\n",
        b"base: &b {p: 1}\na: {<<: *b, q: 2}\nname: x\n",
        "encoding: cp874\na: ก๊าซ\nname: x\n".encode("cp874"),
        "a: é\r\nname: x\r\n".encode("utf-16"),
    ],
)
def test_no_value_is_lost_from_an_odd_file(content):
    assert "name: y" in changed(content, lambda values: values.update(name="y"))


@settings(max_examples=60, deadline=None)
@given(st.text(min_size=1) | st.sampled_from(["null", "~", "<<", "a: b", "# x", "%", "“x”", "1,2"]))
def test_any_text_stays_text(text):
    changed("a: 1\nb: {c: 2}\n", lambda values: values.update(a=text, b={"c": text, "d": [text]}))
