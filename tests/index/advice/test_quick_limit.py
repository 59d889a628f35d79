import pytest

from tests.ships import (
    GAS_MODE,
    GENERATOR,
    HULL,
    MOTOR,
    TRIAL,
    build,
    electric,
    exactly,
    main_engine,
    run,
    sfc_curve,
    speed_curve,
    steam,
)
from tonmile.case.parts import assess_case
from tonmile.index.advice.quick_limit import index_by_limit, is_plain


def short_cut(data):
    found = assess_case(data)
    return index_by_limit(found.case, found.evaluation) if is_plain(found.case, found.evaluation) else None


@pytest.mark.parametrize("limit", [3000, 8000, 11_500])
@pytest.mark.parametrize(
    "changes",
    [
        {},
        {"ship": {**HULL, "ice_class": "IA", "csr": True, "lightweight_t": 12_000, "cargo_volume_m3": 200_000}},
        {"ship": {**HULL, "ice_class": "IB"}},
        {"ship_type": "general_cargo"},
        {"ship_type": "roro_cargo", "dwt": 12_000},
        {"ship_type": "container", "speed": {"method": "statistical"}},
        {"speed": {**TRIAL, "method": "design_draught_trial", "deadweight_t": 70_000}},
        {"auxiliary_power": {"method": "given", "power_kw": 0}},
    ],
)
def test_the_short_cut_for_searches_gives_the_index_under_a_limit(changes, limit):
    changes = {"speed": TRIAL, **changes}
    assert short_cut(build(**changes))(limit) == exactly(run(engine={"limited_mcr_kw": limit}, **changes).attained)


@pytest.mark.parametrize(
    "changes",
    [
        steam(),
        {"engine": {"limited_mcr_kw": 8000}},
        {"given": {"f_j": 0.9}},
        electric(),
        GENERATOR,
        MOTOR,
        {"main_engines": [main_engine(), main_engine()]},
        {"engine": {"count": 2}},
        {"engine": {"sfc_g_kwh": None, "sfc_curve": sfc_curve((25, 180), (100, 170))}},
        {"engine": {"gas_mode": GAS_MODE}, "given": {"f_dfgas": 1}},
        {"speed": speed_curve((3000, 10), (12_000, 15))},
        {"technologies": [{"kind": "propulsion_device", "power_kw": 100, "availability": 1}]},
        {"ship_type": "lng_carrier", "boil_off": {"compressor": "low_pressure"}},
        {"ship": {**HULL, "ice_class": "IA", "open_water_power_kw": 10_000}},
        {"ship_type": "general_cargo", "ship": HULL},
    ],
)
def test_there_is_no_short_cut_for_an_input_that_is_not_listed(changes):
    assert short_cut(build(**{"speed": TRIAL, **changes})) is None
