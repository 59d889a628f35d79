"""A marker in every part of a ship. Whatever goes out holds a marker only where it prints it."""

import base64
import io
import json
import re
import zipfile
from copy import deepcopy
from datetime import date
from functools import cache

import pytest
import segno

import tonmile
from tests.declared import declared
from tests.page import ask, opened
from tests.reports.papers.reading import address, html_text, png
from tests.ships import EXAMPLES, GAS_MODE, LOADS, changed, speed_curve, tank
from tests.whole_cases import issued
from tonmile.case.files import read_data
from tonmile.case.model import case_data, parse_case
from tonmile.cli import main
from tonmile.formats.links import link_data
from tonmile.reports.papers.by_name import PAPERS
from tonmile.reports.papers.in_service import SERVICE_PAPERS
from tonmile.schema.fields import entries

LINKS = {"calculation": "link", "claims": "link with claims", "rating": "link of the log"}
FILE, WORKBOOK = "technical-file", "check-workbook"
OF_THE_INDEX = {FILE, WORKBOOK, "review", "imo-database", "link", "link with claims", "qr"}
OF_THE_RATING = {"cii-report", "cii-workbook", "link of the log", "dcs-report", "seemp", "voyage-statement"}
EVERYWHERE = {*OF_THE_INDEX, *OF_THE_RATING, "manual", "limit-sheet", "reserve-record"}
CALCULATION = """format saved_with index guidelines phase stage readings supposed propulsion
main_engines propulsion_motors
propulsion_limit_kw level_2_power_kw extrapolate_sfc shaft_generators shaft_motors shaft_mode auxiliary_engines
auxiliary_power generator_efficiency generators boil_off speed fuel_tanks cargo_gear given standard_f_w sea_conditions
technologies wind level_2_deadweight_t level_2"""
# Where each part of a ship may appear at all. The longest path that fits counts.
PLACES = {
    **dict.fromkeys(CALCULATION.split(), OF_THE_INDEX),
    "ship": EVERYWHERE,
    "approved": set(),
    "own_fuels": OF_THE_INDEX | OF_THE_RATING,
    "own_fuels.*.blend": OF_THE_RATING,
    # These stand with the verdict.
    **dict.fromkeys(("confirmations", "level_2_assessment"), OF_THE_INDEX | {"manual", "limit-sheet"}),
    "sources": OF_THE_INDEX,
    "technical_file": {FILE, "manual", "review", "imo-database"},
    "technical_file.comments": {FILE, "manual"},
    "technical_file.pictures": {FILE},
    "technical_file.schematic": {FILE},
    "technical_file.revision": {FILE, "manual", "review", "limit-sheet"},
    "manual": {"manual"},
    "manual.drawing_number": {"manual", FILE},
    "operation": {"cii-workbook", "link of the log"},
    "operation.periods.*.event": set(),
    **{f"operation.periods.*.{key}": {"voyage-statement"} for key in ("voyage", "from_port", "to_port")},
    "operation.periods.*.distance_nm": {"cii-workbook", "link of the log", "voyage-statement"},
    "operation.bunkers.*.port": set(),
    "dcs": {"dcs-report"},
    "dcs.reports": set(),  # They are of another year than the one that is written.
    **dict.fromkeys(("dcs.company", "dcs.flag_state"), frozenset(("dcs-report", "seemp"))),
    **dict.fromkeys(("seemp", "seemp_revisions"), frozenset(("seemp",))),
    "claimed": {"review", WORKBOOK, "link with claims"},
    "review": {"review"},
    "revisions": {FILE, "manual", "limit-sheet"},
    "listed_revisions": {FILE, "manual"},
    "revisions.*.pictures": set(),
    "reserve_record": {"reserve-record"},
}
# Their text is not the user's.
BY_THE_PROGRAM = (
    "revisions.*.case",
    "seemp_revisions.*.plan",
    "confirmations.*.code",
    "confirmations.*.field",
    "confirmations.*.value",
)
FIGURES = {
    "operation.periods.0.distance_nm": 31_415.9,
    "operation.plans.voyage_nm": 2718.28,
    "claimed.attained": "1.61803",
}


def skeletons():
    """Between them they have every group and list that holds text. The first passes under a limit."""
    period = {"start": "2025-01-01", "end": "2025-06-30", "fuels": [{"fuel": "hfo", "consumed_t": 3000}]}
    period["by_note"] = [{"fuel": "hfo", "consumed_t": 3000}]
    blend = {"bio_pct": 30, "fossil": "hfo", "bio_lcv_kj_kg": 37_000, "intensity_g_mj": 15}
    papers = {
        "operation": {
            "periods": [period, {**period, "start": "2025-07-01", "end": "2025-12-31", "distance_nm": 20_000}],
            "bunkers": [{"date": "2025-01-01", "fuel": "hfo", "mass_t": 6000}],
            "plans": {"voyage_t": 200, "voyage_fuel": "hfo"},
        },
        "approved": {},
        "dcs": {"reports": [{"year": 2024}]},
        "seemp": {"measures": [{"start": "2026-01-01", "saving_pct": 5}]},
        "seemp_revisions": [{"date": "2026-01-01", "plan": "#"}],
        "claimed": {},
        "review": {"comments": [{}]},
        "reserve_record": [{"entered": "2026-03-04T15:00", "released": "2026-03-04T14:20", "reason": "weather"}],
        "own_fuels": [{"blend": blend}, {"c_f": 2.4, "lcv_kj_kg": 39_000, "blend": dict(blend)}],
        "confirmations": [{"code": "reading", "field": "readings.electrical_savings"}],
        "manual": {},
        "listed_revisions": [{"date": "2025-05-01"}],
    }
    file = {"comments": [{}], "pictures": [{}], "trial": {}, "main_engines": [{}, {}], "auxiliary_engines": [{}]}
    limited = deepcopy({**EXAMPLES["retrofit"], **papers})
    limited["technical_file"] |= deepcopy(file)
    limited["speed"]["trial_points"].append({"knots": 15, "power_kw": 7000, "left_out": ""})
    new = deepcopy(
        {**EXAMPLES["bulk-carrier"], **papers, "technical_file": file, "sources": [{}], "standard_f_w": True}
    )
    new["main_engines"][0]["gas_mode"] = GAS_MODE
    new["fuel_tanks"] = [tank("lng", 2500, 450), tank("diesel", 1000, 900)]
    run = {"time": "08:00", "heading_deg": 0, "ground_knots": 14, "power_kw": 7000}
    trial = {
        "runs": [run, run | {"time": "09:00", "heading_deg": 180}, run | {"left_out": ""}],
        "at_eedi_draught": True,
    }
    trial |= {"displacement_t": 90_000, "model_displacement_t": 90_000, "water_density_kg_m3": 1026}
    trial |= {"shaft_efficiency": 0.99, "propulsive_efficiency": 0.7, "overload_coefficient": 0}
    new["speed"] = speed_curve((5000, 12.5), (9000, 15)) | {"method": "model_and_trial", "trial": trial}
    new |= {"auxiliary_power": {"method": "table", "loads": deepcopy(LOADS)}, "generator_efficiency": 0.95}
    return limited, new


def plant(model, node, path, markers):
    """`markers` gets the field of each."""
    for key, (spec, inner, _default) in entries(model).items():
        here, marker = path + key, f"ZQ{len(markers):03}X"
        if inner and node.get(key) is not None:
            is_group = spec.kind == "group"
            for row in [node[key]] if is_group else node[key]:
                plant(inner, row, f"{here}." if is_group else f"{here}.*.", markers)
        elif spec.kind == "image":
            node[key] = address(png(marker))
            markers[node[key].partition(",")[2]] = here
        elif spec.kind == "text" and here not in BY_THE_PROGRAM and (key != "left_out" or key in node):
            node[key], markers[marker] = marker, here


@cache
def marked(number):
    """A ship that has been issued three times. The first revision had a picture and a text that are gone since."""
    case, markers = changed(skeletons()[number], FIGURES), {}
    markers |= {str(value): re.sub(r"\.\d+\.", ".*.", path) for path, value in FIGURES.items()}
    plant(tonmile.Case, case, "", markers)
    case["technologies"] = [{**each, "source": case["sources"][0]["name"]} for each in case.get("technologies", ())]
    first = {**case, "seemp_revisions": []}
    plan = ask(
        "service_papers.issue", values=opened(first)["values"], name="A", day="2026-01-01", note="", today="2026-01-01"
    )
    case["seemp_revisions"][0]["plan"] = plan["result"]["plan"]
    gone = {"technical_file.schematic": address(png("gone")), "technical_file.propeller": "ZQOLDX"}
    markers |= {gone["technical_file.schematic"].partition(",")[2]: "revisions.*.pictures.*.picture"}
    markers |= {"ZQOLDX": "revisions.*.pictures", "ZQREVX": "revisions.*.name", "ZQWHYX": "revisions.*.withdrawn"}
    note, revisions = case["technical_file"]["revision_note"], []
    for name, changes in (("ZQREVX", gone), ("B", {}), (case["technical_file"]["revision"], {})):
        ship = parse_case({**changed(case, changes), "revisions": revisions})
        revisions = (data := case_data(issued(ship, name, date(2026, 5, 1), note)))["revisions"]
    revisions[0]["withdrawn"] = "ZQWHYX"
    return data, markers


def test_every_part_of_a_ship_is_placed_and_marked():
    assert set(entries(tonmile.Case)) <= set(PLACES)
    texts = {path for path, entry in declared() if entry.spec.kind in ("text", "image")} - set(BY_THE_PROGRAM)
    assert texts <= {*marked(0)[1].values(), *marked(1)[1].values()}


def unpacked(data):
    """All of a case as text, with what its revisions hold."""
    return json.dumps(data) + "".join(unpacked(link_data(each["case"])) for each in data.get("revisions", ()))


def seen_and_unseen(name, content):
    """What a reader of the file sees, and all else that is in it."""
    if name.endswith(".csv"):
        return content.decode(), ""
    if name.endswith(".html"):
        body = content.decode().partition("<body>")[2]
        seen, unseen = html_text(content) + "".join(re.findall(r'<img [^>]*src="([^"]+)', body)), content.decode()
    else:
        with zipfile.ZipFile(io.BytesIO(content)) as package:
            parts = {each: package.read(each) for each in package.namelist()}
        shown = [
            each for each in parts if re.match(r"word/(document|header|footer)|xl/(worksheets/[^/]*$|sharedS)", each)
        ]
        assert not any(b"hidden=" in parts[each] or b"<w:vanish" in parts[each] for each in shown)
        seen = "".join(parts[each].decode() for each in shown)
        seen += "".join(base64.b64encode(parts[each]).decode() for each in parts if "/media/" in each)
        unseen = "".join(each.decode(errors="replace") for each in parts.values())
    try:
        return seen, unseen + unpacked(read_data(content))
    except tonmile.CaseError:
        return seen, unseen


def check(output, markers, seen, unseen=""):
    for marker, path in markers.items():
        allowed = PLACES[max((each for each in PLACES if f"{path}.".startswith(f"{each}.")), key=len)]
        assert marker not in seen or output in allowed, f"{output} prints {path}"
        assert marker not in unseen or marker in seen, f"{output} carries {path} unseen"


def from_the_page(name, case):
    request = {"name": name, "values": opened(case)["values"], "author": {}}
    which = {"voyage": case["operation"]["periods"][0]["voyage"]}
    reply = (
        ask("service_papers.make", which=which, **request) if name in SERVICE_PAPERS else ask("papers.make", **request)
    )
    return base64.b64decode(reply["result"]["content"])


def from_the_command(name, case, folder):
    (source := folder / "case.json").write_text(json.dumps(case))
    stem, target = name.partition(".")[0], folder / name
    flags = {FILE: [], WORKBOOK: [], "imo-database": ["--database"]}.get(stem, [f"--{stem}"])
    of_service = {
        "dcs-report": ["--dcs"],
        "seemp": ["--seemp"],
        "voyage-statement": ["--voyage", case["operation"]["periods"][0]["voyage"]],
    }
    arguments = ["cii", *of_service.get(stem, ())] if name in SERVICE_PAPERS else ["report", *flags]
    assert main([*arguments, str(source), "-o", str(target)]) == 0
    return target.read_bytes()


def ships_for(name):
    return [0] if name.startswith(("manual", "limit-sheet")) else [1] if name.startswith("imo-") else [0, 1]


@pytest.mark.parametrize(
    ("name", "number"), [(name, each) for name in (*PAPERS, *SERVICE_PAPERS) for each in ships_for(name)]
)
def test_a_document_holds_only_what_it_prints(name, number, tmp_path, monkeypatch):
    (case, markers), stem, codes = marked(number), name.partition(".")[0], []
    make_qr = segno.make_qr
    monkeypatch.setattr(segno, "make_qr", lambda link, **options: codes.append(link) or make_qr(link, **options))
    for content in (from_the_page(name, case), from_the_command(name, case, tmp_path)):
        seen, unseen = seen_and_unseen(name, content)
        assert case["ship"]["name"] in seen or stem == "imo-database"
        check(stem, markers, seen, unseen + "".join(unpacked(link_data(link)) for link in codes))
        if stem not in (FILE, "imo-database") and not name.endswith(".xlsx"):
            with pytest.raises(tonmile.CaseError, match="technical file"):
                read_data(content)
    assert len(codes) == (2 if stem == FILE else 0)
    for link in codes:
        check("qr", markers, unpacked(link_data(link)))


@pytest.mark.parametrize("number", [0, 1])
@pytest.mark.parametrize(("what", "flags"), [("calculation", []), ("claims", ["--claims"]), ("rating", ["--cii"])])
def test_a_link_holds_the_calculation_on_screen(what, flags, number, tmp_path, capsys):
    case, markers = marked(number)
    shared = ask("files.share", values=opened(case)["values"], base="", what=what)["result"]
    (tmp_path / "case.json").write_text(json.dumps(case))
    assert main(["link", str(tmp_path / "case.json"), *flags]) == 0
    link, said = capsys.readouterr()
    assert shared["contents"] in said
    for data in (link_data(shared["link"]), json.loads(shared["file"]), link_data(link)):
        check(LINKS[what], markers, unpacked(data))
        assert ("claimed" in data, "operation" in data, "speed" in data) == (
            what == "claims",
            what == "rating",
            what != "rating",
        )
        if what == "rating":
            assert tonmile.rate(data).years[0].attained == tonmile.rate(case).years[0].attained
        else:
            there, here = tonmile.calculate(data), tonmile.calculate(case)
            assert (there.attained, there.status) == (here.attained, here.status)


def test_the_archive_holds_only_what_its_documents_print():
    case, markers = marked(0)
    files = ask("papers.whole_set", values=opened(case)["values"], author={})["result"]["files"]
    contents = {each["name"]: base64.b64decode(each["content"]) for each in files}
    (file,) = (content for name, content in contents.items() if name.endswith("technical-file.html"))
    (inputs,) = (content for name, content in contents.items() if name.endswith(".json"))
    check(FILE, markers, seen_and_unseen(".html", file)[0], unpacked(json.loads(inputs)))


@pytest.mark.parametrize("number", [0, 1])
def test_a_technical_file_reopens_as_issued_until_it_is_changed(number):
    case, _markers = marked(number)
    data = read_data(from_the_page("technical-file.docx", case))
    assert tonmile.calculate(data).attained == tonmile.calculate(case).attained
    panels = (
        ask("papers.panel", values=opened(each)["values"], author={})["result"]
        for each in (data, changed(data, {"ship.name": "Ana"}))
    )
    assert ["The ship is as revision" in each for each in panels] == [True, False]


def test_only_the_workbook_of_the_check_has_the_claims_and_neither_a_lapsed_confirmation():
    case, _markers = marked(0)
    plain, checked = (
        seen_and_unseen(".xlsx", from_the_page(f"{each}-workbook.xlsx", case))[1] for each in ("check", "claims")
    )
    assert ("1.61803" in plain, "1.61803" in checked) == (False, True)
    assert case["confirmations"][0]["source"] not in plain + checked


def test_the_ships_own_file_is_whole():
    case, markers = marked(0)
    saved = unpacked(json.loads(ask("files.save", values=opened(case)["values"])["result"]))
    assert [path for marker, path in markers.items() if marker not in saved] == []
