"""Opens pages in Chromium. Playwright is in the virtual environment, by scripts/setup full."""

import shutil
import sys

import pytest
from grids import VENV


@pytest.fixture(scope="module")
def browser():
    with pytest.MonkeyPatch.context() as patch:
        patch.syspath_prepend(VENV / "lib/python{}.{}/site-packages".format(*sys.version_info))
        from playwright.sync_api import sync_playwright

        chromium = shutil.which("chromium") or shutil.which("chromium-browser")
        assert chromium, "run scripts/setup full"
        with sync_playwright() as playwright:
            yield playwright.chromium.launch(executable_path=chromium)


@pytest.fixture
def open_page(browser, tmp_path):
    """A test fails if one of its pages says anything in the console, or asks for anything."""
    pages, complaints = [], []

    def draw_and_open(dlds, *words, **settings):
        file = tmp_path / "page.html"
        dlds("draw", *words, "-o", file)
        while pages:
            pages.pop().close()
        page = browser.new_page(**{"viewport": {"width": 1400, "height": 800}} | settings)
        pages.append(page)
        page.set_default_timeout(300_000)
        page.on("console", lambda message: complaints.append(message.text))
        page.on("pageerror", complaints.append)
        page.on("request", lambda asked: asked.url == file.as_uri() or complaints.append(asked.url))
        page.goto(file.as_uri())
        return page

    yield draw_and_open
    for page in pages:
        page.close()
    assert not complaints
