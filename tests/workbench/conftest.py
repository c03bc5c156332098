import shutil

import pytest
from playwright.sync_api import expect, sync_playwright

from tests.workbench.visitor import Visitor

WIDE = {"width": 1440, "height": 900}
PATIENCE_MS = 120_000


@pytest.fixture
def stranger(server):
    with Visitor(server.url) as visitor:
        yield visitor


@pytest.fixture
def visitor(server):
    with Visitor(server.url) as visitor:
        visitor.enter(server.api_key)
        yield visitor


@pytest.fixture(scope="session")
def own_server(start_server):
    """Its catalog may be changed, and it needs no key."""
    return start_server(env={"POLISPAST_API_KEYS": None})


@pytest.fixture(scope="module")
def browser():
    program = next(filter(shutil.which, ("chromium", "chromium-browser", "google-chrome")), None)
    assert program, "These tests need Chromium on the PATH."
    expect.set_options(timeout=PATIENCE_MS)
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=shutil.which(program))


@pytest.fixture
def new_page(browser, server):
    """Any error in its console fails the test, a breach of the policy too."""
    contexts, errors = [], []

    def heard(message):
        # Chromium logs a page that is a refusal, too.
        if message.type == "error" and not any(f"of {n}" in message.text for n in (401, 422)):
            errors.append(message.text)

    def make(key=True, server=server, **options):
        context = browser.new_context(base_url=server.url, **{"viewport": WIDE} | options)
        contexts.append(context)
        context.set_default_timeout(PATIENCE_MS)
        if key and server.api_key:
            context.request.post("/key", form={"_key": server.api_key})
        page = context.new_page()
        page.on("console", heard)
        page.on("pageerror", errors.append)
        page.on("request", lambda one: one.url.startswith(server.url) or errors.append(one.url))
        return page

    yield make
    for context in contexts:
        context.close()
    assert errors == []


@pytest.fixture
def page(new_page):
    return new_page()
