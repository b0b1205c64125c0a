import pytest

from tests.flaring.flare_site import flare_site


@pytest.fixture
def site(tmp_path):
    """Two hours of minutes at a compliant site with an enclosed flare."""
    return flare_site(tmp_path)
