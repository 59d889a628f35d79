from tests.ships import build, sfc_curve
from tests.whole_cases import calculation_of
from tonmile.schema.survey import fields_of, missing, with_origins


def surveyed(**changes):
    return {each.path: each for each in fields_of(calculation_of(build(**changes)))}


def test_nothing_is_needed_inside_what_does_not_apply():
    fields = surveyed(cargo_gear={"ramps_t": 100}, ship={"chemical_tanker": True})
    assert not fields["cargo_gear"].applies
    assert "cargo_gear.ramps_t" not in fields
    assert missing(list(fields.values())) == []


def test_a_default_is_not_filled_in_and_a_cell_knows_its_table():
    fields = surveyed(engine={"count": 1, "sfc_curve": sfc_curve((75, 170))})
    count, power, load = (fields[f"main_engines.0.{key}"] for key in ("count", "mcr_kw", "sfc_curve.0.load_pct"))
    assert (count.filled, power.filled) == (False, True)
    assert (power.in_table, load.in_table) == (False, True)


def test_numbers_learn_their_paths_and_keep_their_values():
    case = calculation_of(build())
    traced = with_origins(case)
    assert traced.ship.deadweight_t.origin == "ship.deadweight_t"
    assert traced.main_engines[0].mcr_kw.origin == "main_engines.0.mcr_kw"
    assert (traced.ship, traced.main_engines) == (case.ship, case.main_engines)
    assert type(case.ship.deadweight_t) is float
