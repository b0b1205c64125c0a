import polars  # noqa: F401 - with it loaded, the command knows not to tune this process
import pytest

from tests.support.site import Site


@pytest.fixture
def site(tmp_path):
    """One compliant day of a synthetic landfill. For another size, build a `Site` yourself."""
    return Site(tmp_path)
