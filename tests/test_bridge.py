import re

import pytest

from tests.fleet.lists import reading_of
from tests.page import ask, opened, values_in
from tests.ships import E_AE, E_ME, P_AE, PLAIN_INDEX, REFERENCE_CASES, build


def calculated(values, **request):
    return ask("form.calculate", values=values, **request)["result"]


def attained(reply):
    return float(re.search(r'id="attained"[^>]*data-value="([^"]+)"', reply["answer"])[1])


@pytest.mark.parametrize(("lang", "tab"), [("en", "summary"), ("es", "working")])
@pytest.mark.parametrize("name", REFERENCE_CASES)
def test_open_calculate_save_and_share(name, lang, tab):
    values = opened(REFERENCE_CASES[name]["case"], lang)["values"]
    reply = calculated(values, lang=lang, tab=tab)
    assert attained(reply) == pytest.approx(REFERENCE_CASES[name]["expected"]["attained"], rel=1e-6)
    assert ('class="step"' in reply["panel"]) == (tab == "working")
    file = ask("files.save", values=values)["result"]
    link = ask("files.share", values=values, base="file:///tonmile.html")["result"]
    assert link["long"] is False
    assert values_in(ask("files.load", file.encode(), lang)["result"]) == values
    assert values_in(ask("files.load", lang=lang, link=link["link"])["result"]) == values


def test_bad_values_give_messages_at_their_fields_and_no_figure():
    values = opened(build())["values"]
    values["ship"]["deadweight_t"], values["main_engines"][0]["mcr_kw"], values["speed"]["knots"] = "81.200", "?", ""
    reply = calculated(values)
    assert (reply["valid"], reply["panel"], "data-value" in reply["answer"]) == (False, "", False)
    assert {each["field"]: each["level"] for each in reply["messages"]} == {
        "ship.deadweight_t": "reading",
        "main_engines.0.mcr_kw": "error",
        "speed.knots": "missing",
    }
    assert ask("files.save", values=values)["refused"][0].startswith("Main engine 1 › Rated power: ")


def test_a_speed_is_tied_to_its_power_and_a_limit_then_offers_the_cube_law():
    values = opened(build())["values"]
    reply = calculated(values, edited="speed.knots", typing=True)
    assert (reply["fill"], attained(reply)) == ({"speed.at_power_kw": "9000"}, pytest.approx(PLAIN_INDEX))
    values["speed"]["at_power_kw"], values["main_engines"][0]["limited_mcr_kw"] = "9000", "8000"
    reply = calculated(values, edited="main_engines.0.limited_mcr_kw", lang="es")
    assert (reply["valid"], reply["fill"]) == (False, {})
    (message,) = reply["messages"]
    changes = message["offers"][0]["changes"]
    assert changes == {"speed.at_power_kw": "9000", "speed.extrapolate": True}
    values["speed"]["extrapolate"] = True
    expected = (6640 * E_ME + P_AE * E_AE) / (80_000 * 14 * (6640 / 9000) ** (1 / 3))  # 0.83 × 8000 = 6640
    assert attained(calculated(values)) == pytest.approx(expected)


def test_an_untied_speed_is_only_assumed_under_a_limit_and_left_while_another_figure_is_half_typed():
    limited = calculated(opened(build(engine={"limited_mcr_kw": 8000}))["values"])
    assert limited["fill"] == {"speed.assumed_power_kw": "6640"}
    assert ("speed.at_power_kw", "warning") in [(each["field"], each["level"]) for each in limited["messages"]]
    assert calculated(opened(build())["values"], edited="main_engines.0.mcr_kw", typing=True)["fill"] == {}


def test_opening_says_what_the_form_will_not_show():
    assert opened(build())["notes"] == []
    assert "Chemical tanker" in opened(build(ship={"chemical_tanker": True}))["notes"][0]
    assert "9.9" in opened(build(saved_with={"version": "0.0.1", "attained": 9.9}))["notes"][0]
    assert "no fuel “coal”" in opened(build(engine={"fuel": "coal"}))["notes"][0]


def test_a_bad_file_or_link_is_refused():
    assert ask("files.load") == {"refused": ["The file is empty."]}
    assert "damaged" in ask("files.load", link="#v1.eNo")["refused"][0]


def test_paste():
    reply = ask("tables.read", b"14,5\t10.300\n", path="speed.points", column="knots", choices={})["result"]
    assert (reply["rows"], reply["plain"]) == ([{"knots": "14,5", "power_kw": "10300"}], True)


@pytest.mark.parametrize(("header", "cell"), [("Fuel", "VLSFO"), ("Ice class", "E3"), ("Propulsion", "FPP")])
def test_a_row_with_an_unknown_word_opens_without_a_result(header, cell):
    content = f"Type,DWT,MCR,SFOC,{header}\nTanker,50000,5900,170,{cell}".encode()
    values = ask("fleet.ships", content, reading=reading_of(content), rows=[2])["result"][0]["values"]
    assert (values["ship"]["type"], calculated(values)["valid"]) == ("tanker", False)
