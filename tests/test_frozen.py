"""`Frozen` behaves as the standard library's frozen dataclass does, so each test runs on both."""

import copy
import pickle
from dataclasses import FrozenInstanceError, asdict, dataclass, field, replace
from functools import cached_property

import pytest

from checker.frozen import Frozen


class Ours(Frozen):
    flow: float
    unit: str = "Nm3/h"
    note: str = field(default="", compare=False, repr=False)

    @cached_property
    def per_day(self):
        return self.flow * 24


class OursWithPressure(Ours):
    pressure: float = 0.0


@dataclass(frozen=True)
class Theirs:
    flow: float
    unit: str = "Nm3/h"
    note: str = field(default="", compare=False, repr=False)

    @cached_property
    def per_day(self):
        return self.flow * 24


@dataclass(frozen=True)
class TheirsWithPressure(Theirs):
    pressure: float = 0.0


@pytest.fixture(params=[Ours, Theirs])
def reading(request):
    return request.param


@pytest.mark.parametrize("name", ["flow", "unit", "not_a_field"])
def test_nothing_can_be_set_or_deleted(reading, name):
    made = reading(2.0)
    with pytest.raises(FrozenInstanceError):
        setattr(made, name, 3.0)
    with pytest.raises(FrozenInstanceError):
        delattr(made, name)
    assert asdict(made) == {"flow": 2.0, "unit": "Nm3/h", "note": ""}


def test_equal_values_are_one_key(reading):
    assert reading(2.0) == reading(2.0, note="from the second meter")
    assert reading(2.0) != reading(2.0, "kg/h")
    assert len({reading(2.0), reading(2.0, note="again"), reading(3.0)}) == 2


def test_a_subclass_compares_its_own_fields_too_and_never_equals_its_base(reading):
    (with_pressure,) = reading.__subclasses__()
    assert with_pressure(2.0, pressure=1.0) == with_pressure(2.0, pressure=1.0)
    assert with_pressure(2.0, pressure=1.0) != with_pressure(2.0, pressure=5.0)
    assert reading(2.0) != with_pressure(2.0)
    assert reading(2.0) != (2.0, "Nm3/h")


def test_a_changed_copy_works_out_its_cached_values_again(reading):
    first = reading(2.0)
    assert first.per_day == 48
    assert first == reading(2.0)
    assert replace(first, flow=3.0).per_day == 72


def test_it_can_be_copied_and_sent_to_another_process(reading):
    made = reading(2.0, "kg/h")
    assert copy.deepcopy(made) == pickle.loads(pickle.dumps(made)) == made


def test_it_is_shown_without_its_hidden_fields(reading):
    assert repr(reading(2.0, note="private")) == f"{reading.__name__}(flow=2.0, unit='Nm3/h')"
