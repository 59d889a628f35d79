import pytest
from playwright.sync_api import sync_playwright

from e2e.browser import LAPTOP, App, launch, serving


@pytest.fixture(scope="session")
def browser():
    with sync_playwright() as playwright:
        yield launch(playwright)


@pytest.fixture(scope="session")
def site():
    with serving() as url:
        yield url


@pytest.fixture
def new_context(browser):
    """Makes fresh browser profiles."""
    made = []

    def make(**options):
        made.append(browser.new_context(**{"viewport": LAPTOP, "locale": "en-GB", **options}))
        return made[-1]

    yield make
    for context in made:
        context.close()


@pytest.fixture(scope="session")
def running_app(browser, site):
    return App(browser.new_context(viewport=LAPTOP, locale="en-GB"), site).ready()


@pytest.fixture
def app(running_app):
    """An empty form in a page that tests share, since starting Python takes seconds."""
    page = running_app.page
    page.keyboard.press("Escape")
    page.set_viewport_size(LAPTOP)
    page.emulate_media(color_scheme="light", media="screen")
    if page.get_attribute("html", "lang") != "en":
        running_app.act("language")
    running_app.errors.clear()
    yield running_app.act("new").ready()
    assert running_app.errors == []


@pytest.fixture
def register(app):
    """The same page, with an empty register."""
    return app.clear_register()
