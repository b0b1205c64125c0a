"""Our Student's t is scipy's."""

import numpy as np
import pytest
from scipy.stats import t

from checker.calculations.student_t import student_t


@pytest.mark.parametrize("confidence", [0.01, 0.5, 0.8, 0.9, 0.95, 0.99, 0.9999])
def test_it_agrees_with_scipy(confidence):
    freedom = [*range(300, 0, -1), 7, 1439, 8639, 20_000]
    expected = t.ppf((1 + confidence) / 2, freedom)
    assert student_t(freedom, confidence) == pytest.approx(expected, rel=1e-7)


def test_at_the_standards_95_per_cent_it_agrees_to_ten_digits():
    freedom = np.arange(1, 9000)
    assert student_t(freedom, 0.95) == pytest.approx(t.ppf(0.975, freedom), rel=1e-10)


def test_six_days_of_readings_every_second_are_not_too_many():
    assert student_t([518_399], 0.95) == pytest.approx(t.ppf(0.975, 518_399), rel=1e-8)


def test_one_reading_or_none_gives_no_t():
    assert np.isnan(student_t([-1, 0, np.nan], 0.95)).all()
    assert np.isnan(student_t([10], 1.2)).all()
    assert len(student_t([], 0.95)) == 0
