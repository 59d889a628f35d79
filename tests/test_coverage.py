"""The coverage page says what the rules do, and says the same in both languages."""

import ast
import json
import pkgutil
import re
from contextlib import suppress
from importlib import import_module
from pathlib import Path
from typing import NamedTuple, get_origin

import pytest

import tonmile
from tests.operation.operating import operated_ships
from tests.ships import REFERENCE_CASES, build, speed_curve
from tonmile.case.model import Case
from tonmile.case.rating import ratings_of
from tonmile.index import rules
from tonmile.index.inputs.readings import Readings
from tonmile.index.rules.power.shaft_machines import DIESEL_SHARE
from tonmile.index.rules.texts import readings
from tonmile.operation import rules as operation_rules
from tonmile.schema.editions import EDITIONS
from tonmile.schema.fields import entries
from tonmile.working.formula import Citation, Formula
from tonmile.working.notices import Notice

ROOT = Path(__file__).parent.parent
ENGLISH, SPANISH = ((ROOT / "docs" / name).read_text(encoding="utf-8") for name in ("coverage.md", "es/coverage.md"))
MARKS = {
    "calculado": "calculated",
    "introducido": "entered",
    "verificador": "verifier",
    "en el informe": "reported",
    "sin acción": "no action",
}


class Row(NamedTuple):
    """`citations` has the paragraph in each text that has it, the one that formulas cite first."""

    citations: tuple[str, ...]
    mark: str
    pointer: str | None
    keys: tuple[str, ...]


def tables(page):
    for block in re.findall(r"(?:^\|.*\n)+", page, re.MULTILINE):
        header, _rule, *body = ([cell.strip() for cell in line[1:-1].split("|")] for line in block.splitlines())
        yield header, body


def table_under(heading, page):
    return next(body for header, body in tables(page) if header[0] == heading)


def in_full(text, paragraph):
    return paragraph if paragraph.startswith("MEPC.") else f"{text} {paragraph}"


def rows_of(page):
    """A table of paragraphs is headed by its texts, which have a column each or share one."""
    for header, body in tables(page):
        if not header[0].startswith("MEPC."):
            continue
        for *paragraphs, _subject, marked, keys in body:
            columns = zip(header[:-3], paragraphs, strict=True)
            citations = [in_full(text, cell) for texts, cell in columns for text in texts.split(", ") if cell != "–"]
            mark, *within = re.split(r", [ie]n ", marked)
            pointer = in_full(header[0].split(", ")[0], within[0]) if within else None
            yield Row(tuple(citations), MARKS.get(mark, mark), pointer, tuple(re.findall(r"`(.+?)`", keys)))


ROWS = list(rows_of(ENGLISH))
CITABLE = {citation for row in ROWS if row.mark in ("calculated", "entered") for citation in row.citations}
CITABLE |= {instrument for instrument, *_rest in table_under("Instrument", ENGLISH)}


def wind(**changes):
    return {"kind": "wind", "area_m2": 500, "height_m": 30, "power_demand_kw": 5, "max_wind_m_s": 20, **changes}


def measured_wind(model, **more):
    tunnel = {"model": model, "wind_speed_m_s": 20, "air_density_kg_m3": 1.2, "viscosity_pa_s": 1.8e-5}
    tunnel |= {"length_m": 2, "frontal_area_m2": 0.1, "section_m2": 6, "system_area_m2": 0.1}
    forces = [{"angle_deg": angle, "force_n": force, **more} for angle, force in ((0, 0), (90, 40), (180, 20))]
    return wind(force_source="measured", wind_tunnel=tunnel, measured_forces=forces)


def variants():
    """Ships for the paragraphs that no reference case or example reaches."""
    curve = speed_curve((5000, 12), (12_000, 16))
    yield build(dwt=None, ship={"displacement_t": 92_000, "lightweight_t": 12_000})
    yield build(dwt=None, ship={"load_lines": [{"draught_m": 14, "deadweight_t": 80_000}]})
    yield build(ship={"waterline_length_m": 225, "stem_to_rudder_m": 220, "enhancement_t": 300})
    yield build("passenger", auxiliary_power={"method": "electric_load", "load_kw": 5000}, generator_efficiency=0.95)
    yield build("roro_passenger", 5000)
    yield build("tanker", ship={"chemical_tanker": True, "cargo_volume_m3": 90_000})
    yield build(standard_f_w=True)
    yield build(guidelines="MEPC.350(78)", speed={"method": "in_service", "knots": 13, "power_kw": 7000})
    yield build(given={"f_w": 0.9})
    yield build(speed=curve, technologies=[{"kind": "speed_curve", "name": "Duct", "power_reduction_pct": 3}])
    trial = {"trial_draught_points": curve["points"], "trial_points": [{"power_kw": 9000, "knots": 14.5}]}
    yield build(speed={**curve, **trial, "method": "model_and_trial"}, stage="final")
    loads = [{"group": "A", "rated_kw": 400}, {"group": "N", "rated_kw": 100}]
    yield build(auxiliary_power={"method": "table", "loads": loads}, generator_efficiency=0.95)
    boiler = {"consumption_kg_h": 2900, "test_lcv_kj_kg": 48_000}
    yield build("lng_carrier", propulsion="steam_turbine", engine={"fuel": "lng", "sfc_g_kwh": None, "boiler": boiler})
    air = {"kind": "air_lubrication", "propulsion_saving_kw": 500, "blower_rated_kw": 200}
    air |= {"trial_actual_rate_pct": 6, "trial_estimated_rate_pct": 7}
    yield build(technologies=[air, {"kind": "propulsion_device", "name": "Foil", "power_kw": 100, "availability": 0.5}])
    yield build(technologies=[measured_wind("ship", force_without_n=-2), measured_wind("unit")])


@pytest.fixture(scope="module")
def cited():
    ships = [reference["case"] for reference in REFERENCE_CASES.values()]
    ships += [json.loads(path.read_text(encoding="utf-8")) for path in (ROOT / "examples").glob("*.json")]
    found = set()
    for ship in [*ships, *variants()]:
        results = [tonmile.calculate(ship)]
        for name, edition in EDITIONS.items():
            # An edition refuses what it has no rule for.
            with suppress(tonmile.CaseError):
                results.append(tonmile.calculate({**ship, "index": edition.index, "guidelines": name}))
        found |= {step.citation for result in results for step in result.steps}
    for ship in operated_ships():
        ratings = ratings_of(ship)
        found |= {str(step.citation) for year in ratings.years for step in ratings.working(year).steps}
    return found


def formulas_in(value):
    if isinstance(value, Formula):
        yield value
    elif isinstance(value, dict | tuple | list):
        for member in value.values() if isinstance(value, dict) else value:
            yield from formulas_in(member)
    elif callable(value) and get_origin(getattr(value, "__annotations__", {}).get("return")) is Formula:
        # These make one formula for each share of a rating.
        with suppress(TypeError):
            yield value(DIESEL_SHARE)


def is_case_key(path):
    model = Case
    for key in path.split("."):
        if not model or key not in model.declared:
            return False
        model = entries(model)[key].inner if key in entries(model) else None
    return True


def test_every_row_has_a_known_mark():
    assert {row.mark for row in ROWS} == set(MARKS.values())


def test_every_calculated_paragraph_is_cited_by_a_step(cited):
    calculated = [row for row in ROWS if row.mark == "calculated"]
    claimed = {citation for row in calculated for citation in ([row.pointer] if row.pointer else row.citations)}
    assert sorted(claimed - cited) == []


def test_every_step_cites_a_paragraph_that_is_calculated_or_entered(cited):
    assert sorted(cited - CITABLE) == []


@pytest.fixture(scope="module")
def formulas():
    packages = (rules, operation_rules)
    names = [module.name for each in packages for module in pkgutil.walk_packages(each.__path__, f"{each.__name__}.")]
    names.append("tonmile.ship.derived")
    values = [value for each in names for name, value in vars(import_module(each)).items() if not name.startswith("__")]
    return set(formulas_in(values))


def test_every_formula_that_is_written_is_seen(formulas):
    """They are counted a second time in the source text, wherever in the package they stand."""
    written = 0
    for path in (ROOT / "core" / "tonmile").rglob("*.py"):
        nodes = ast.walk(ast.parse(path.read_text(encoding="utf-8")))
        written += sum(isinstance(node, ast.Call) and ast.unparse(node.func) in ("formula", "stated") for node in nodes)
    assert len(formulas) == written >= 225


def test_every_formula_cites_a_paragraph_that_is_calculated_or_entered(formulas):
    assert sorted({str(formula.citation) for formula in formulas} - CITABLE) == []


def test_older_editions_have_the_numbers_that_they_cite():
    for newest, *older in (row.citations for row in ROWS):
        paragraph = Citation(*newest.split(" ", 1))
        assert set(older) <= {str(edition.cite(paragraph)) for edition in EDITIONS.values()}


def test_every_entered_paragraph_has_a_key_and_every_key_exists():
    assert [row for row in ROWS if row.mark == "entered" and not row.keys] == []
    assert [key for row in ROWS for key in row.keys if not is_case_key(key)] == []


def test_both_languages_list_the_same():
    assert list(rows_of(SPANISH)) == ROWS
    assert [len(body) for _header, body in tables(SPANISH)] == [len(body) for _header, body in tables(ENGLISH)]


@pytest.mark.parametrize("page", [ENGLISH, SPANISH], ids=["en", "es"])
def test_the_readings_are_listed_by_their_codes(page):
    codes = {each.code for each in vars(readings).values() if isinstance(each, Notice)}
    codes |= {f"reading_{key}_other" for key in entries(Readings)}
    assert set(re.findall(r"^\| `(reading_\w+)` \|", page, re.MULTILINE)) == codes


def test_the_printed_figures_are_listed_and_reproduced():
    listed = {name.strip("`"): printed for name, _source, printed, _basis in table_under("Case", ENGLISH)}
    published = {name: each for name, each in REFERENCE_CASES.items() if "published" in each}
    assert listed.keys() == published.keys()
    for name, reference in published.items():
        result = tonmile.calculate(reference["case"])
        values = {"attained": result.attained, **result.values}
        for key, figure in reference["published"].items():
            assert figure in listed[name]
            assert f"{values[key]:.{len(figure.partition('.')[2])}f}" == figure
