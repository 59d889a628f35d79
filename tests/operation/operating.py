"""Ships in operation, for the tests of the CII."""

import json
from pathlib import Path

import pytest

import tonmile
from tests.ships import changed

FOLDER = Path(__file__).parent.parent / "cii"
RATED_CASES = {path.stem: json.loads(path.read_text(encoding="utf-8")) for path in sorted(FOLDER.glob("*.json"))}
HFO, DIESEL = 3.114, 3.206


def period(start="2026-01-01", end="2026-12-31", nm=50_000, hfo=5000, *, parts=None, **more):
    fuels = [{"fuel": "hfo", "consumed_t": hfo, **(parts or {})}] if hfo is not None else []
    return {"start": start, "end": end, "distance_nm": nm, "fuels": fuels, **more}


def whole(year, **figures):
    return period(f"{year}-01-01", f"{year}-12-31", **figures)


def operated(*periods, kind="bulk_carrier", size=80_000, ship=None, **operation):
    particulars = {"type": kind, "deadweight_t": size, "gross_tonnage": max(size, 5000), **(ship or {})}
    return {"format": 1, "ship": particulars, "operation": {"periods": list(periods or [period()]), **operation}}


def blended(*periods, **changes):
    """She burns nothing but a certified B30."""
    blend = {"bio_pct": 30, "fossil": "lfo", "bio_lcv_kj_kg": 37_000, "intensity_g_mj": 20, "certificate": "ISCC-1"}
    rows = [each | {"fuels": [{"fuel": "B30", "consumed_t": 5000}]} for each in periods or [period()]]
    return operated(*rows) | {"own_fuels": [{"name": "B30", "blend": blend | changes}]}


def year_of(*periods, **more):
    return tonmile.rate(operated(*periods, **more)).years[-1]


def refusal(*periods, changes=None, **more):
    with pytest.raises(tonmile.CaseError) as error:
        tonmile.rate(changed(operated(*periods, **more), changes or {}))
    (problem,) = error.value.problems
    return problem.code, problem.field.removeprefix("operation.")


def assert_years(found, expected):
    assert len(found) == len(expected)
    for year, wanted in zip(found, expected, strict=True):
        for key, value in wanted.items():
            is_figure = isinstance(value, float | list)
            assert year[key] == (pytest.approx(value, rel=1e-9) if is_figure else value), (wanted["year"], key)


def operated_ships():
    """Between them they reach every formula."""
    pumping = operated(period(parts={"boiler_t": 300, "pump_engines_t": 40}), kind="tanker")
    return [
        *(each["case"] for each in RATED_CASES.values() if "log" not in each),
        pumping,
        blended(),
        blended(intensity_g_mj=50),
    ]
