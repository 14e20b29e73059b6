"""When the app shows its first result, and how much it has downloaded by then."""

import gzip

from tests.support.app import Visitors

# Notes the time of the first frame that holds a sheet.
NOTE_FIRST_RESULT = """
new MutationObserver((_, observer) => {
  if (!document.querySelector(".workspace:not([data-stale]) .sheet-host table")) return;
  observer.disconnect();
  requestAnimationFrame(() => { window.firstResult = performance.now(); });
}).observe(document, {subtree: true, childList: true, attributes: true});
"""


def first_visit_downloads(visitors: Visitors, link: str) -> dict[str, int]:
    """The gzipped size of each file that a new user's browser asks for before the first result."""
    profile = visitors.profile(offline=True, start="automatic")
    profile.add_init_script(NOTE_FIRST_RESULT)
    page = profile.new_page()
    page.goto(visitors.host.url + link)
    page.wait_for_function("() => window.firstResult")
    asked = {address or "index.html" for address in visitors.host.requests}
    profile.close()
    return {
        address: len(gzip.compress((visitors.host.folder / address).read_bytes(), 6))
        for address in asked
    }
