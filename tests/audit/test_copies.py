"""The search for copies misses none, wherever it starts and however short it may be."""

import numpy as np
import pytest

from checker.audit.forensics.copy import find_copies
from checker.audit.forensics.signal import Signal


@pytest.mark.parametrize("shortest", [3, 10, 11])
def test_the_shortest_copy_is_found_at_every_place(shortest):
    for first in range(40, 100 - shortest + 1):
        values = np.random.RandomState(first).uniform(100, 900, 100).round(4)
        values[first : first + shortest] = values[7 : 7 + shortest]
        signal = Signal(np.arange(100), values, 1.0, grain=1e-4, shortest=shortest, usual_share=0.9)
        found = find_copies(signal).select("first", "stop", "lag").rows()
        assert found == [(first, first + shortest, first - 7)]
