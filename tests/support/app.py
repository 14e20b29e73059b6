"""Opens the built app in clean browser profiles, and watches it for what must never happen."""

import json
import re
from typing import Any, Literal

from playwright.sync_api import Browser, BrowserContext, Page

from tests.support.host import Host

PATIENCE_MS = 60_000
DEVICES = {
    "tablet": {"viewport": {"width": 1180, "height": 820}, "has_touch": True, "is_mobile": True},
    "phone": {"viewport": {"width": 390, "height": 844}, "has_touch": True, "is_mobile": True},
    "laptop": {"viewport": {"width": 1366, "height": 768}},
}
Start = Literal["snapshot", "ordinary", "automatic"]


class Visitors:
    """Each profile is a new user. `offences` lists uncaught errors, CSP violations and requests
    to another origin; the `visitors` fixture fails the test for any that `tolerate` did not name.
    """

    def __init__(self, browser: Browser, host: Host):
        self._browser, self.host = browser, host
        self._profiles: list[BrowserContext] = []
        self._seen: list[str] = []
        self._tolerated: list[str] = []

    @property
    def offences(self) -> list[str]:
        return [seen for seen in self._seen if not any(re.search(t, seen) for t in self._tolerated)]

    def tolerate(self, pattern: str) -> None:
        self._tolerated.append(pattern)

    def profile(
        self, device: str = "tablet", offline: bool = False, start: Start = "snapshot", **options
    ) -> BrowserContext:
        """A clean profile. To keep tests quick, Python starts from the snapshot even on a first
        visit, and the service worker is blocked unless `offline`. Other options are Playwright's.
        """
        settings = {"locale": "en-GB", "service_workers": "allow" if offline else "block"}
        profile = self._browser.new_context(**DEVICES[device] | settings | options)
        self._profiles.append(profile)
        profile.set_default_timeout(PATIENCE_MS)
        if start != "automatic":
            profile.add_init_script(
                f"try {{ localStorage.setItem('tacheo.start', '{start}') }} catch {{}}"
            )
        profile.on("weberror", self._note_error)
        profile.on("request", self._check_request)
        profile.on("console", self._check_console)
        return profile

    def open(self, url: str = "", **options) -> Page:
        """The app, or a link to it, in a clean profile. A bare `#job=...` will do."""
        page = self.profile(**options).new_page()
        page.goto(url if "://" in url else self.host.url + url)
        return page

    def close(self) -> None:
        for profile in self._profiles:
            profile.close()

    def _note_error(self, event) -> None:
        self._seen.append(f"Uncaught: {event.error.stack or event.error.message}")

    def _check_request(self, request) -> None:
        if not request.url.startswith((f"{self.host.origin}/", "blob:", "data:")):
            self._seen.append(f"Request to another origin: {request.url}")

    def _check_console(self, message) -> None:
        if "Content Security Policy" in message.text:
            self._seen.append(message.text)


_STARTS = "performance.getEntriesByType('mark').filter(mark => /^python-ready/.test(mark.name))"


def wait_for_python(page: Page, starts: int = 1) -> str:
    """Wait until Python has started so many times, and say how it last did."""
    page.wait_for_function(f"() => {_STARTS}.length >= {starts}", polling=50)
    return page.evaluate(f"() => {_STARTS}.at(-1).name").removeprefix("python-ready-")


def wait_until_ready_offline(page: Page) -> None:
    """For a profile opened with `offline=True`."""
    page.wait_for_function(
        "() => navigator.serviceWorker.controller?.state === 'activated'", polling=100
    )


def call_python(page: Page, op: str, **arguments) -> Any:
    """The result of an operation in the page's own worker."""
    wait_for_python(page)
    request = json.dumps({"op": op, "language": "en", **arguments})
    answer = json.loads(
        page.evaluate(
            "request => document.querySelector('script[type=py]').xworker.sync.answer(request)",
            request,
        )
    )
    assert "result" in answer, answer
    return answer["result"]
