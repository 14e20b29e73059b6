"""The loop example as proof that Python works, before and after an edit."""

from playwright.sync_api import Page, expect

from tests.support.screens import cell, open_tab, type_in_cell

LOOP = "#example=loop"


def expect_published_result(page: Page) -> None:
    expect(page.locator(".sheet-host")).to_contain_text("1061.046")


def spoil_first_side(page: Page) -> None:
    """Make it 10 m too long, which the traverse cannot pass with."""
    open_tab(page, "Stations")
    type_in_cell(page, 3, "slope_distance", "99.06")


def expect_spoiled_side(page: Page) -> None:
    """The reading is still in the book, and the verdict follows from it."""
    expect(page.locator(".job-header .verdict [data-verdict=fail]")).to_be_visible()
    open_tab(page, "Stations")
    side = cell(page, 3, "slope_distance")
    expect(side).to_be_visible()
    assert side.evaluate("cell => cell.querySelector('input')?.value ?? cell.innerText") == "99.06"
