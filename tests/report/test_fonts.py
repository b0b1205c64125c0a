"""The warning about characters that no installed font has."""

import pytest

from checker.report import fonts
from checker.report.document import compose, font_warnings
from tests.support.programs import program


@pytest.fixture
def forgetting_fonts():
    def forget():
        fonts._installed.cache_clear()
        fonts._installed_face.cache_clear()

    forget()
    yield
    forget()


@pytest.fixture
def only_our_font(forgetting_fonts, tmp_path, monkeypatch):
    """A computer on which fontconfig finds no font but the report's own."""
    program("fc-list")
    settings = tmp_path / "fonts.conf"
    folder = fonts.FILES[400].parent
    settings.write_text(
        f"<fontconfig><dir>{folder}</dir><cachedir>{tmp_path}</cachedir></fontconfig>"
    )
    monkeypatch.setenv("FONTCONFIG_FILE", str(settings))


@pytest.mark.parametrize(
    ("name", "script", "package"),
    [
        ("매립지", "Korean", "fonts-noto-cjk"),
        ("填埋场", "Chinese", "fonts-noto-cjk"),
        ("दिल्ली", "Devanagari", "fonts-noto-core"),
        ("ភ្នំពេញ", "Khmer", "fonts-noto-core"),
    ],
)
def test_it_names_the_characters_and_what_to_install(only_our_font, name, script, package):
    warning = fonts.warning(f"Site {name}")
    assert f"these {script} characters" in warning
    assert f"apt install {package})" in warning
    assert set(name) <= set(warning)


def test_thai_and_vietnamese_need_no_other_font(only_our_font):
    assert fonts.warning("โรงงานก๊าซชีวภาพ, Bãi rác Đà Nẵng") is None


def test_the_reports_own_words_need_no_other_font_but_a_devices_name_may(only_our_font, site):
    assert font_warnings(compose(site.check())) == []
    (warning,) = font_warnings(compose(site.change({"flare.id": "火炬"}).check()))
    assert "火 炬" in warning


def test_it_says_so_if_the_fonts_cannot_be_listed(forgetting_fonts, monkeypatch, tmp_path):
    monkeypatch.setenv("PATH", str(tmp_path))
    assert "could not list this computer's fonts" in fonts.warning("매립지")
