"""Edits, reloads, second tabs, deletions and restores in any order, against a model of what must be kept."""

from random import Random

from e2e.browser import App
from e2e.test_keeping import wait_for_value, without_python

FIELDS = ("ship.deadweight_t", "main_engines.0.mcr_kw", "ship.lpp_m", "ship.breadth_m")
STEPS = 70


class Walk:
    def __init__(self, context, site, seed):
        self.context, self.site, self.random = context, site, Random(seed)
        self.tabs = [App(context, site), App(context, site)]
        self.ships, self.binned, self.count = {}, set(), 0

    def at_ship(self, app):
        name = self.random.choice(sorted(self.ships.keys() - self.binned))
        if app.page.is_hidden("#ship-view") or app.field("ship.name").input_value() != name:
            app.page.click("#to-ships")
            app.open_ship(name)
        return name

    def new(self, app):
        app.act("new").field("ship.name").fill(name := f"Ship {self.count}")
        self.ships[name] = {}

    def edit(self, app):
        name, path = self.at_ship(app), self.random.choice(FIELDS)
        # What the other tab did must have arrived, as it would have for a person.
        for each, value in self.ships[name].items():
            wait_for_value(app, each, value)
        app.field(path).fill(value := str(1000 + self.count))
        self.ships[name][path] = value

    def edit_and_close(self, app):
        self.edit(app)
        app.page.close()
        self.tabs[self.tabs.index(app)] = App(self.context, self.site)

    def edit_and_reload(self, app):
        self.edit(app)
        app.page.reload()

    def back(self, app):
        app.page.click("#to-ships")
        app.page.evaluate("history.back()")
        app.page.wait_for_timeout(100)
        if not app.page.url.startswith(self.site):
            app.page.goto(self.site)

    def delete(self, app):
        name = self.at_ship(app)
        app.page.click("#to-ships")
        app.select(name).act("delete").page.wait_for_timeout(50)
        self.binned.add(name)

    def restore(self, app):
        self.binned.remove(name := self.random.choice(sorted(self.binned)))
        app.page.click("#to-ships")
        app.page.click("a[href='#ships/bin']")
        app.page.get_by_role("button", name=f"Restore: {name}", exact=True).click()
        app.page.wait_for_timeout(50)

    def step(self):
        self.count += 1
        moves = [self.new, self.back, *[self.restore] * bool(self.binned)]
        if self.ships.keys() - self.binned:
            moves += [self.edit] * 4 + [self.edit_and_close, self.edit_and_reload, self.delete]
        self.random.choice(moves)(self.random.choice(self.tabs))


def test_no_ship_and_no_edit_is_lost(new_context, site):
    walk = Walk(without_python(new_context(service_workers="block")), site, seed=1)
    for _step in range(STEPS):
        walk.step()
    while walk.binned:
        walk.restore(walk.tabs[0])
    assert [error for app in walk.tabs for error in app.errors] == []
    for app in walk.tabs:
        app.page.close()
    app = App(walk.context, site + "#ships")
    app.page.wait_for_selector("#ships-table td")
    assert sorted(app.shown()) == sorted(walk.ships)
    for name, values in walk.ships.items():
        app.open_ship(name)
        assert {path: typed for path in FIELDS if (typed := app.field(path).input_value())} == values
        app.page.click("#to-ships")
