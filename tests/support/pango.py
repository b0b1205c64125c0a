"""A machine without Pango, where importing WeasyPrint fails."""

import builtins

import pytest


@pytest.fixture
def no_pango(monkeypatch):
    real = builtins.__import__

    def importing(name, *arguments, **keywords):
        if name == "weasyprint":
            raise OSError("cannot load library 'libpango-1.0-0'")
        return real(name, *arguments, **keywords)

    monkeypatch.setattr(builtins, "__import__", importing)
