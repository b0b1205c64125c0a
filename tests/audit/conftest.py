import pytest

from tests.support.noisy import noisy_site


@pytest.fixture
def noisy(tmp_path):
    """Builds a site whose readings wander. It takes `Site`'s options."""
    return lambda **options: noisy_site(tmp_path, **options)
