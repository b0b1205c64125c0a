import pytest

import checker


def test_a_calibration_in_the_far_future_closes_nothing(site):
    site.change({"FT.calibrations": [{"date": "2022-01-01"}, {"date": "2152-03-02"}]})
    with pytest.raises(checker.InputError, match=r"project.yaml, line \d+: .*2152-03-02"):
        site.check()
