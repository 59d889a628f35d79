import pytest

from tests.ships import HULL, TRIAL, codes, notice, noticed, run, sfc_curve

MEAN_POWER = 23.7510 * 80_000**0.54087


@pytest.mark.parametrize(("knots", "unusual"), [(5.99, True), (6, False), (40, False), (40.01, True)])
def test_a_value_outside_its_usual_range(knots, unusual):
    result = run(speed={"method": "given", "knots": knots})
    assert noticed(result, "implausible_value") == (["speed.knots"] if unusual else [])


def test_the_usual_range_is_quoted_and_zero_is_let_pass():
    assert notice(run(engine={"sfc_g_kwh": 17}), "implausible_value").message.startswith(
        "17 is outside the usual 100 to 480."
    )
    assert noticed(run(auxiliary_power={"method": "given", "power_kw": 0}), "implausible_value") == []


@pytest.mark.parametrize(("ratio", "unusual"), [(0.333, True), (0.334, False), (2.999, False), (3.001, True)])
def test_a_power_far_from_the_mean(ratio, unusual):
    result = run(engine={"mcr_kw": ratio * MEAN_POWER})
    assert noticed(result, "implausible_power") == (["main_engines"] if unusual else [])


# The box around HULL holds 43 200 m³, or 44 280 t of sea water.
@pytest.mark.parametrize(
    ("displacement", "dwt", "fields"),
    [
        (41_400, 40_000, []),
        (41_600, 20_000, ["ship.displacement_m3"]),
        (43_201, 20_000, ["ship.displacement_m3"]),
        (27_000, 44_281, ["ship.deadweight_t"]),
        (None, 44_281, ["ship.deadweight_t"]),
    ],
)
def test_a_ship_must_fit_in_its_box(displacement, dwt, fields):
    assert noticed(run(dwt=dwt, ship={**HULL, "displacement_m3": displacement}), "implausible_hull") == fields


@pytest.mark.parametrize("method", [{}, {"method": "design_draught_trial", "deadweight_t": 70_000}])
@pytest.mark.parametrize(("power", "distant"), [(4499, True), (4500, False), (36_000, False), (36_001, True)])
def test_a_trial_far_from_the_power_of_the_index(method, power, distant):
    result = run(speed={**TRIAL, **method, "power_kw": power})
    assert noticed(result, "distant_trial") == (["speed.power_kw"] if distant else [])


@pytest.mark.parametrize(
    ("years", "fields"),
    [
        ((2020, 2020, 2020), []),
        ((2020, 2021, 2022), []),
        ((2021, 2020, None), ["ship.keel_date"]),
        ((2021, None, 2020), ["ship.delivery_date"]),
        ((None, 2021, 2020), ["ship.delivery_date"]),
    ],
)
def test_dates_out_of_order(years, fields):
    keys = ("contract_date", "keel_date", "delivery_date")
    ship = {key: year and f"{year}-03-01" for key, year in zip(keys, years, strict=True)}
    result = run(index="eedi", ship=ship)
    assert noticed(result, "implausible_dates") == fields


# 9·7 + 1·6 + 7·5 + 6·4 + 1·3 + 8·2 = 147.
@pytest.mark.parametrize(
    ("number", "valid"),
    [
        *((number, True) for number in ("9176187", 9176187, "IMO 9176187", " imo9176187 ")),
        *((number, False) for number in ("9176188", "1976187", "917618", "91761870", "hull 12")),
    ],
)
def test_imo_number_check_digit(number, valid):
    assert noticed(run(ship={"imo_number": number}), "imo_number") == ([] if valid else ["ship.imo_number"])


@pytest.mark.parametrize(
    ("changes", "field"),
    [
        ({"phase": 0}, "phase"),
        ({"ship": {"contract_date": "2020-01-01"}}, "ship.contract_date"),
        ({"ship": {"chemical_tanker": True}}, "ship.chemical_tanker"),
        ({"ship": {"lightweight_t": 12_000}}, "ship.lightweight_t"),
        ({"cargo_gear": {"ramps_t": 100}}, "cargo_gear"),
        ({"generator_efficiency": 0.95}, "generator_efficiency"),
        ({"auxiliary": {"count": 3}}, "auxiliary_engines.0.count"),
        ({"auxiliary_power": {"power_kw": 700}}, "auxiliary_power.power_kw"),
        ({"speed": {"method": "given", "knots": 14, "power_kw": 100}}, "speed.power_kw"),
    ],
)
def test_an_input_without_effect_is_named_and_changes_nothing(changes, field):
    result = run(**changes)
    assert [(each.code, each.field) for each in result.notices if each.code in codes(result)] == [("no_effect", field)]
    assert result.attained == run().attained


def test_an_unread_table_gets_one_notice_and_not_one_a_cell():
    result = run(
        auxiliary={"sfc_g_kwh": None, "sfc_curve": sfc_curve((50, 200), (75, 195))},
        shaft_generators=[{"rated_output_kw": 2000}],
    )
    assert noticed(result, "no_effect") == ["auxiliary_engines.0.sfc_curve"]


def test_inputs_that_count_get_no_notice():
    assert noticed(run(index="eedi", ship={"contract_date": "2020-01-01", "name": "Alba"}), "no_effect") == []


@pytest.mark.parametrize("power", [MEAN_POWER * 0.43, MEAN_POWER * 3])
def test_the_ends_of_the_usual_powers_are_let_pass(power):
    assert noticed(run(engine={"mcr_kw": power}), "implausible_power") == []


@pytest.mark.parametrize(
    ("dwt", "ship"), [(0.95 * 1.025 * 27_000, HULL), (80_000, {**HULL, "draught_m": None, "displacement_m3": None})]
)
def test_a_hull_that_floats_or_an_unknown_one_is_let_pass(dwt, ship):
    assert noticed(run(dwt=dwt, ship=ship), "implausible_hull") == []


@pytest.mark.parametrize(("file", "fields"), [(None, ["ship.lpp_m"]), ({}, [])])
def test_a_particular_that_only_the_technical_file_shows_has_its_use(file, fields):
    assert noticed(run(ship={"lpp_m": 200}, technical_file=file), "no_effect") == fields


@pytest.mark.parametrize(("method", "fields"), [("formula", []), ("given", ["boil_off.compressor"])])
def test_a_compressor_counts_only_with_the_formula_for_p_ae(method, fields):
    power = {"method": method, "power_kw": 900 if method == "given" else None}
    result = run("lng_carrier", boil_off={"compressor": "low_pressure"}, auxiliary_power=power)
    assert noticed(result, "no_effect") == fields
