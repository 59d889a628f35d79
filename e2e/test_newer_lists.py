"""A list that changes under the ships that came from it must neither hide one nor leave her a stale pass."""

import pytest

from e2e.test_lists import correct, open_lines

HEAD = "Name,IMO,Type,DWT,MCR,limited_mcr_kw"
ALPHA, BETA = "Alpha,9074729,tanker,50000,9000,5000", "Beta,9176187,bulker,76500,10200,8000"
RAISED = ALPHA.removesuffix("5000") + "8500"


@pytest.fixture
def fleet(register, tmp_path):
    return open_lines(register, tmp_path, HEAD, ALPHA, BETA)


def tones(app):
    rows = app.fleet_ready().page.locator("#ships-table tr[data-status]").all()
    return dict(zip(app.shown(), (row.get_attribute("data-status") for row in rows), strict=True))


def edited(app, name, values):
    return app.open_ship(name).ready().enter(values).ships()


def offered(app):
    app.page.wait_for_selector("#changes-dialog[open]")
    return app


def emptied(app):
    app.page.click("a[href='#ships/bin']")
    return app.fleet_ready().act("ask-to-empty").act("empty-bin").ships()


def test_a_row_that_was_only_looked_at_opens_as_it_is_now(fleet, tmp_path):
    before = fleet.open_ship("Alpha").ready().figure()
    listed = open_lines(fleet.ships(), tmp_path, HEAD, RAISED).shown("attained")[0]
    fleet.open_ship("Alpha").page.wait_for_function("(text) => verdict.innerText.includes(text)", arg="Does not")
    assert before < fleet.ready().figure() == pytest.approx(float(listed), abs=5e-4)


def test_a_pass_is_conditional_until_she_is_checked_against_her_row(fleet, tmp_path):
    assert tones(edited(fleet, "Alpha", {"main_engines.0.mcr_kw": "8800"}))["Alpha"] == "complies"
    offered(open_lines(fleet, tmp_path, HEAD, RAISED, name="newer.csv")).page.keyboard.press("Escape")
    for _again_after_undo in range(2):
        assert tones(fleet)["Alpha"] == "conditional"
        fleet.page.click("#doubts button")
        assert (tones(offered(fleet).act("apply-changes"))["Alpha"], fleet.text("#doubts")) == ("exceeds", "")
        fleet.page.click("#banner-changes button:text('Undo')")


def test_an_error_in_her_newer_row_is_said(fleet, tmp_path):
    edited(fleet, "Alpha", {"main_engines.0.mcr_kw": "8800"})
    assert tones(open_lines(fleet, tmp_path, HEAD, RAISED.replace("8500", "85OO")))["Alpha"] == "conditional"
    assert "The row for Alpha cannot be used" in fleet.text("#banners")


def test_changes_from_a_list_that_is_deleted_are_offered_back(fleet, tmp_path):
    edited(fleet, "Beta", {"main_engines.0.mcr_kw": "10100"})
    offered(open_lines(fleet, tmp_path, HEAD, BETA.replace("8000", "4000"), name="wrong.csv")).act("apply-changes")
    assert tones(fleet.fleet_ready().act("delete-list"))["Beta"] == "conditional"
    fleet.page.click("#doubts button")
    assert tones(offered(fleet).act("apply-changes"))["Beta"] == "exceeds"


def test_a_mistyped_number_takes_no_other_ship(fleet):
    edited(fleet, "Alpha", {"ship.imo_number": "9176187"})
    assert (fleet.shown(), fleet.text("#doubts")) == (
        ["Alpha", "Beta"],
        "These ships share an IMO number: Alpha, Beta.",
    )
    assert emptied(fleet.select("Alpha").act("delete")).shown() == ["Beta"]


def test_a_corrected_number_is_free_for_another_ship(fleet, tmp_path):
    edited(fleet, "Beta", {"ship.imo_number": "9321483"})
    open_lines(fleet, tmp_path, HEAD, BETA.replace("9176187", "9321483"), "Gamma,9176187,tanker,40000,8000,")
    assert fleet.act("choose-list").fleet_ready().shown() == ["Beta", "Gamma", "Alpha"]
    assert fleet.page.locator("#changes-dialog[open]").count() == 0


def test_corrected_columns_carry_over(register, tmp_path):
    head = HEAD.replace("limited_mcr_kw", "Foo")
    before = tones(correct(open_lines(register, tmp_path, head, ALPHA), 6, "limited_mcr_kw"))
    moved = open_lines(register, tmp_path, f"Flag,{head}", f"Malta,{ALPHA}")
    assert tones(moved) == before == {"Alpha": "complies"}


def test_rows_without_name_or_number_replace_none(register, tmp_path):
    open_lines(register, tmp_path, "Type,DWT,MCR", "tanker,50000,9000", "tanker,60000,9000")
    open_lines(register, tmp_path, "Type,DWT,MCR", "bulker,76500,10200")
    assert len(register.act("choose-list").fleet_ready().shown()) == 3


@pytest.mark.parametrize("then", [emptied, lambda fleet: fleet], ids=["emptied", "in the bin"])
def test_a_backup_brings_back_what_was_deleted(fleet, tmp_path, then):
    fleet.open_ship("Alpha").ready().tab("compare").act("keep-version").ready().ships()
    path, before = fleet.download("back-up", tmp_path), fleet.fleet_ready().shown()
    assert then(fleet.select("Alpha", "Beta").act("delete")).fleet_ready().shown() == []
    assert fleet.open_fleet(path).shown() == before == ["Alpha", "Variant 1", "Beta"]


def test_editing_a_variant_takes_her_ship_out_of_the_bin(fleet):
    fleet.open_ship("Alpha").ready().tab("compare").act("keep-version").ready().ships()
    fleet.open_ship("Variant 1").ready().ships().select("Alpha").act("delete").page.go_back()
    assert fleet.ready().enter({"ship.deadweight_t": "51000"}).ships().shown() == ["Alpha", "Variant 1", "Beta"]
