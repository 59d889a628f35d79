"""Issuing and withdrawing a revision, cancelling an entry of the record, and what the share dialog says."""

from datetime import datetime

from e2e.browser import App
from tests.ships import EXAMPLES, changed
from tonmile.formats.links import link_data

READY = changed(EXAMPLES["retrofit"], {"technical_file.date": "2026-01-10"})


def offered(app):
    app.ready().act("issue").page.wait_for_selector("#issue-dialog[open]")
    return [app.page.input_value(f"#issue-{key}") for key in ("name", "date")]


def issue(app, day=None):
    offered(app)
    if day:
        app.page.fill("#issue-date", day)
    app.act("confirm-issue").page.wait_for_selector(
        "#issue-dialog[open]:has(#issue-problem:not(:empty)), #issue-dialog:not([open])", state="attached"
    )
    return app.page.text_content("#issue-problem")


def test_the_dialog_and_the_form_keep_the_date_and_a_complete_file_gets_no_warning(app):
    assert offered(app.open_case(READY).tab("documents")) == ["A", "2026-01-10"]
    app.page.keyboard.press("Escape")
    app.field("technical_file.date").fill("2026-02-02")
    assert offered(app) == ["A", "2026-02-02"]
    app.page.keyboard.press("Escape")
    assert issue(app, "2026-03-03") == ""
    assert app.ready().act("undo").ready().field("technical_file.date").input_value() == "2026-03-03"
    assert offered(app.enter({"technical_file.owner": "Another", "technical_file.date": "2026-04-04"})) == [
        "B",
        "2026-04-04",
    ]
    assert app.page.is_hidden("#issue-warning")


def test_a_revision_with_a_wrong_clock_is_withdrawn_and_stays_listed(new_context, site):
    app = App(new_context(), site).ready().open_case(READY).tab("documents")
    app.page.clock.set_fixed_time(datetime(2036, 5, 1))
    assert issue(app, "2036-05-01") == ""
    app.page.clock.set_fixed_time(datetime(2026, 5, 2))
    assert "withdraw A" in issue(app.enter({"technical_file.owner": "Another"}))
    app.page.keyboard.press("Escape")
    assert app.act("withdraw-revision").act("confirm-withdrawal").text("#withdraw-problem") == "This is needed."
    app.page.fill("#withdraw-why", "The clock was wrong")
    assert issue(app.act("confirm-withdrawal").ready().act("undo")) == ""
    listed = app.ready().text("#revisions")
    assert all(
        each in listed for each in ("Rev. B · 2026-05-02", "Rev. A · 2036-05-01 · Withdrawn: The clock was wrong")
    )


def test_a_sisters_verdict_and_gaps_show_before_she_can_be_ticked(register):
    app = register.act("new").open_case(READY).enter({"ship.name": "First"})
    app.page.locator("summary:has(~ * [data-action=make-sister])").click()
    app.act("make-sister").ready().enter({"ship.name": "Second", "main_engines.0.limited_mcr_kw": "8000"})
    offered(app.ships().open_ship("First").ready().tab("documents"))
    app.page.locator("#issue-sisters").get_by_label("Second").check()
    assert all(each in app.text("#issue-sisters") for each in ("Does not comply", "Still missing", "IMO number"))


def test_cancel_cancels_a_withdrawal_from_the_record(app):
    use = {"entered": "2026-03-04T15:00", "released": "2026-03-04T14:20", "reason": "weather"}
    app.open_case({**READY, "reserve_record": [use]}).tab("overrides")
    for leave in (
        lambda: app.page.get_by_role("button", name="Cancel").click(),
        lambda: app.page.keyboard.press("Escape"),
    ):
        app.act("reserve-entry", use=1).page.check("#reserve-withdrawn")
        app.page.fill("#reserve-port", "Vigo")
        leave()
        assert not app.act("reserve-entry", use=1).page.is_checked("#reserve-withdrawn")
        typed = app.page.input_value("#reserve-port")
        app.page.get_by_role("button", name="Cancel").click()
    # Escape is easily pressed by mistake, so it keeps the text.
    assert (typed, app.act("reserve-entry", use=1).page.input_value("#reserve-port")) == ("Vigo", "")


def test_a_link_carries_the_tab_on_screen_and_its_dialog_says_so(app):
    app.example("rated-tanker").tab("operation")
    assert set(link_data(app.link())) == {"format", "ship", "operation", "saved_with"}
    assert "every row of her log" in app.page.text_content("#share-contents")
    assert "operation" not in link_data(app.tab("index").link())
    assert "does not hold the log" in app.page.text_content("#share-contents")
