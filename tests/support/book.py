"""Works the field book and the plan as a user does, and reads what they show."""

from playwright.sync_api import Locator, Page

from tacheo.job.link import job_link
from tests.support.screens import open_tab

_KEYS = {".": "point", "-": "minus", "°": "separator", "<": "backspace", ">": "next", "/": "row"}

_WRITTEN_LINES = """grid => [...grid.querySelectorAll('.grid-line:not(.unwritten)')].map(line =>
    Object.fromEntries([...line.querySelectorAll('[data-field]')].map(cell => [
        cell.dataset.field,
        cell.querySelector('input')?.value
            ?? cell.querySelector('span:not(.grid-hint)')?.textContent,
    ]).filter(([, text]) => text)))"""


def link_to(**parts) -> str:
    return job_link({"format": 1, "name": "Test", **parts}, "")


def open_book(visitors, tab: str, device: str = "laptop", **parts) -> Page:
    """A job of these parts, on one of its tabs."""
    page = visitors.open(link_to(**parts), device=device)
    open_tab(page, tab)
    return page


def setup(station: str, *shots: dict[str, str]):
    return {"head": {"station": station}, "rows": list(shots)}


def grid(page: Page) -> Locator:
    return page.get_by_role("grid")


def line(page: Page, index: int) -> Locator:
    """Lines count from 0, heads and empty rows included."""
    return grid(page).locator(f"[data-line='{index}']")


def written(page: Page) -> list[dict[str, str]]:
    """The heads and rows in view that are in the job, without what is only suggested."""
    return grid(page).evaluate(_WRITTEN_LINES)


def tap_keys(page: Page, keys: str) -> None:
    """Tap the keypad. `>` is Next, `/` is Next row, and `<` is Backspace."""
    page.locator(".keypad").wait_for()
    centres = {}
    for key in keys:
        if key not in centres:
            box = page.locator(f".keypad [data-key={_KEYS.get(key, f'k{key}')}]").bounding_box()
            centres[key] = box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
        page.touchscreen.tap(*centres[key])


def type_keys(page: Page, text: str) -> None:
    """Type on a real keyboard, with Tab for a tab and Enter for a new line."""
    for letter in text:
        page.keyboard.press({"\t": "Tab", "\n": "Enter"}.get(letter, letter))


def paste(page: Page, text: str) -> None:
    page.context.grant_permissions(["clipboard-read", "clipboard-write"])
    page.evaluate("text => navigator.clipboard.writeText(text)", text)
    page.keyboard.press("Control+v")


def choose_from_row_menu(page: Page, index: int, item: str) -> None:
    line(page, index).get_by_role("button").click()
    page.get_by_role("dialog").get_by_role("button", name=item, exact=True).click()


def symbol_centre(page: Page, style: str) -> tuple[float, float]:
    """Where on the screen the plan's only symbol of a style stands."""
    box = page.locator(f".plan-drawing .plan-symbol[data-style={style}]").bounding_box()
    return box["x"] + box["width"] / 2, box["y"] + box["height"] / 2
