"""A new result keeps what the reader was doing in the old one."""

RETYPE = """(size) => Object.assign(document.getElementsByName("ship.deadweight_t")[0], { value: size })
    .dispatchEvent(new Event("input", { bubbles: true }))"""


def retype_size(app, size):
    """Without moving the focus, as when an answer comes late."""
    before = app.figure()
    app.page.evaluate(RETYPE, size)
    assert app.ready().figure() != before


def test_a_fold_keeps_its_state_its_focus_and_a_click_that_has_begun(app):
    fold = app.example("ropax").page.locator("#panel details.folded").first
    fold.locator("summary").hover()
    app.page.mouse.down()
    retype_size(app, "7100")
    fold.locator("summary").hover()
    app.page.mouse.up()
    assert fold.evaluate("fold => fold.open")
    retype_size(app, "7200")
    assert fold.evaluate("fold => fold.open && fold.contains(document.activeElement)")


def test_a_button_that_comes_to_do_something_else_loses_the_focus(app):
    app.example("bulk-carrier").enter({"ship.deadweight_t": "50000"}).tab("comply")
    app.page.locator("#panel [data-action=apply]").first.focus()
    retype_size(app, "51000")
    assert app.page.locator("[data-action=apply]:focus").count() == 0
