import numpy as np
import polars as pl
from hypothesis import given, settings
from hypothesis import strategies as st

from checker.calculations.mass_flow.spans import span_sums

EDGES = st.integers(-3, 12)
VALUES = st.lists(st.none() | st.integers(-99, 99), max_size=8)
FLAGS = st.lists(st.none() | st.booleans(), max_size=8)


@settings(derandomize=True, deadline=None, max_examples=300)
@given(VALUES | FLAGS, st.lists(st.tuples(EDGES, EDGES), max_size=5), st.sampled_from([1, 40]))
def test_a_span_sums_as_a_slice_does_wherever_it_lies(values, spans, repeats):
    values = values * repeats  # short spans of a long column are summed in another way
    kind = pl.Boolean if any(isinstance(value, bool) for value in values) else pl.Float64
    first, stop = np.array(spans, np.int64).reshape(-1, 2).T
    expected = [sum(filter(None, values[max(a, 0) : max(b, 0)])) for a, b in spans]
    assert span_sums(pl.Series(values, dtype=kind), first, stop).tolist() == expected
