"""Headless Chromium, with a record of what its page complains of and asks for."""

import shutil
from contextlib import contextmanager
from dataclasses import dataclass, field

import pytest
from playwright.sync_api import Page, sync_playwright

BROWSER = next(filter(None, map(shutil.which, ("chromium", "chromium-browser", "google-chrome"))), None)
QUIET = ["--disable-background-networking", "--disable-component-update", "--disable-quic", "--disable-sync"]
IN_A_BROWSER = [pytest.mark.skipif(BROWSER is None, reason="needs Chromium or Chrome on the PATH"), pytest.mark.slow]


@dataclass
class Visit:
    page: Page
    troubles: list = field(default_factory=list)
    requests: list = field(default_factory=list)


@contextmanager
def visiting(address, **settings):
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=BROWSER, args=QUIET)
        visit = Visit(browser.new_context(**settings).new_page())
        visit.page.set_default_timeout(90_000)
        visit.page.on("console", lambda message: visit.troubles.append(message.text))
        visit.page.on("pageerror", lambda error: visit.troubles.append(error))
        visit.page.on("dialog", lambda dialog: (visit.troubles.append(dialog.message), dialog.dismiss()))
        visit.page.on("request", lambda request: visit.requests.append(request.url))
        visit.page.goto(address)
        yield visit


def fits_the_window(page):
    return page.evaluate("document.documentElement.scrollWidth <= document.documentElement.clientWidth")
