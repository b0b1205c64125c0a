import pytest

from tests.methodology import projects


@pytest.fixture
def landfill(tmp_path):
    return projects.landfill(tmp_path)


@pytest.fixture
def flaring_landfill(tmp_path):
    return projects.flaring_landfill(tmp_path)


@pytest.fixture
def farm(tmp_path):
    return projects.farm(tmp_path)
