"""No internet: the one file, the installed site, and upgrades."""

import pytest

from e2e.browser import App, serving
from sitebuild import page
from sitebuild.hosted import hosted_site
from sitebuild.single_file import single_file
from sitebuild.workspace import DIST, write_files
from tests.ships import PLAIN_INDEX, build
from tonmile.formats.links import make_link

ONE_FILE = (DIST / "tonmile.html").as_uri()


def built_packs():
    return {path.name.partition("-")[0]: path.read_bytes() for path in (DIST / "site" / "assets").iterdir()}


def wait_until_installed(app):
    app.page.get_by_text("Ready offline").wait_for()


def test_the_one_file_works_from_disk_with_no_network(new_context, app, tmp_path):
    context, requested = new_context(offline=True), []
    context.on("request", lambda request: requested.append(request.url[:200]))
    copy = App(context, ONE_FILE + make_link(build())).ready()
    assert copy.figure() == pytest.approx(PLAIN_INDEX)
    fragment = copy.example("wind").link()
    assert fragment.startswith("#v1.")
    assert app.open_link(fragment).figure() == copy.figure()
    assert copy.open_link(app.example("ropax").link()).figure() == app.figure()
    copy.use_every_optional_part(tmp_path)
    assert [url for url in requested if not url.startswith(("file:", "data:", "blob:"))] == []
    assert copy.errors == []


def test_links_from_the_one_file_point_at_the_public_address(new_context, tmp_path):
    write_files(tmp_path, {"tonmile.html": single_file(built_packs(), "https://tonmile.example/app/")})
    copy = App(new_context(), (tmp_path / "tonmile.html").as_uri()).example("bulk-carrier")
    assert copy.link().startswith("https://tonmile.example/app/#v1.")


def test_the_site_works_with_its_server_stopped(new_context, tmp_path):
    context = new_context()
    with serving() as site:
        wait_until_installed(App(context, site))
    app = App(context, site + make_link(build())).ready()
    assert app.figure() == pytest.approx(PLAIN_INDEX)
    app.use_every_optional_part(tmp_path)


def test_plain_http_works_without_a_service_worker(new_context, site):
    context = new_context()
    context.add_init_script("delete Navigator.prototype.serviceWorker; delete Crypto.prototype.subtle")
    app = App(context, site + make_link(build())).ready()
    assert app.figure() == pytest.approx(PLAIN_INDEX)
    assert (app.text("#offline"), app.errors) == ("", [])


def test_an_upgrade_is_offered_whole_and_keeps_saved_ships(new_context, tmp_path):
    def release(mark):
        return hosted_site(built_packs(), f"{page.styles()} :root {{ --release: {mark} }}")

    def running():
        return app.ready().page.evaluate("getComputedStyle(document.documentElement).getPropertyValue('--release')")

    def look_for_update():
        app.page.evaluate("""async () => {
            const { installing } = await (await navigator.serviceWorker.ready).update();
            if (installing) await new Promise((done) => installing.addEventListener("statechange", done));
        }""")

    write_files(tmp_path, release("old"))
    with serving(tmp_path) as site:
        app = App(new_context(), site)
        before = app.example("dual-fuel").enter({"ship.name": "Kept"}).figure()
        wait_until_installed(app)
        app.page.evaluate("caches.open('another app')")

        new = release("new")
        write_files(tmp_path, {name: content for name, content in new.items() if not name.endswith("style.css")})
        look_for_update()
        app.page.reload()
        assert (running(), app.text("#banners")) == ("old", "")

        write_files(tmp_path, new)
        look_for_update()
        app.page.reload()
        assert running() == "old"
        with app.page.expect_navigation():
            app.page.get_by_role("button", name="Update now").click()
        assert (running(), app.figure(), app.field("ship.name").input_value()) == ("new", before, "Kept")
        app.page.evaluate("""async () => {
            while ((await caches.keys()).length > 2) await new Promise((done) => setTimeout(done, 100));
        }""")
        assert "another app" in app.page.evaluate("caches.keys()")
