import pytest

from tests.charcoal.works import Works


@pytest.fixture
def works(tmp_path):
    """One compliant day of a synthetic charcoal works."""
    return Works(tmp_path)
