"""Every catalogue is complete, and the tools that say so can fail."""

import gettext

import pytest
from babel.messages import Catalog

from tools.catalogues import BY_A_MODEL, faults, read_catalogue, read_catalogues, translations
from tools.project import LOCALE, BuildError
from tools.texts import all_texts, texts_in_javascript, texts_in_python
from tools.translate import update_catalogue, update_catalogues


def test_every_catalogue_translates_every_text():
    texts = all_texts()
    assert "This language could not be loaded." in texts
    found = [
        f"{code}.po: {fault}"
        for code, catalogue in read_catalogues(LOCALE).items()
        for fault in faults(catalogue, texts)
    ]
    assert not found, "Run `python build.py translate`, then mend:\n" + "\n".join(found)


def catalogue_of(translated, flags=()):
    catalogue = Catalog(locale="tr", language_team="Türkçe", last_translator=BY_A_MODEL)
    catalogue.add("Point {name}", translated, flags=flags)
    return catalogue


@pytest.mark.parametrize(
    ("catalogue", "fault"),
    [
        (catalogue_of(""), "Missing"),
        (catalogue_of("Nokta {name}", ["fuzzy"]), "Missing"),
        (catalogue_of("Nokta"), "Placeholders differ"),
        (catalogue_of("Nokta {ad}"), "Placeholders differ"),
        (catalogue_of("Nokta {name} {name.__class__}"), "Placeholders differ"),
        (catalogue_of("Nokta {name}}"), "Placeholders differ"),
    ],
)
def test_a_faulty_translation_is_found(catalogue, fault):
    [found] = faults(catalogue, ["Point {name}"])
    assert found.startswith(fault)


def test_a_catalogue_must_name_its_language_and_translator():
    assert [fault.split()[0] for fault in faults(Catalog(locale="tr"), [])] == [
        "Language-Team",
        "Last-Translator",
    ]


def test_texts_are_found_inside_nested_templates():
    source = r"""
        const a = html`<b title=${t("Outer")}>${rows.map((row) => html`<i>${t(
          "Point {name}", { name: format(row) })}</i>`)}</b>`;
        const b = t('Say "hi"') + t("One\u00a0\"two\"") + list.at(1) + other.t("Not ours");
    """
    assert list(texts_in_javascript(source)) == [
        "Outer",
        "Point {name}",
        'Say "hi"',
        'One\u00a0"two"',
    ]


def test_texts_are_found_in_python():
    source = """TITLE = N_("Loop")\nf"{_('Sum')}"\n_("A " "whole {x}").format(x=_(TITLE))"""
    assert list(texts_in_python(source)) == ["Loop", "Sum", "A whole {x}"]


@pytest.mark.parametrize("call", ["t(text)", "t(`Point ${name}`)", 't("Point " + name)'])
def test_javascript_that_could_not_be_translated_is_refused(call):
    with pytest.raises(BuildError, match="line 2"):
        list(texts_in_javascript(f"\n{call}"))


@pytest.mark.parametrize("call", ['_(f"Point {name}")', '_("A " + b)', '_("A" if a else "B")'])
def test_python_that_could_not_be_translated_is_refused(call):
    with pytest.raises(BuildError, match="line 2"):
        list(texts_in_python(f"\n{call}"))


def test_an_update_keeps_translations_and_drops_what_is_gone(tmp_path):
    path = tmp_path / "ro.po"
    update_catalogue(path, {"Point": ["a.py"], "Gone": ["a.py"]})
    text = path.read_text(encoding="utf-8")
    for english, romanian in [("Point", "Punct"), ("Gone", "Dus")]:
        text = text.replace(f'"{english}"\nmsgstr ""', f'"{english}"\nmsgstr "{romanian}"')
    path.write_text(text, encoding="utf-8")

    texts = {"Point": ["a.py", "b.js"], "Points": ["b.js"]}
    update_catalogues(tmp_path, texts, [])
    updated = path.read_bytes()
    update_catalogues(tmp_path, texts, [])

    assert path.read_bytes() == updated
    assert b"Dus" not in updated
    assert translations(read_catalogue(path)) == {"Point": "Punct"}
    assert read_catalogue(path).language_team == "Română"
    with (tmp_path / "ro.mo").open("rb") as compiled:
        assert gettext.GNUTranslations(compiled).gettext("Point") == "Punct"
