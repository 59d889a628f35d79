"""A browser, a server and a driver for the page, shared by the browser tests and the benchmark."""

import json
import shutil
import threading
from contextlib import contextmanager

from sitebuild.server import Handler, server
from sitebuild.workspace import DIST, MODULES
from tonmile.formats.links import make_link

CHROMIUM = shutil.which("chromium") or shutil.which("chromium-browser")
LAPTOP = {"width": 1366, "height": 768}
PHONE = {"width": 390, "height": 844}
NESTED = "/ships/tools/tonmile/"
PATIENCE_MS = 60_000
TABS = ("overview", "index", "working", "comply", "compare", "documents", "operation", "review")
VIEW_OF = {
    "working": "index",
    "measured": "index",
    "comply": "index",
    "compare": "index",
    **dict.fromkeys(("voyages", "dcs", "seemp", "overrides"), "operation"),
}
WORKBOOK_FLEET = DIST.parent / "tests" / "fleet" / "two-sheets.xlsx"


def launch(playwright, **options):
    return playwright.chromium.launch(executable_path=CHROMIUM, **options)


class Nested(Handler):
    """Serves the site under a nested path only, as a project page would."""

    def translate_path(self, path):
        return super().translate_path(path.removeprefix(NESTED) if path.startswith(NESTED) else "/nothing/here")


@contextmanager
def serving(folder=DIST / "site", handler=Nested, port=0):
    with server(folder, port, handler) as running:
        threading.Thread(target=running.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{running.server_port}{NESTED}"
        finally:
            running.shutdown()


class App:
    def __init__(self, context, url):
        self.page = page = context.new_page()
        page.set_default_timeout(PATIENCE_MS)
        self.errors = []
        page.on("pageerror", lambda error: self.errors.append(error.stack or str(error)))
        page.on("dialog", lambda dialog: dialog.accept())
        page.goto(url)

    def ready(self, state="ready"):
        self.page.wait_for_selector(f"html:is([data-state={state}], [data-state=failed])", state="attached")
        assert self.page.get_attribute("html", "data-state") == state or state == "failed", self.text("#answer")
        if state == "ready" and self.page.is_visible("#ship-view"):
            self.page.wait_for_selector("#panel[aria-busy=true]", state="detached")
        return self

    def field(self, path):
        return self.page.locator(f'[name="{path}"]')

    def enter(self, values):
        for path, value in values.items():
            control = self.field(path)
            if control.evaluate("control => control.tagName") == "SELECT":
                control.select_option(value)
            elif isinstance(value, bool):
                control.set_checked(value)
            else:
                control.fill("")
                control.press_sequentially(value)
                control.blur()
        return self.ready()

    def add(self, path):
        more, chip = self.page.locator(f'[id="more-{path}"]'), self.page.locator(f'[id="add-{path}"]')
        if more.count() and more.is_visible():
            more.click()
        else:
            chip.locator("xpath=../summary").click()
            chip.click()
        return self.ready()

    def paste(self, path, text):
        return self.paste_into(self.field(path), text)

    def paste_into(self, control, text):
        control.evaluate(
            """(control, text) => {
                const clipboardData = new DataTransfer();
                clipboardData.setData("text/plain", text);
                control.dispatchEvent(new ClipboardEvent("paste", { clipboardData, bubbles: true, cancelable: true }));
            }""",
            text,
        )
        return self.ready()

    def act(self, action, **data):
        attributes = "".join(f'[data-{key}="{value}"]' for key, value in data.items())
        self.page.locator(f'[data-action="{action}"]{attributes}:visible').first.click()
        return self

    def example(self, name):
        self.page.click("#examples summary")
        return self.act("example", name=name).ready()

    def to(self, name):
        """Goes to a view, or to a tab inside one."""
        view = VIEW_OF.get(name, name)
        if self.page.get_attribute("#ship-view", "data-view") != view:
            self.page.click(f"#view-{view}")
        if self.page.get_attribute("#ship-view", "data-tab") != name:
            self.page.click(f"#tab-{name}")
        return self

    def tab(self, name):
        return self.to(name).ready()

    def open_case(self, case):
        return self.open_link(make_link(case))

    def open_link(self, link):
        self.act("show-dialog", dialog="open-dialog")
        self.page.fill("#open-link", link)
        return self.act("open-link").ready()

    def open_file(self, path):
        self.page.set_input_files("#open-file", path)
        return self.ready()

    def choose_log(self, *files):
        with self.page.expect_file_chooser() as chooser:
            self.act("import-log")
        chooser.value.set_files(list(files))

    def load_log(self, *files):
        self.choose_log(*files)
        return self.log_counts()

    def log_counts(self, patience_ms=PATIENCE_MS):
        self.page.wait_for_selector("#log-dialog[open][data-state=done]", timeout=patience_ms)
        return self.text("#log-counts")

    def use_log(self, patience_ms=PATIENCE_MS):
        self.act("use-log").page.wait_for_selector("#log-dialog", state="hidden", timeout=patience_ms)
        return self.fleet_ready(patience_ms) if self.page.is_visible("#ships") else self.ready()

    def open_fleet(self, path, patience_ms=PATIENCE_MS):
        return self.open_file(path).fleet_ready(patience_ms)

    def fleet_ready(self, patience_ms=PATIENCE_MS):
        self.page.wait_for_selector("#ships[data-state=done]:not([hidden])", timeout=patience_ms)
        return self

    def import_list(self):
        """It ends with the ships imported, or at the preview."""
        self.page.evaluate("document.getElementById('banner-changes')?.remove()")
        return self.act("import-list").imported()

    def imported(self):
        self.page.wait_for_selector("#changes-dialog[open], #banner-changes:not(:has-text('Saving'))")
        return self.fleet_ready()

    def apply_changes(self):
        self.act("apply-changes").page.wait_for_selector("#banner-changes:not(:has-text('Saving'))")
        return self.fleet_ready() if self.page.is_visible("#ships") else self.ready()

    def offered(self):
        """Whether each change in the preview is ticked, by its text."""
        self.page.wait_for_selector("#changes-dialog[open]")
        labels = self.page.locator("#changes label").all()
        return {
            "".join(each.locator("span").all_text_contents()): each.locator("input").is_checked() for each in labels
        }

    def save_case(self, folder, action="save"):
        self.page.click("#saving summary")
        return self.download(action, folder)

    def ships(self):
        self.page.keyboard.press("Escape")
        self.page.click("#to-ships")
        return self.fleet_ready()

    def shown(self, column="name"):
        return self.page.locator(f"#ships-table td.{column}").all_text_contents()

    def open_ship(self, name):
        self.page.locator("#ships-table td.name").get_by_text(name, exact=True).click()
        self.page.wait_for_selector("#ship-view:not([hidden])")
        return self

    def select(self, *names):
        for name in names:
            self.page.get_by_role("checkbox", name=f"Select {name}", exact=True).check()
        return self

    def export(self, folder, extension="csv"):
        self.page.click("#export summary")
        return self.download("export-ships", folder, extension=extension)

    def saved(self):
        self.page.wait_for_selector("#saved:text-is('Saved')", state="attached")
        return self

    def clear_register(self):
        """As another tab would, so that a page which tests share starts with nothing kept."""
        self.ships().page.evaluate("""async () => {
            const result = (request) => new Promise((done) => { request.onsuccess = () => done(request.result) });
            const database = await result(indexedDB.open("tonmile"));
            const ids = [];
            for (const name of database.objectStoreNames) {
                const store = database.transaction(name, "readwrite").objectStore(name);
                ids.push(...(await result(store.getAllKeys())).filter((key) => typeof key === "string"));
                await result(store.clear());
            }
            database.close();
            new BroadcastChannel("tonmile").postMessage(ids);
            for (const id of ["ships-search", "only-type", "only-verdict", "only-year", "only-rating", "group-by"]) {
                Object.assign(document.getElementById(id), { value: "" })
                    .dispatchEvent(new Event("input", { bubbles: true }));
            }
            document.querySelector("[data-action=column-set]").click();
            for (const banner of document.querySelectorAll(".banner .remove")) banner.click();
        }""")
        self.page.wait_for_selector("#no-ships:visible")
        self.page.wait_for_selector("#bin-count:empty", state="attached")
        return self.fleet_ready()

    def link(self):
        self.act("share")
        self.page.wait_for_selector("#share-dialog[open]")
        link = self.page.input_value("#share-link")
        self.page.keyboard.press("Escape")
        return link

    def download(self, action, folder, **data):
        with self.page.expect_download() as started:
            self.act(action, **data)
        path = folder / started.value.suggested_filename
        started.value.save_as(path)
        return path

    def figure(self, name="attained"):
        value = self.page.get_attribute(f"#{name}", "data-value")
        return None if value is None else float(value)

    def text(self, selector):
        return self.page.inner_text(selector)

    def message(self, path):
        return self.text(f'[id="m-{path}"]')

    def use_every_optional_part(self, folder):
        """What is fetched only when first needed."""
        (folder / "misspelt.json").write_text('{"format": 1, "shipp": {}}')
        assert "Did you mean “ship”" in self.open_file(folder / "misspelt.json").text("#banners")
        self.act("help").page.get_by_role("heading", name="User's guide").wait_for()
        self.page.keyboard.press("Escape")
        assert "Cabo Peñas" in self.open_fleet(WORKBOOK_FLEET).text("#ships-table")
        self.example("bulk-carrier").tab("documents")
        assert b"The code opens" in self.download("paper", folder, name="technical-file.html").read_bytes()
        assert self.download("paper", folder, name="check-workbook.xlsx").read_bytes().startswith(b"PK")

    def accessibility_faults(self):
        self.page.evaluate((MODULES / "axe-core" / "axe.min.js").read_text(encoding="utf-8"))
        found = self.page.evaluate("axe.run({ preload: false })")["violations"]
        return [json.dumps([each["id"], [node["html"][:150] for node in each["nodes"][:3]]]) for each in found]
