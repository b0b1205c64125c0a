"""How two people's edits of one response are joined."""

from dataclasses import replace

import pytest

from checker.service.rounds.ledger import Answer, Closure, Ledger

ID = "CAR-14656d"


def _after(ledger, version=None, **parts):
    edits = [*ledger.edits, *ledger.revise({ID: Answer(**parts)}, version).edits]
    return Ledger([replace(edit, number=number) for number, edit in enumerate(edits, 1)])


@pytest.mark.parametrize(
    ("theirs", "mine", "joined"),
    [
        ("A", "B", "A\n\nB"),
        ("Start\nA", "Start\nB", "Start\nA\n\nB"),  # what both kept is not repeated
        ("A", "Start", "A"),  # I left it as I saw it
        ("A", "", "A"),  # I cannot delete what I have not read
        ("", "B", "B"),
        ("A", "A and more", "A and more"),
    ],
)
def test_two_edits_of_one_text_are_both_kept(theirs, mine, joined):
    start = _after(Ledger(), reply="Start")
    ledger = _after(_after(start, start.version, reply=theirs), start.version, reply=mine)
    assert ledger.answer(ID).reply == joined


def test_an_edit_of_the_newest_text_replaces_it_and_the_old_one_stays_on_record():
    first = _after(Ledger(), reply="Wrong")
    second = _after(first, first.version, reply="Right")
    assert second.answer(ID.lower()).reply == "Right"
    assert second.answer(ID, first.version).reply == "Wrong"


def test_a_document_is_removed_while_another_is_added():
    start = _after(Ledger(), documents=["a", "b"])
    ledger = _after(_after(start, documents=["a", "b", "c"]), start.version, documents=["b"])
    assert ledger.answer(ID).documents == ["b", "c"]


def test_two_closures_keep_both_names_and_reasons():
    one, other = (Closure(by=by, reason=why, seen="S1-0") for by, why in ("Ax", "By"))
    closure = _after(_after(Ledger(), 0, closure=one), 0, closure=other).answer(ID).closure
    assert (closure.by, closure.reason) == ("A and B", "x\n\ny")


def test_a_file_that_comes_again_does_not_undo_what_was_written_since():
    closure = Closure(by="A", reason="x")
    in_file = {ID: Answer(reply="One\ntwo", closure=closure, documents=["a"])}
    ledger = _after(Ledger(), reply="One two", closure=closure, documents=["a"])
    ledger = _after(ledger, reply="Better", closure=None, documents=["b"])
    assert ledger.news_in(in_file) == {}
    assert ledger.news_in({ID: Answer(documents=["a", "c"])})[ID].documents == ["b", "c"]
