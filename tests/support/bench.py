"""What the browser benchmarks share: the built app in Chromium, and timing inside its page."""

import json
import os
import statistics
from collections.abc import Iterator, Sequence
from contextlib import contextmanager
from pathlib import Path

from playwright.sync_api import Page, sync_playwright

from tests.support.app import Visitors, wait_for_python
from tests.support.host import Host
from tools.browsers import launch_chromium
from tools.project import ROOT

SITE = Path(os.environ.get("TACHEO_SITE", ROOT / "dist"))

_TIME_ONE_CALL = """async (request) => {
  const worker = document.querySelector("script[type=py]").xworker;
  const start = performance.now();
  const answer = await worker.sync.answer(request);
  return [performance.now() - start, answer];
}"""


@contextmanager
def served(folder: Path = SITE) -> Iterator[Visitors]:
    """Visitors to a site: `visitors.open()` gives a page, and `visitors.host` is its server."""
    host = Host(folder)
    with sync_playwright() as playwright, launch_chromium(playwright) as browser:
        try:
            yield Visitors(browser, host)
        finally:
            host.stop()


def time_operation(page: Page, op: str, runs: int = 5, **arguments) -> list[float]:
    """Milliseconds for each run in the real worker, after a first that loads what it needs."""
    wait_for_python(page)
    request = json.dumps({"op": op, "language": "en", **arguments})
    times = []
    for _ in range(runs + 1):
        taken, answer = page.evaluate(_TIME_ONE_CALL, request)
        assert "result" in json.loads(answer), answer
        times.append(taken)
    return times[1:]


def summary(times: Sequence[float]) -> str:
    return f"{statistics.median(times):.0f} ms (from {min(times):.0f} to {max(times):.0f})"
