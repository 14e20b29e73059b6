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

# What the service worker fetches counts too, unless it was started after the result was shown.
NOTE_EARLY_CACHING = """if (navigator.serviceWorker) {
  const register = navigator.serviceWorker.register.bind(navigator.serviceWorker);
  navigator.serviceWorker.register = (address) => {
    window.cachedEarly ??= !document.querySelector(".sheet-host table");
    return register(address);
  };
}"""


def first_visit_downloads(visitors: Visitors, link: str) -> dict[str, int]:
    """The gzipped size of each file that a new user's browser asks for before the first result."""
    profile = visitors.profile(offline=True, start="automatic")
    profile.add_init_script(NOTE_FIRST_RESULT)
    profile.add_init_script(NOTE_EARLY_CACHING)
    page = profile.new_page()
    page.goto(visitors.host.url + link)
    page.wait_for_function("() => window.firstResult")
    asked = [address or "index.html" for address in visitors.host.requests]
    if "sw.js" in asked and not page.evaluate("window.cachedEarly"):
        asked = asked[: asked.index("sw.js")]
    profile.close()
    return {
        address: len(gzip.compress((visitors.host.folder / address).read_bytes(), 6))
        for address in asked
    }
