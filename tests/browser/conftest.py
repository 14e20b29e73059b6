"""The built site, a host for it, and users in a real browser."""

import os
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.support.app import PATIENCE_MS, Visitors
from tests.support.host import Host
from tools import environment, site
from tools.browsers import launch_chromium

expect.set_options(timeout=PATIENCE_MS / 2)


@pytest.fixture(scope="session")
def built_site(tmp_path_factory):
    """The folder that TACHEO_SITE names, or else a fresh build of this checkout."""
    if given := os.environ.get("TACHEO_SITE"):
        return Path(given).resolve()
    folder = tmp_path_factory.mktemp("site")
    environment.install_node_packages()
    site.write(site.assemble(), folder)
    return folder


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright, launch_chromium(playwright) as chromium:
        yield chromium


@pytest.fixture
def host(built_site):
    """A server of its own for each test: `host.url`, `host.stop()`, `host.start()`."""
    server = Host(built_site)
    yield server
    server.stop()


@pytest.fixture
def visitors(browser, host):
    """`visitors.open(link, device="phone")` gives a page in a clean profile."""
    users = Visitors(browser, host)
    yield users
    users.close()
    assert not users.offences


@pytest.fixture
def page(visitors):
    """The app on a tablet, at its first visit."""
    return visitors.open()
