"""Each failure names its cause and a way on, and keeps the inputs."""

import pytest

from e2e.browser import App
from sitebuild.workspace import DIST

LOGIN_PAGE = {"body": "<html>Please log in</html>", "content_type": "text/html"}


def assert_recovers(app, cause):
    assert cause in app.ready("failed").text("#failure")
    assert app.page.locator("#verdict").count() == 0
    assert app.field("ship.deadweight_t").input_value() == "81200"
    app.page.context.unroute_all()
    app.page.get_by_role("button", name="Try again").click()
    assert app.ready().figure() > 0


@pytest.mark.parametrize(
    ("pattern", "response", "cause"),
    [
        ("**/wasm-*.bin", {"status": 404}, "could not be loaded"),
        ("**/packages-*.bin", LOGIN_PAGE, ".bin is not the right one"),
        ("**/runtime-*.bin", LOGIN_PAGE, ".bin is not the right one"),
        ("**/worker.js", {"status": 403}, "script could not be started"),
    ],
)
def test_a_missing_or_replaced_file(new_context, site, pattern, response, cause):
    context = new_context(service_workers="block")
    context.route(pattern, lambda route: route.fulfill(**response))
    app = App(context, site)
    app.page.click("#examples summary")
    assert_recovers(app.act("example", name="bulk-carrier"), cause)


@pytest.mark.parametrize("pattern", ["**/wasm-*.bin", "**/packages-*.bin", "**/worker.js"])
def test_a_stalled_download_says_so_within_20_seconds(new_context, site, pattern):
    context = new_context(service_workers="block")
    context.clock.install()
    context.route(pattern, lambda _route: None)
    app = App(context, site)
    app.page.click("#examples summary")
    app.act("example", name="bulk-carrier")
    # The other files may still be arriving, which starts the wait anew.
    for _try in range(30):
        app.page.wait_for_timeout(500)
        context.clock.fast_forward(19_000)
        if app.page.locator("#failure").count():
            break
    assert_recovers(app, "has stalled")


def test_the_form_answers_while_a_later_file_stalls(new_context, site):
    context = new_context(service_workers="block")
    context.clock.install()
    context.route("**/later-*.bin", lambda _route: None)
    app = App(context, site).example("bulk-carrier")
    before = app.figure()
    with app.page.expect_request("**/later-*.bin"):
        app.to("documents")
    app.field("ship.deadweight_t").fill("162400")
    app.page.wait_for_selector(f"html[data-state=ready] #attained:not([data-value='{before}'])")
    assert app.figure() < 0.6 * before
    assert "Preparing" in app.page.evaluate("getComputedStyle(document.getElementById('panel'), '::before').content")
    for _try in range(30):
        app.page.wait_for_timeout(500)
        context.clock.fast_forward(19_000)
        if "has stalled" in app.text("#panel"):
            break
    assert "has stalled" in app.text("#panel")
    context.unroute_all()
    app.page.locator("#panel").get_by_role("button", name="Try again").click()
    app.page.wait_for_selector("#panel:has-text('technical file')")


def test_a_worker_that_crashes_or_falls_silent(new_context, site):
    context = new_context(service_workers="block")
    context.clock.install()
    app = App(context, site).example("bulk-carrier")
    app.page.workers[-1].evaluate("setTimeout(() => { throw new RangeError('out of memory') }, 100)")
    assert_recovers(app, "has stopped")
    app.page.workers[-1].evaluate("self.onmessage = null")
    app.field("ship.name").fill("Waiting")
    context.clock.fast_forward(31_000)
    assert_recovers(app, "stopped answering")


@pytest.mark.parametrize(
    ("death", "cause"), [("close()", "stopped answering"), ("{ throw new RangeError() }", "lack of memory")]
)
def test_a_worker_that_dies_during_a_long_job(new_context, site, tmp_path, death, cause):
    context = new_context(service_workers="block")
    context.clock.install()
    app = App(context, site).example("bulk-carrier").tab("documents")
    before = app.figure()
    with app.page.workers[-1].expect_event("close"):
        app.page.workers[-1].evaluate(f"() => {{ self.onmessage = () => {death} }}")
        app.act("paper", name="technical-file.docx")
    context.clock.run_for(10_000)
    assert cause in app.text("#banner-request")
    assert app.enter({"ship.deadweight_t": "162400"}).figure() < 0.6 * before
    assert app.download("paper", tmp_path, name="technical-file.docx").read_bytes().startswith(b"PK")


def test_a_long_job_gives_a_pulse_and_downloads_no_pack_twice(new_context, site):
    context, requested = new_context(service_workers="block"), []
    context.on("request", lambda request: requested.append(request.url))
    app = App(context, site).example("bulk-carrier")
    assert len(app.page.workers) == 1
    _form, long = app.tab("documents").page.workers
    long.evaluate("""() => {
        const [post, now] = [postMessage, Date.now];
        Date.now = () => now() + 60_000;
        self.postMessage = (message) => { self.hasPulsed ||= message.isRunning; post(message) };
    }""")
    app.tab("comply").enter({"ship.deadweight_t": "90000"})
    assert long.evaluate("self.hasPulsed")
    packs = [url for url in requested if url.endswith(".bin")]
    assert len(packs) == len(set(packs))


@pytest.mark.parametrize("pattern", ["**/assets/*", "**/app-*/*"])
def test_a_site_that_was_upgraded_under_the_tab_says_to_reload(new_context, site, pattern):
    context = new_context(service_workers="block")
    app = App(context, site).example("bulk-carrier")
    context.route(pattern, lambda route: route.fulfill(status=404))
    assert "reload the page" in app.tab("documents").text("#panel")


def test_a_browser_that_is_too_old(new_context, site):
    context = new_context()
    context.add_init_script("delete window.DecompressionStream")
    assert "too old for Tonmile: it lacks DecompressionStream" in App(context, site).ready("failed").text(".fatal")


def test_a_missing_module_of_the_page(new_context, site):
    context = new_context(service_workers="block")
    context.route("**/main.js", lambda route: route.fulfill(status=404))
    assert "scripts could not be loaded" in App(context, site).ready("failed").text(".fatal")


@pytest.mark.parametrize("share", [0.003, 0.02, 0.1, 0.5, 0.95])
def test_the_one_file_says_that_it_is_cut_short(new_context, tmp_path, share):
    whole = (DIST / "tonmile.html").read_bytes()
    (cut := tmp_path / "tonmile.html").write_bytes(whole[: int(share * len(whole))])
    assert "is cut short" in App(new_context(), cut.as_uri()).text(".fatal")
