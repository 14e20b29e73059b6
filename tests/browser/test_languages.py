"""The language follows the browser, unless the user has chosen one."""

import pytest
from playwright.sync_api import expect

from tools.catalogues import read_catalogues, translations
from tools.project import LOCALE

CATALOGUES = read_catalogues(LOCALE)


def test_a_language_that_we_lack_gives_english(visitors):
    page = visitors.open(locale="mi-NZ")
    expect(page.get_by_role("button", name="New job")).to_be_visible()
    expect(page.locator("html")).to_have_attribute("lang", "en")


@pytest.mark.parametrize("code", CATALOGUES)
def test_the_page_and_python_speak_the_language_of_the_browser(visitors, code):
    said = translations(CATALOGUES[code])
    page = visitors.open("#example=loop", locale=code.replace("_", "-"))
    expect(page.get_by_role("tab", name=said["Stations"])).to_be_visible()
    expect(page.locator(".sheet-host")).to_contain_text(said["Linear misclosure"])


def test_a_chosen_language_outlasts_the_browsers_and_brings_its_axes(visitors):
    said = translations(CATALOGUES["ro"])
    page = visitors.open(locale="ro-RO")
    page.get_by_role("button", name=said["New job"]).click()
    expect(page.get_by_label(said["Axes"])).to_have_value("XY")
    page.keyboard.press("Escape")

    page.get_by_role("button", name=said["Theme and language"]).click()
    expect(
        page.get_by_text(said["The texts in this language are model-translated."])
    ).to_be_visible()
    with page.expect_event("load"):  # the app loads itself again
        page.get_by_label(said["Language"], exact=True).select_option("en")
    expect(page.locator("html")).to_have_attribute("lang", "en")
    page.get_by_role("button", name="New job").click()
    expect(page.get_by_label("Axes")).to_have_value("NE")
