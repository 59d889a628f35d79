"""The technical file as text. The browser tests print it."""

import html
import json
import re
from html.parser import HTMLParser

import pytest
import segno

import tonmile
from tests.ships import EXAMPLES, GAS_MODE, REFERENCE_CASES, SPECIAL_SHIPS, build, changed, tank
from tonmile.case.fields import entries
from tonmile.case.labels import field_spec
from tonmile.case.technical_file import TechnicalFile
from tonmile.exchange.case_files import case_file, case_from_link, read_case, shared_link
from tonmile.reports.papers.file_contents import Contents
from tonmile.reports.papers.technical_file import technical_file
from tonmile.rules.assessment import assess
from tonmile.working.language import ENGLISH, language

SHIPS = {**{name: each["case"] for name, each in REFERENCE_CASES.items()}, **EXAMPLES, **SPECIAL_SHIPS}
IMAGE = "data:image/png;base64,iVBORw0KGgo="
MARKUP = '</script></style><x-y a="{0}">&lt;\\'


class Page(HTMLParser):
    def __init__(self, case, code="en", base=""):
        super().__init__()
        self.result, self.tags, self.texts = assess(case), [], []
        self.source = technical_file(self.result, language(code), base)
        self.feed(self.source)
        self.gaps = [field for field, _label in Contents(self.result, ENGLISH).gaps()]

    def handle_starttag(self, tag, _attributes):
        self.tags.append(tag)

    def handle_data(self, data):
        self.texts.append(data)

    def headings(self):
        found = re.findall(r'<h2 id="section-\d+">(.*?)</h2>', self.source)
        return [" ".join(html.unescape(re.sub("<.*?>", "", each)).split()) for each in found]

    def fact(self, label):
        return re.findall(rf'<th scope="row">{label}</th><td>(.*?)</td>', self.source)


def test_the_sections_follow_the_survey_guidelines():
    assert Page(EXAMPLES["technologies"]).headings() == [
        "1 Data",
        "2 Speed-power curves",
        "3 Propulsion and electric supply",
        "4 How the speed was obtained",
        "5 Energy-saving equipment",
        "6 Calculation of the index",
        "7 Attained EEDIweather",
        "8 Approximations, notices and readings",
        "9 Signatures",
    ]
    assert Page(build()).headings()[-1] == "8 Signatures"


@pytest.mark.parametrize("name", SHIPS)
def test_it_has_every_step_marks_each_gap_and_reopens(name):
    page = Page(SHIPS[name], "es" if len(name) % 2 else "en")
    assert page.source.count('class="step"') == len(page.result.steps)
    # The cover counts the gaps, and repeats the name and the IMO number.
    repeats = len({"ship.name", "ship.imo_number"} & set(page.gaps))
    assert page.source.count('<mark class="gap">') == len(set(page.gaps)) + repeats + 1
    reopened = assess(read_case(page.source.encode()))
    assert [(each.id, each.value) for each in reopened.steps] == [(each.id, each.value) for each in page.result.steps]
    assert case_file(reopened) == case_file(page.result)
    assert [each.code for each in reopened.notices] == [each.code for each in page.result.notices]


def test_filling_in_the_checklist_completes_the_file():
    case = EXAMPLES["technologies"]
    answers = {"ship.imo_number": "9074729", "technical_file.date": "2026-01-31", "technical_file.schematic": IMAGE}
    page = Page(changed(case, {field: answers.get(field, "Given") for field in Page(case).gaps}))
    assert (page.gaps, page.tags.count("mark"), page.tags.count("img")) == ([], 0, 1)


def test_the_effect_of_a_technology():
    device = {"kind": "propulsion_device", "power_kw": 900, "availability": 1}
    page = Page(build(technologies=[device]))
    figures = [(power * 170 + 550 * 200) * 3.206 / (80_000 * 14) for power in (9000, 8100)]
    shown = page.fact("Attained index without it") + page.fact("Attained index with it")
    assert shown == [f"{each:.3f} g/t·nm" for each in figures]


def test_markup_stays_text_in_every_field():
    def ship(text):
        texts = {key: text for key, entry in entries(TechnicalFile).items() if entry.spec.kind == "text"}
        load = {"group": "A", "rated_kw": 500, **dict.fromkeys(("description", "tag", "circuit", "note"), text)}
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
            technical_file={**texts, "main_engines": [{"maker": text, "model": text}]},
        )

    plain, page = Page(ship("Plain words")), Page(ship(MARKUP))
    assert page.tags == plain.tags
    shown = ["".join(each.texts).partition("@bottom-right")[2] for each in (plain, page)]
    assert shown[0].count("Plain words") == shown[1].count(MARKUP) > 25
    header = re.search(r'@top-left \{ content: "((?:\\[0-9a-f]{6})*)"; \}', page.source)[1]
    assert "".join(chr(int(each, 16)) for each in header.split("\\")[1:]) == f"EEDI technical file · {MARKUP}"
    assert read_case(page.source.encode()).ship.name == MARKUP


def test_the_largest_image_travels_in_files_but_not_in_links():
    image = IMAGE[:-1].ljust(int(field_spec("technical_file.schematic").limits[1]), "A")
    page = Page(build(technical_file={"schematic": image, "builder": "Yard"}))
    for content in (page.source, case_file(page.result)):
        assert read_case(content.encode()).technical_file.schematic == image
    linked = case_from_link(shared_link(page.result, "")).technical_file
    assert (linked.schematic, linked.builder) == (None, "Yard")
    assert 'class="segno"' in page.source


def test_a_qr_code_holds_the_link_if_that_is_short():
    page = Page(build(), base="https://tonmile.example/")
    code = segno.make_qr(shared_link(page.result, "https://tonmile.example/"), error="L")
    assert re.search(r' d="(M4 4[^"]+)"', code.svg_inline(border=4))[1] in page.source
    long = Page(
        build(technical_file={"propeller": json.dumps([n**7 % 99_991 for n in range(280)])}, index="eexi"),
        base="https://tonmile.example/" * 9,
    )
    assert 'class="segno"' not in long.source
    assert "too long for a QR code" in long.source


@pytest.mark.parametrize("encoding", ["utf-8-sig", "utf-16", "cp1252"])
def test_a_report_saved_again_reopens(encoding):
    source = Page(build(ship={"name": "Añil"})).source.replace("\n", "\r\n")
    assert read_case(source.encode(encoding, "xmlcharrefreplace")).ship.name == "Añil"


@pytest.mark.parametrize("content", [b"<!doctype html><p>Hello", b'<html><script id="tonmile-case">{"format": 1'])
def test_another_page_is_refused(content):
    with pytest.raises(tonmile.CaseError, match="holds no Tonmile calculation"):
        read_case(content)
