import pytest

from tests.support.site import HOURLY_T


def test_the_site_as_built_is_compliant(site):
    result = site.check()
    (stream,) = result.streams
    assert (result.verdict, result.findings) == ("compliant", [])
    assert stream.mass_t == pytest.approx(24 * HOURLY_T)
    assert stream.destroyed_t == pytest.approx(0.9 * 24 * HOURLY_T)
