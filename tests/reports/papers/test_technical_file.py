"""What the technical file says. The browser tests print it."""

import re
from html.parser import HTMLParser

import pytest

import tonmile
from tests.reports.papers.reading import (
    IMAGE,
    address,
    as_printed,
    gaps,
    html_text,
    png,
    reopened,
    submission,
    text_of,
    word_text,
    written,
)
from tests.ships import EXAMPLES, GAS_MODE, REFERENCE_CASES, SPECIAL_SHIPS, TRIAL, build, changed, tank
from tonmile.case.files import case_file, case_from_link, read_case
from tonmile.case.parts import assess_case, taken_apart
from tonmile.index.inputs.technical_file import TechnicalFile
from tonmile.reports.documents.model import Heading, Illustration, Table
from tonmile.reports.formulas.notation import formula_text
from tonmile.reports.formulas.whole_index import whole_index
from tonmile.schema.fields import entries
from tonmile.schema.labels import field_spec
from tonmile.working.language import ENGLISH

SHIPS = {**{name: each["case"] for name, each in REFERENCE_CASES.items()}, **EXAMPLES, **SPECIAL_SHIPS}
READY = EXAMPLES["retrofit"]
MARKUP = '</script></style><x-y a="{0}">&lt;\\]]>'


def headings(case):
    return [ENGLISH.text(each.text) for each in submission(case).body if isinstance(each, Heading) and each.level == 1]


def test_the_sections_follow_the_survey_guidelines():
    assert headings(EXAMPLES["technologies"]) == [
        "Summary of the calculation", "Data", "Speed-power curves", "How the speed was obtained",
        "Propulsion and electric supply", "Energy-saving equipment", "Attained and required index",
        "Attained EEDI_weather", "Method", "Source documents", "The working, step by step",
    ]  # fmt: skip
    assert "Power limit" in headings(READY)
    assert headings(EXAMPLES["cruise-ship"])[-1] == "Electric power table"
    assert headings(EXAMPLES["wind"])[-1] == "Wind force matrix"


@pytest.mark.parametrize("name", SHIPS)
def test_it_has_the_steps_that_apply_marks_each_gap_and_reopens(name):
    result, content = assess_case(SHIPS[name]), written(SHIPS[name], code="es" if len(name) % 2 else "en")
    others = [each for each in result.steps if each.id.startswith(("phase_", "eexi.", "estimated_index"))]
    in_summary = 1 + (result.required is not None)
    if name == "sea-trial":  # What is worked out for each run and each load is set once.
        labels, text = {ENGLISH.text(each.formula.quantity.label) for each in result.steps}, text_of(SHIPS[name])
        assert [each for each in labels if each.replace("_", "") not in text] == []
    else:
        assert content.count(b'class="as-step"') == len(result.steps) - len(others) + in_summary
    assert set(re.findall(r'<mark class="gap" data-field="(.*?)"', content.decode())) == set(gaps(SHIPS[name]))
    assert all(map(field_spec, gaps(SHIPS[name])))
    assert "›" not in html_text(content).partition("Approximations and")[0].partition("Aproximaciones y")[0]
    assert reopened(content) == as_printed(SHIPS[name])


@pytest.mark.parametrize("name", SHIPS)
def test_the_whole_formula_as_printed_gives_the_index(name):
    result = assess_case(SHIPS[name])
    symbols, numbers = (formula_text(each, ENGLISH) for each in whole_index(result, ENGLISH))
    arithmetic = numbers.replace("\u202f", "").replace("×", "*").replace("−", "-")
    assert eval(arithmetic) == pytest.approx(result.attained, rel=2e-5)
    assert all(each in symbols for each in ("f_j × P_ME × C_FME × SFC_ME", "P_PTI", "Σ(f_eff × P_eff)", "f_m"))


def test_a_complete_file_is_no_draft_and_says_nothing_of_memory():
    text = text_of(READY)
    assert (gaps(READY), submission(READY).why_a_draft) == ([], [])
    assert not re.search("DRAFT|recalled|Not provided|too long", text)
    assert "The calculation follows MEPC.350(78), with the constants" in text
    assert "Capacity Capacity 76 000 t MEPC.364(79) 2.2.3.1 [1]" in text
    assert re.search(r"Reference speed Vref [\d.]+ kn \S+ \S+ \[4\] \[5\] \[6\]", text)


@pytest.mark.parametrize(
    ("changes", "lacks"),
    [
        ({"technical_file.speed_source": None}, "technical_file.speed_source"),
        ({"sources.0.name": "Renamed elsewhere"}, "technical_file.capacity_source"),
        ({"sources.2.issuer": " "}, "sources.2.issuer"),
        ({"technologies.0.source": None}, "technologies.0.source"),
        ({"technical_file.trial.standard": None}, "technical_file.trial.standard"),
        ({"technical_file.main_engines.0.limited_rpm": None}, "technical_file.main_engines.0.limited_rpm"),
        ({"main_engines.0.limited_mcr_kw": 6000}, "technical_file.main_engines.0.limited_rpm"),
        (
            {"technical_file.auxiliary_engines.0.eiapp_numbers": None},
            "technical_file.auxiliary_engines.0.eiapp_numbers",
        ),
        ({"technical_file.loa_m": 200}, "technical_file.loa_m"),
        ({"technical_file.depth_m": 10}, "technical_file.depth_m"),
        ({"technical_file.trial.date": "2030-03-30"}, "technical_file.trial.date"),
        ({"manual.drawing_number": "EX-101"}, "manual.drawing_number"),
        ({"main_engines.0.count": 2}, "technical_file.main_engines.0.serial_numbers"),
        ({"ship.csr": True, "ship.lightweight_t": 11_000}, "technical_file.factor_source"),
        ({"technical_file.comments": [{"text": "Why?"}]}, "technical_file.comments.0.reply"),
        ({"technical_file.schematic": address(png()[:-20])}, "technical_file.schematic"),
    ],
)
def test_one_thing_missing_makes_a_draft(changes, lacks):
    assert gaps(changed(READY, changes)) == [lacks]
    assert "DRAFT" in text_of(changed(READY, changes))


@pytest.mark.parametrize("name", ["technical-file.html", "technical-file.docx"])
@pytest.mark.parametrize(
    ("second", "cell"), [(None, "No source [6]"), ("Unlisted", "No source Source not in the list [6]")]
)
def test_a_cell_of_the_summary_says_each_fault_once_and_the_checklist_has_every_source(name, second, cell):
    lacking = {"technical_file.speed_source": None, "technical_file.trial_source": second}
    case = changed(READY, lacking)
    assert re.search(rf"Reference speed Vref [\d.]+ kn \S+ \S+ {re.escape(cell)} ", text_of(case, name))
    assert sorted(gaps(case)) == sorted(lacking)


def test_a_source_that_only_the_summary_asks_for_is_in_the_checklist_behind_another():
    case = changed(READY, {"ship.csr": True, "ship.lightweight_t": 11_000, "technical_file.capacity_source": None})
    assert "No source No source" not in text_of(case)
    assert sorted(gaps(case)) == ["technical_file.capacity_source", "technical_file.factor_source"]


def test_what_is_not_adopted_is_listed_on_a_draft():
    text = text_of(changed(READY, {"technical_file.adopted": None}))
    assert "DRAFT. Points that the author has yet to adopt" in text
    assert "changes no constant, are recalled" in text
    assert "The author applies" not in text


def test_an_adopted_switch_lapses_with_its_choice():
    case = build(engine={"limited_mcr_kw": 8000}, speed=TRIAL, shaft_generators=[{"rated_output_kw": 500}])
    case = changed(case, {"technical_file": {"adopted": " ".join(each.key for each in submission(case).points)}})
    other = changed(case, {"readings": {"limit_with_shaft_generator": "at_83"}})
    assert submission(case).unadopted == []
    assert "limit_with_shaft_generator:at_83" in [each.key for each in submission(other).unadopted]


def test_a_supposition_is_no_source():
    text = text_of(changed(READY, {"supposed": {"deadweight_t": 80_000}}))
    assert "Some figures are only supposed" in text
    assert re.search(r"Capacity 80 000 t \S+ \S+ Supposed", text)


@pytest.mark.parametrize("name", [name for name, case in SHIPS.items() if case["speed"]["method"] != "given"])
def test_every_tabulated_curve_is_in_the_legend_and_the_reverse(name):
    body = submission(SHIPS[name]).body
    start = next(place for place, each in enumerate(body) if isinstance(each, Illustration))
    end = next(place for place, each in enumerate(body) if place > start and not isinstance(each, Table))
    tabulated = [ENGLISH.text(title) for table in body[start + 1 : end] for title in table.head if title]
    legend = [each.text for each in body[start].drawing.labels if each.y > 360]
    assert tabulated == [each for each in legend[:-1] if each != "Extrapolated"] != []


def test_the_schematic_shows_what_was_entered_unless_one_is_given():
    case = build(shaft_generators=[{"rated_output_kw": 650, "count": 2}])
    assert all(each in text_of(case) for each in ("Main switchboard", "Shaft generator 2 × 650 kW", "1 × 12 000 kW"))
    assert "Main switchboard" not in text_of(changed(case, {"technical_file": {"schematic": IMAGE}}))


def test_final_against_typed_preliminary_figures():
    case = build(index="eedi", phase=1, stage="final", technical_file={"preliminary": {"deadweight_t": 81_000}})
    assert "Deadweight, t 81 000 80 000 −1.23 %" in text_of(case)
    assert "technical_file.preliminary.v_ref_kn" in gaps(case)


def test_the_effect_of_a_technology():
    text = text_of(build(technologies=[{"kind": "propulsion_device", "power_kw": 900, "availability": 1}]))
    without, with_it = ((power * 170 + 550 * 200) * 3.206 / (80_000 * 14) for power in (9000, 8100))
    assert f"without it {without:.3f} g/t·nm Attained index with it {with_it:.3f} g/t·nm" in text


class Tags(HTMLParser):
    def __init__(self, content):
        super().__init__()
        self.tags = []
        self.feed(content.decode())

    def handle_starttag(self, tag, _attributes):
        self.tags.append(tag)


def test_markup_stays_text_in_every_field():
    def ship(text):
        texts = {key: text for key, entry in entries(TechnicalFile).items() if entry.spec.kind == "text"}
        load = {"group": "A", "rated_kw": 500, **dict.fromkeys(("description", "tag", "circuit", "note"), text)}
        lists = {
            "main_engines": [{"maker": text, "model": text}],
            "comments": [{"text": text, "reply": text}],
            "pictures": [{"title": text, "picture": IMAGE}],
        }
        return build(
            "lng_carrier",
            index="eedi",
            ship={"name": text},
            engine={"fuel": text, "gas_mode": GAS_MODE},
            own_fuels=[{"name": text, "c_f": 3, "lcv_kj_kg": 40_000}],
            fuel_tanks=[tank("lng", 100, name=text), tank(text, 900)],
            auxiliary_power={"method": "table", "loads": [load]},
            generator_efficiency=0.95,
            technologies=[
                {"kind": "waste_heat", "electrical_output_kw": 100, "loss_kw": 5, "name": text, "description": text}
            ],
            given={"f_w": 0.9},
            sea_conditions=text,
            sources=[{"name": text, "issuer": text}],
            technical_file={**texts, **lists},
        )

    words = "Plain words".ljust(len(MARKUP), "s")
    plain, page = (written(ship(each), firm=each, address=each) for each in (words, MARKUP))
    assert Tags(page).tags == Tags(plain).tags
    for name in ("technical-file.html", "technical-file.docx"):
        shown = [text_of(ship(each), name, firm=each).count(each) for each in (words, MARKUP)]
        assert shown[0] == shown[1] > 25
    header = re.search(r'@top-left \{ content: "((?:\\[0-9a-f]{6})*)"; \}', page.decode())[1]
    assert "".join(chr(int(each, 16)) for each in header.split("\\")[1:]) == f"EEDI technical file · {MARKUP}"
    assert read_case(page).ship.name == MARKUP
    assert "a\ufffdb" in word_text(written(build(ship={"name": "a\uffffb"}), "technical-file.docx", firm="\x01"))


def test_the_largest_images_travel_in_files_but_not_in_links():
    image = address(png().ljust(524_000, b"\0"))
    case = build(technical_file={"schematic": image, "builder": "Yard", "pictures": [{"picture": image}] * 10})
    result = assess_case(case)
    for content in (written(case), written(case, "technical-file.docx"), case_file(taken_apart(case)).encode()):
        assert read_case(content).technical_file == result.papers.technical_file


def test_a_qr_code_holds_the_link_if_that_is_short(monkeypatch):
    import segno

    links, make = [], segno.make_qr
    monkeypatch.setattr(segno, "make_qr", lambda link, **options: links.append(link) or make(link, **options))
    assert "The code opens" in text_of(READY, base="https://tonmile.example/")
    assert links[0].startswith("https://tonmile.example/#v1.")
    assert assess_case(case_from_link(links[0])).attained == assess_case(READY).attained
    assert "code" not in text_of(READY, base="https://tonmile.example/" * 40)


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_report_saved_again_reopens(encoding):
    source = written(build(ship={"name": "Añil"})).decode().replace("\n", "\r\n")
    assert read_case(source.encode(encoding, "xmlcharrefreplace")).ship.name == "Añil"


@pytest.mark.parametrize("content", [b"<!doctype html><p>Hello", b'<html><script id="tonmile-case">{"format": 1'])
def test_another_page_is_refused(content):
    with pytest.raises(tonmile.CaseError, match="holds no Tonmile calculation"):
        read_case(content)
