"""WebKitGTK and Firefox as the system installs them, behind the few steps of the main flow."""

import os
import shutil
import subprocess
import time
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

import pytest
from playwright.sync_api import BrowserType, Page
from selenium import webdriver
from selenium.webdriver.common.by import By
from selenium.webdriver.webkitgtk.service import Service

from tests.support.app import DEVICES, PATIENCE_MS

TABLET = DEVICES["tablet"]["viewport"]


class Engine:
    """A browser with a clean profile. Selectors are CSS, and a newline is the Enter key."""

    def wait_for(self, expression: str):
        """The value of this JavaScript, once it is truthy."""
        deadline = time.monotonic() + 2 * PATIENCE_MS / 1000
        while not (value := self.evaluate(expression)):
            assert time.monotonic() < deadline, self.evaluate("document.body.innerText")
            time.sleep(0.2)
        return value

    def wait_for_text(self, selector: str, text: str) -> None:
        self.wait_for(
            f"[...document.querySelectorAll({selector!r})]"
            f".some((one) => one.textContent.includes({text!r}))"
        )

    def click(self, selector: str, text: str = "") -> None:
        """Click the first visible element that matches and holds the text."""
        self.wait_for(
            f"""{{
              document.querySelector("[data-next]")?.removeAttribute("data-next");
              return [...document.querySelectorAll({selector!r})]
                .find((one) => one.offsetParent && one.textContent.includes({text!r}))
                ?.toggleAttribute("data-next");
            }}"""
        )
        self._click("[data-next]")


class WebKit(Engine):
    def __init__(self, driver: webdriver.WebKitGTK):
        self._driver = driver
        self.open, self.reload = driver.get, driver.refresh

    def evaluate(self, expression):
        return self._driver.execute_script(f"return (() => {expression})()")

    def type(self, keys):
        keys = keys.replace("\t", webdriver.Keys.TAB).replace("\n", webdriver.Keys.ENTER)
        webdriver.ActionChains(self._driver).send_keys(keys).perform()

    def _click(self, selector):
        self._driver.find_element(By.CSS_SELECTOR, selector).click()


class Firefox(Engine):
    def __init__(self, page: Page):
        self._page = page
        self.open, self.reload, self._click = page.goto, page.reload, page.click

    def evaluate(self, expression):
        return self._page.evaluate(f"() => {expression}")

    def type(self, keys):
        for key in keys:
            self._page.keyboard.press({"\t": "Tab", "\n": "Enter"}.get(key, key))


def _installed(*names: str) -> str:
    found = next(filter(None, map(shutil.which, names)), None)
    if found is None:
        give_up = pytest.fail if os.environ.get("TACHEO_ENGINES") == "required" else pytest.skip
        give_up(f"{names[0]} is not installed, so this engine is NOT tested; see .ci/run")
    return found


@contextmanager
def _screen() -> Iterator[str]:
    command = [_installed("Xvfb"), "-displayfd", "1", "-screen", "0", "1280x1024x24"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            yield f":{server.stdout.readline().strip()}"
        finally:
            server.terminate()


@contextmanager
def webkit(home: Path) -> Iterator[Engine]:
    driver_path = _installed("WebKitWebDriver")
    with _screen() as display:
        folders = {f"XDG_{kind}_HOME": str(home) for kind in ("DATA", "CACHE", "CONFIG")}
        environment = os.environ | folders | {"DISPLAY": display, "LANGUAGE": "en"}
        with webdriver.WebKitGTK(
            webdriver.WebKitGTKOptions(), Service(driver_path, env=environment)
        ) as driver:
            driver.set_window_size(TABLET["width"], TABLET["height"] + 100)
            yield WebKit(driver)


@contextmanager
def firefox(launcher: BrowserType, home: Path) -> Iterator[Engine]:
    """Through WebDriver BiDi, which needs no driver. With no DNS it reaches only our loopback."""
    with launcher.launch_persistent_context(
        home,
        channel="moz-firefox",
        executable_path=_installed("firefox-esr", "firefox"),
        firefox_user_prefs={"network.dns.disabled": True},
        viewport=TABLET,
    ) as profile:
        profile.set_default_timeout(PATIENCE_MS)
        yield Firefox(profile.new_page())
