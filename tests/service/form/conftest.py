import pytest

from checker.bundled import EXAMPLES
from tests.service.form import landfill
from tests.service.form.filling import Filling
from tests.service.serving import files_in


@pytest.fixture
def drafted(tmp_path):
    """The landfill's form as it opens, with guesses and no answers."""
    return Filling(tmp_path, landfill.files())


@pytest.fixture
def answered(drafted):
    drafted.answer(landfill.ANSWERS)
    return drafted


@pytest.fixture
def example(tmp_path):
    """Opens the form of a built-in example, after any changes to the text of its project file."""

    def open_form(name, *replacements, **keys):
        files = files_in(EXAMPLES / name)
        for old, new in replacements:
            assert old.encode() in files["project.yaml"]
            files["project.yaml"] = files["project.yaml"].replace(old.encode(), new.encode())
        return Filling(tmp_path, files, **keys)

    return open_form
