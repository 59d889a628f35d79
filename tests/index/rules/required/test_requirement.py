import pytest

from tests.ships import PLAIN_INDEX, codes, exactly, notice, noticed, remarks, run, step

LINE = 961.79 / 80_000**0.477


@pytest.mark.parametrize(
    ("changes", "code"),
    [
        ({"ship": {"gross_tonnage": 399.9}}, "under_400_gt"),
        ({"ship": {"polar_category_a": True}}, "polar_category_a"),
        ({"ship_type": "passenger"}, "type_not_regulated"),
        ({"ship_type": "cruise"}, "type_not_regulated"),
        ({"dwt": 9999}, "below_size"),
        ({"dwt": 9999, "index": "eedi"}, "below_size"),
        ({"dwt": 15_000, "index": "eedi", "phase": 0}, "not_in_phase"),
        ({"index": "eedi", "ship": {"contract_date": "2012-12-31"}}, "before_phase_0"),
    ],
)
def test_no_requirement_has_its_reason_and_keeps_the_attained_index(changes, code):
    result = run(**changes)
    assert (result.status, result.required, result.compliant) == ("no_requirement", None, None)
    assert notice(result, code).level == "information"
    assert result.attained > 0


def test_400_gt_is_within_scope():
    result = run(ship={"gross_tonnage": 400})
    assert result.required == exactly(0.8 * LINE)
    assert codes(result) == []


def test_reasons_quote_the_size_and_the_phase():
    assert notice(run("tanker", 3999), "below_size").message.endswith("below 4000 t.")
    assert notice(run(dwt=15_000, index="eedi", phase=0), "not_in_phase").message.endswith("phase 0.")
    assert "not_in_phase" not in codes(run(index="eedi", phase=0))


def test_an_eedi_without_phase_or_dates_has_no_verdict_yet():
    result = run(index="eedi")
    assert (result.status, result.required, result.compliant) == ("phase_unknown", None, None)
    assert noticed(result, "phase_unknown") == ["phase"]


@pytest.mark.parametrize(
    ("phase", "dates", "complaint"),
    [
        (2, {}, None),
        (0, {}, None),
        (2, {"contract_date": "2021-01-01"}, None),
        (3, {"contract_date": "2021-01-01"}, "give phase 2"),
        (1, {"contract_date": "2021-01-01"}, "give phase 2"),
        (3, {"keel_date": "2021-01-01"}, "give phase 2"),
        (0, {"contract_date": "2010-01-01"}, "precede phase 0"),
        (3, {"delivery_date": "2024-01-01"}, None),
        (2, {"delivery_date": "2024-01-01"}, None),
        (1, {"delivery_date": "2024-01-01"}, "give phase 2"),
    ],
)
def test_an_entered_phase_wins_over_the_dates(phase, dates, complaint):
    result = run(index="eedi", phase=phase, ship=dates)
    assert result.required == exactly((1 - phase / 10) * LINE)
    assert step(result, "phase").value == phase
    assert noticed(result, "phase_disagrees") == (["phase"] if complaint else [])
    assert complaint is None or complaint in notice(result, "phase_disagrees").message
    assert "phase_provisional" not in codes(result)


@pytest.mark.parametrize(
    ("key", "fields"), [("delivery_date", ["ship.contract_date"]), ("contract_date", []), ("keel_date", [])]
)
def test_a_delivery_date_alone_is_provisional(key, fields):
    result = run(index="eedi", ship={key: "2024-06-01"})
    assert result.required == exactly(0.8 * LINE)
    assert noticed(result, "phase_provisional") == fields
    assert "reading_phase_dates" in codes(result)
    assert step(result, "phase").citation == "MEPC.1/Circ.795"
    assert "2024, 6, 1" in remarks(result, "phase")


@pytest.mark.parametrize("changes", [{}, {"index": "eedi", "phase": 2}])
def test_margin_is_a_share_of_the_required_value(changes):
    assert step(run(**changes), "margin").value == exactly(100 - 100 * PLAIN_INDEX / (0.8 * LINE))
