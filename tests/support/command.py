"""The `ghgcheck` fixture."""

import sys
from typing import NamedTuple

import pytest

from checker.cli import main


class Run(NamedTuple):
    code: int
    out: str
    err: str


@pytest.fixture
def ghgcheck(capsys, monkeypatch, tmp_path):
    """Runs the command in this process, from an empty working directory."""
    (tmp_path / "cwd").mkdir()
    monkeypatch.chdir(tmp_path / "cwd")

    def run(*words):
        monkeypatch.setattr(sys, "argv", ["ghgcheck", *map(str, words)])
        with pytest.raises(SystemExit) as stop:
            main()
        return Run(stop.value.code, *capsys.readouterr())

    return run
