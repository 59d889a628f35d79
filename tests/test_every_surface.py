"""One condition, followed to every place where a verdict is shown."""

import io
import json
from base64 import b64decode
from contextlib import redirect_stdout

import openpyxl
import pytest

import tonmile
from tests.fleet.lists import fleet, reading_of
from tests.index.advice.trials import words
from tests.page import request_for, standing, whole_ship
from tests.reports.papers.reading import word_text, written
from tests.ships import build
from tonmile.bridge import handle
from tonmile.cli import main
from tonmile.reports.papers.by_name import PAPERS
from tonmile.typed.drafts import form_values
from tonmile.working.language import language

CODE = "implausible_efficiency"
# 120 g/kWh of diesel is an efficiency of 70.3 %.
CASE = build(
    index="eedi",
    phase=1,
    engine={"sfc_g_kwh": 120},
    propulsion_limit_kw=11_000,
    speed={"method": "trial", "knots": 14, "power_kw": 9000},
)
LIMITED = build(engine={"sfc_g_kwh": 120, "limited_mcr_kw": 11_000}, speed=CASE["speed"])
ROW = ["name,type,deadweight_t,mcr_kw,fuel,sfc_me_g_kwh,v_ref_kn", "A,bulk_carrier,80000,12000,diesel,120,14"]
SAYINGS = {
    "en": ("Complies only if…", "an efficiency of 70.3 %"),
    "es": ("Cumple solo si…", "un rendimiento del 70,3 %"),
}


def ask(op, lang, content=None, **values):
    return json.loads(handle(request_for(op, lang, **values), content))["result"]


def command(tmp_path, *flags, case=CASE):
    (tmp_path / "case.json").write_text(json.dumps(case))
    with redirect_stdout(io.StringIO()) as out:
        assert main([flags[0], str(tmp_path / "case.json"), *flags[1:]]) == 0
    return out.getvalue()


def paper_text(name, content):
    if name.endswith(".xlsx"):
        sheet = openpyxl.load_workbook(io.BytesIO(content), data_only=True).worksheets[0]
        return " ".join(str(cell) for row in sheet.values for cell in row)
    return word_text(content) if name.endswith(".docx") else words(content.decode())


@pytest.mark.parametrize("lang", SAYINGS)
def test_every_text_says_it(lang, tmp_path):
    values = form_values(CASE, language(lang))
    texts = {
        "calc": command(tmp_path, "calc", "--lang", lang),
        "limit": command(tmp_path, "limit", "--permanent", "--lang", lang),
        "answer": words(ask("form.calculate", lang, values=values)["answer"]),
        "advice": words(ask("advice.ways", lang, values=values, margin="", part=0)),
        "compare": words(
            ask("advice.compare", lang, variants=[values, form_values(build(), language(lang))], names=["", ""])[
                "panel"
            ]
        ),
        **{
            name: paper_text(name, written(LIMITED if name.startswith("manual") else CASE, name, lang))
            for name in PAPERS
            if not name.startswith("reserve-record")
        },
    }
    assert [name for name, text in texts.items() if not all(each in text for each in SAYINGS[lang])] == []
    checklist = words(ask("papers.panel", lang, values=values, author={}))
    assert SAYINGS[lang][1] in checklist


def test_every_program_is_told(tmp_path):
    result = tonmile.calculate(CASE)
    (condition,) = result.conditions
    assert (result.status, result.compliant, condition.code) == ("conditional", None, CODE)
    expected = {key: getattr(condition, key) for key in ("code", "field", "message", "attained", "confirmation")}
    calc = json.loads(command(tmp_path, "calc", "--json"))
    assert (calc["conditions"], calc["minimum_power"]) == ([expected], "met")
    assert [each["code"] for each in json.loads(command(tmp_path, "limit", "--json", "--permanent"))["conditions"]] == [
        CODE
    ]
    messages = ask("form.calculate", "en", values=form_values(CASE, language("en")))["messages"]
    assert any(each["field"] == condition.field and "70.3 %" in each["text"] for each in messages)


def test_a_fleet_says_it():
    (row,) = fleet(ROW).rows
    assert (row["status"], row["compliant"], row["conditions"]) == ("conditional", "", CODE)

    ask("fleet.begin", "en", content := "\n".join(ROW).encode(), reading=reading_of(content))
    while not (rows := ask("fleet.step", "en", id=reading_of(content)["id"])["rows"]):
        pass
    assert CODE in rows[0]
    overview = ask("register.by_type", "en", ships=[["tanker", "conditional", 5e4, 4]], index="eexi", ship_type=None)
    assert ('data-status="conditional"' in overview, 'data-status="complies"' in overview) == (True, False)


def test_the_register_and_an_exported_comparison_say_it():
    values = form_values(CASE, language("en"))
    (line,) = standing(values)["design"].values()
    assert (line["status"], line["conditions"]) == ("conditional", CODE)
    assert "Complies only if" in ask("overview.view", "en", ship=whole_ship(values))["panel"]
    reply = ask("advice.compare", "en", variants=[values, values], names=["", ""], extension="csv")
    assert all(each in b64decode(reply["content"]).decode() for each in SAYINGS["en"])
