"""Contouring in the browser at 1,000 and 10,000 points: `python -m tests.bench.contours`.

The time is the worker's whole answer: reading the job, triangulating, tracing, and drawing the
labelled sheet. Each run has new points, so that no surface is reused.
"""

import json
import sys
import tempfile
from pathlib import Path
from statistics import median

from playwright.sync_api import Page, sync_playwright

from tests.support.app import Visitors, wait_for_python
from tests.support.drawings import rolling_ground
from tests.support.host import Host
from tools import site
from tools.browsers import launch_chromium

RUNS = 3
MOST_RATIO = 15
TIMED = """async request => {
    const start = performance.now();
    const answer = await document.querySelector('script[type=py]').xworker.sync.answer(request);
    return [(performance.now() - start) / 1000, answer.includes('line-index-contour')];
}"""


def seconds(page: Page, count: int, seed: int) -> float:
    job = rolling_ground(count, "contours", {"interval": "1"}, seed)
    request = {"op": "job.compute", "job": job, "open": "last"}
    elapsed, drawn = page.evaluate(TIMED, json.dumps(request))
    assert drawn
    return elapsed


def main() -> int:
    with (
        tempfile.TemporaryDirectory() as folder,
        sync_playwright() as playwright,
        launch_chromium(playwright) as browser,
    ):
        site.write(site.assemble(), Path(folder))
        host = Host(Path(folder))
        page = Visitors(browser, host).open(device="laptop")
        wait_for_python(page)
        seconds(page, 100, 0)
        small, large = (
            median(seconds(page, count, seed) for seed in range(RUNS)) for count in (1000, 10_000)
        )
        host.stop()
    print(f"1,000 points: {small:.2f} s; 10,000 points: {large:.2f} s; ratio {large / small:.1f}")
    return int(large > MOST_RATIO * small)


if __name__ == "__main__":
    sys.exit(main())
