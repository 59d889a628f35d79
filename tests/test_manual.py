import json
import re

import pytest

import tonmile
from sitebuild import reference
from sitebuild.manual import TITLES
from sitebuild.workspace import ROOT
from tonmile.schema.fields import entries
from tonmile.schema.labels import field_spec
from tonmile.typed.numbers import read_number
from tonmile.working.language import language

PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]


@pytest.mark.parametrize("code", reference.PAGES)
def test_the_generated_reference_is_current(code):
    assert reference.PAGES[code].read_text(encoding="utf-8") == reference.page(language(code))


@pytest.mark.parametrize("page", PAGES, ids=lambda page: page.relative_to(ROOT).as_posix())
def test_links_lead_to_files(page):
    targets = re.findall(
        r"\]\((?!https?:|#)([^)#]+)", re.sub(r"(?s)```.*?```|`.*?`", "", page.read_text(encoding="utf-8"))
    )
    assert [target for target in targets if not (page.parent / target).exists()] == []


def test_every_page_is_in_the_readme_and_in_the_app():
    names = {path.stem for path in (ROOT / "docs").glob("*.md")}
    assert names == TITLES.keys() - {"licences"}
    assert names == set(re.findall(r"docs/([\w-]+)\.md", (ROOT / "README.md").read_text(encoding="utf-8")))


def test_the_numbers_that_the_guide_promises():
    typed = re.search(
        r"Type numbers as you like: (.*?) all work", (ROOT / "docs" / "guide.md").read_text("utf-8"), re.S
    )
    fields = ("ship.deadweight_t", "ship.deadweight_t", "speed.knots", "main_engines.0.mcr_kw", "given.f_j")
    pairs = zip(re.findall("`(.*?)`", typed[1]), fields, strict=True)
    assert [read_number(text, field_spec(path), path).value for text, path in pairs] == [
        81_200,
        81_200,
        14.25,
        9930,
        2 / 3,
    ]


def test_the_json_schema_has_every_key_and_refuses_others():
    schema = json.loads(reference.json_schema())
    assert schema["properties"].keys() == entries(tonmile.Case).keys()
    assert schema["additionalProperties"] is False
    assert schema["$defs"]["Ship"]["properties"]["deadweight_t"]["unit"] == "t"
