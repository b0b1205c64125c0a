"""Pango, LibreOffice and Chromium, which pip does not install."""

import builtins
import os
import shutil

import pytest


def lacking(name):
    """Skip the test. CI installs them all, so there it fails."""
    (pytest.fail if os.environ.get("CI") else pytest.skip)(f"{name} is not installed")


def program(*names):
    """The path of the first of them that is installed."""
    return next(filter(None, map(shutil.which, names)), None) or lacking(names[0])


def converter(kind, profile):
    """The start of a LibreOffice command. A `profile` folder of its own lets several run."""
    own = f"-env:UserInstallation={profile.as_uri()}"
    return [program("soffice"), own, "--headless", "--convert-to", kind]


@pytest.fixture(scope="session")
def pango():
    try:
        import weasyprint  # noqa: F401
    except OSError:
        lacking("Pango")


@pytest.fixture
def no_pango(monkeypatch):
    """A machine without it, where importing WeasyPrint fails."""
    real = builtins.__import__

    def importing(name, *arguments, **keywords):
        if name == "weasyprint":
            raise OSError("cannot load library 'libpango-1.0-0'")
        return real(name, *arguments, **keywords)

    monkeypatch.setattr(builtins, "__import__", importing)
