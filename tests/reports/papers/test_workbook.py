"""LibreOffice recalculates the check workbook. The library, tested elsewhere, gives the figures to expect."""

import io
import re
import shutil
import subprocess
from collections.abc import Sequence
from math import inf

import openpyxl
import pytest

import tonmile
from tests.operation.operating import operated_ships
from tests.ships import (
    EXAMPLES,
    LOAD_LINES,
    PLAIN_INDEX,
    REFERENCE_CASES,
    SPECIAL_SHIPS,
    TRIAL,
    build,
    changed,
    sfc_curve,
)
from tests.simulated_trials import MEASURED_SHIPS
from tests.whole_cases import check_of
from tonmile.case.parts import assess_case
from tonmile.case.rating import ratings_of
from tonmile.reports.papers.workbook import check_workbook, rating_workbook
from tonmile.working.language import language

STALE = "A fixed branch no longer holds. Recalculate in Tonmile."
UNCHECKED = "Within the required value. Recalculate in Tonmile for any conditions."
VERDICTS = {"complies": "Complies", "exceeds": "Does not comply", "no_requirement": "No requirement"}
TRAPS = ("=1+1", "{=1+1}", "+1", "@SUM(1)", "<r><t>x</r>", "https://ship.example/")
_CURVE = sfc_curve((25, 185), (50, 172), (75, 168), (100, 174))
_WIND = EXAMPLES["wind"]
SHIPS = {
    **{name: each["case"] for name, each in REFERENCE_CASES.items()},
    **{f"example {name}": case for name, case in EXAMPLES.items()},
    **SPECIAL_SHIPS,
    **MEASURED_SHIPS,
    "small shuttle tanker": build("tanker", 70_000, ship={"shuttle_tanker": True}),
    "large shuttle tanker": build("tanker", 170_000, ship={"shuttle_tanker": True}),
    "small in phase 0": build(dwt=16_000, index="eedi", phase=0),
    "barely 400 GT": build("roro_passenger", 300, ship={"gross_tonnage": 450}),
    "on a shop-test point": build(
        engine={"mcr_kw": 8300, "limited_mcr_kw": 5000, "sfc_g_kwh": None, "sfc_curve": _CURVE}, speed=TRIAL
    ),
    "two load lines": build(dwt=None, ship={"load_lines": LOAD_LINES}, index="eedi", phase=2),
    "wings in a row": changed(_WIND, {"technologies.0.count": 2, "technologies.0.interaction_factor": 0.9}),
    "small wings": changed(_WIND, {"technologies.0.area_m2": 100, "wind": {"drive_efficiency": 0.7}}),
}
RATED = [ratings_of(each) for each in operated_ships()]
LONG_TABLE = build(
    auxiliary_power={
        "method": "table",
        "loads": [{"group": "AF"[n % 2], "rated_kw": 1, "k_l": 0.5} for n in range(2000)],
    },
    generator_efficiency=0.8,
)


def close(values):
    return [value and pytest.approx(value, rel=1e-9) for value in values]


def workbook(case, code="en"):
    """Saving it again drops every stored value, so that what is read back has been recalculated."""
    return openpyxl.load_workbook(io.BytesIO(check_workbook(check_of(case), language(code))))


def cell(book, name):
    ((sheet, address),) = book.defined_names[name].destinations
    return book[sheet][address.replace("$", "")]


def edited(book, changes):
    for path, value in changes.items():
        cell(book, path.replace(".", "_")).value = value
    return book


def headline(book):
    return tuple(book.worksheets[0].cell(row, 3).value for row in (5, 6, 7))


def blue_inputs(result):
    origins = ((getattr(value, "origin", None), value) for step in result.steps for _name, value in step.operands())
    return {origin: float(value) for origin, value in origins if isinstance(origin, str)}


def nudges(case):
    """Every input a little lower, but for those that Tonmile would then refuse."""
    result, changes = assess_case(case), {}
    full = {"format": 1, **result.case.dumped(mode="json")}
    for place, (path, value) in enumerate(blue_inputs(result).items()):
        trial = {**changes, path: value * (0.9999 - place / 1e6)}
        if calculated(changed(full, trial)):
            changes = trial
    return changes, assess_case(changed(full, changes))


def calculated(case):
    try:
        return assess_case(case)
    except tonmile.CaseError:
        return None


@pytest.fixture(scope="module")
def recalculated(tmp_path_factory):
    if not shutil.which("soffice"):
        pytest.skip("LibreOffice is not installed")
    books = {(name, "as written"): workbook(case) for name, case in SHIPS.items()}
    books |= {(name, "nudged"): edited(workbook(case), nudges(case)[0]) for name, case in SHIPS.items()}
    books |= {
        "Spanish": workbook(EXAMPLES["technologies"], "es"),
        "changed": edited(workbook(build()), {"main_engines.0.sfc_g_kwh": 100, "ship.deadweight_t": 100_000}),
        "next band": edited(workbook(build()), {"ship.deadweight_t": 200_000}),
        "long table": edited(workbook(LONG_TABLE), {"auxiliary_power.loads.1999.rated_kw": 201}),
    }
    books |= {
        ("rated", place): openpyxl.load_workbook(io.BytesIO(rating_workbook(each, each.year(None), language("en"))))
        for place, each in enumerate(RATED)
    }
    folder = tmp_path_factory.mktemp("workbooks")
    files = {key: folder / f"{number}.xlsx" for number, key in enumerate(books)}
    for key, book in books.items():
        book.save(files[key])
    profile = f"-env:UserInstallation={(folder / 'profile').as_uri()}"
    command = ["soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", folder / "out", *files.values()]
    subprocess.run(command, check=True, capture_output=True, timeout=600)
    return lambda key: openpyxl.load_workbook(folder / "out" / files[key].name, data_only=True)


def assert_every_step(book, result):
    _headers, *rows = (row for row in book.worksheets[0].values if row[8] is not None)
    assert sorted(row[8] for row in rows) == pytest.approx(sorted(step.value for step in result.steps))
    assert [row[2] for row in rows] == close([row[8] for row in rows])
    assert list(headline(book)[:2]) == close((result.attained, result.required))


@pytest.mark.slow
@pytest.mark.parametrize("name", SHIPS)
def test_every_step_recomputes(recalculated, name):
    book, result = recalculated((name, "as written")), assess_case(SHIPS[name])
    assert_every_step(book, result)
    verdict = "Complies only if…" if result.conditions else VERDICTS.get(result.status, "Phase not known")
    assert headline(book)[2] == verdict


@pytest.mark.slow
@pytest.mark.parametrize("place", range(len(RATED)))
def test_every_step_of_a_rating_recomputes(recalculated, place):
    book, year = recalculated(("rated", place)), RATED[place].year(None)
    _headers, *rows = (row for row in book.worksheets[0].values if row[8] is not None)
    assert [row[2] for row in rows] == close([row[8] for row in rows])
    assert list(headline(book)[:2]) == close((year.figures["attained"], year.figures["required"]))
    assert headline(book)[2] != STALE


@pytest.mark.slow
def test_in_spanish(recalculated):
    assert_every_step(recalculated("Spanish"), assess_case(EXAMPLES["technologies"]))
    assert headline(recalculated("Spanish"))[2] == "No cumple"


@pytest.mark.slow
def test_the_index_follows_every_input_or_says_that_it_cannot(recalculated):
    followed = 0
    for name, case in SHIPS.items():
        (*figures, verdict), (_changes, result) = headline(recalculated((name, "nudged"))), nudges(case)
        if verdict != STALE:
            assert figures == close([result.attained, result.required]), name
            followed += 1
    assert followed > 0.75 * len(SHIPS)


@pytest.mark.slow
def test_the_verdict_follows_and_a_new_band_is_flagged(recalculated):
    attained = (9000 * 3.206 * 100 + 550 * 3.206 * 200) / (100_000 * 14)
    required = 0.8 * 961.79 * 100_000**-0.477
    assert headline(recalculated("changed")) == pytest.approx((attained, required, UNCHECKED))
    assert headline(recalculated("next band")) == pytest.approx((PLAIN_INDEX * 0.4, required * 2**-0.477, STALE))


@pytest.mark.slow
def test_a_long_power_table(recalculated):
    assert cell(recalculated("long table"), "p_ae").value == pytest.approx(2200 * 0.5 / 0.8)
    formulas = (each.value for row in workbook(LONG_TABLE).worksheets[0] for each in row if each.data_type == "f")
    assert max(map(len, formulas)) < 8192


def replayed(result, changes):
    """What the workbook would show, without a spreadsheet's cost: None if a range is left."""
    values = dict(changes)

    def now(value):
        return list(map(now, value)) if isinstance(value, Sequence) else values.get(getattr(value, "origin", 0), value)

    for step in result.steps:
        values[step] = step.formula.function(*map(now, step.arguments))
        for of, (low, high, with_low, with_high) in step.validity:
            value = now(of[0]) / (now(of[1]) if of[1:] else 1)
            value, low, high = (round(each, 8) if abs(each) < inf else each for each in (value, now(low), now(high)))
            if not (low < value < high or (with_low and value == low) or (with_high and value == high)):
                return None
    by_id = {step.id: values[step] for step in result.steps}
    return [by_id["attained"], by_id.get("required")]


@pytest.mark.slow
@pytest.mark.parametrize("name", SHIPS)
def test_no_change_of_one_input_is_silently_wrong(name):
    result = assess_case(SHIPS[name])
    full = {"format": 1, **result.case.dumped(mode="json")}
    for path, value in blue_inputs(result).items():
        for new in (int(value) + 1, value * 0.05, value * 0.3, value * 0.8, value * 1.3, value * 3):
            if (truth := calculated(changed(full, {path: new}))) and (shown := replayed(result, {path: new})):
                assert shown == close((truth.attained, truth.required)), (path, new)


@pytest.mark.slow
@pytest.mark.parametrize("name", SHIPS)
def test_names_are_legal_in_excel_and_only_blue_inputs_are_open(name):
    book, result = workbook(SHIPS[name]), assess_case(SHIPS[name])
    names = [each.lower() for each in book.defined_names]
    assert len(set(names)) == len(names) >= len(result.steps) + len(blue_inputs(result))
    for each in names:
        assert re.fullmatch(r"[a-z][a-z0-9_]{0,254}", each)
        assert not re.fullmatch(r"[a-z]{1,3}[0-9]+|r[0-9]*(c[0-9]*)?|c[0-9]*|true|false", each)
    assert book["Inputs"].protection.sheet
    assert sum(not each.protection.locked for each in book["Inputs"]["B"]) == len(blue_inputs(result))


@pytest.mark.parametrize("text", TRAPS)
def test_text_stays_text(text):
    fuel = {"name": text, "c_f": 3, "lcv_kj_kg": 40_000}
    book = workbook(build(ship={"name": text}, engine={"fuel": text}, own_fuels=[fuel]))
    cells = [each for sheet in book for row in sheet for each in row if text in str(each.value)]
    assert sum(each.value == text for each in cells) == 3
    assert {(each.data_type, each.hyperlink) for each in cells} == {("s", None)}
