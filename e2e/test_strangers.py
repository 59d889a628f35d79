"""Links and files arrive by mail. Their text stays text."""

import copy
import csv
from datetime import date

import pytest

from e2e.browser import TABS, App
from sitebuild.examples import example_case
from sitebuild.workspace import DIST
from tests.declared import declared
from tests.ships import GAS_MODE, LOADS, tank
from tests.whole_cases import issued
from tonmile.case.model import case_data

MARKUP = """'"></textarea></script><u>{x}&lt;"""
RAN = "document.querySelectorAll('u').length"


def with_markup_everywhere():
    case = case_data(example_case("technologies"))
    case["main_engines"][0] |= {"fuel": MARKUP, "gas_mode": GAS_MODE}
    blend = {"bio_pct": 30, "fossil": "hfo", "bio_lcv_kj_kg": 37_000, "intensity_g_mj": 15}
    case["own_fuels"] = [{"c_f": 3, "lcv_kj_kg": 40_000, "blend": blend}]
    burnt = {"fuel": MARKUP, "consumed_t": 9000}
    year = {
        "start": "2025-01-01",
        "end": "2025-12-31",
        "distance_nm": 60_000,
        "fuels": [burnt],
        "by_note": [dict(burnt)],
    }
    case["operation"] = {"periods": [year], "bunkers": [{"date": "2025-01-01", "fuel": MARKUP, "mass_t": 100}]}
    case["fuel_tanks"] = [tank("lng", 100), tank(MARKUP, 5000)]
    case["auxiliary_power"] = {"method": "table", "loads": [*copy.deepcopy(LOADS), {"group": "D", "rated_kw": 2000}]}
    case |= {"confirmations": [{}], "sources": [{}], "approved": {}, "manual": {}, "review": {"comments": [{}]}}
    case["technical_file"] |= {"pictures": [{}], "comments": [{}], "trial": {}}
    case["reserve_record"] = [{"entered": "2026-03-04T15:00", "released": "2026-03-04T14:20", "reason": "weather"}]
    case["revisions"] = case_data(issued(example_case("technologies"), "A", date(2026, 3, 4), None))["revisions"]
    case |= {
        "dcs": {"reports": [{"year": 2025}]},
        "seemp": {"measures": [{"start": "2026-01-01", "effect": "fuel", "fuel": MARKUP, "fuel_pct": 5}]},
    }
    case["seemp_revisions"] = [{"date": "2026-03-01", "plan": MARKUP}]
    case["listed_revisions"] = [{"date": "2026-03-01"}]
    curve = case["speed"]["points"]
    runs = [dict(each) for each in curve]
    case["speed"] |= {"method": "model_and_trial", "trial_draught_points": curve, "trial_points": runs}
    run = {"time": "08:00", "heading_deg": 0, "ground_knots": curve[2]["knots"], "power_kw": curve[2]["power_kw"]}
    trial = {"runs": [dict(run), run, run | {"time": "09:00", "heading_deg": 180}], "water_density_kg_m3": 1026}
    trial |= {"displacement_t": 90_000, "model_displacement_t": 90_000, "shaft_efficiency": 0.99}
    case["speed"]["trial"] = trial | {"propulsive_efficiency": 0.7, "overload_coefficient": 0}
    for path, entry in declared():
        if entry.spec.kind == "text" and path != "revisions.*.case":
            *parents, key = path.replace("*", "0").split(".")
            node = case
            for parent in parents:
                node = node[int(parent)] if parent.isdecimal() else node[parent]
            node[key] = MARKUP[: int(entry.spec.limits[1])]
    return case


def test_markup_in_every_text_field_stays_text(register, new_context, tmp_path):
    app = register.open_case(with_markup_everywhere()).enter({"ship.deadweight_t": "139000"})
    assert app.figure() > 0
    assert app.field("ship.name").input_value() == MARKUP
    app.tab("compare").act("keep-version").ready().enter({"ship.name": MARKUP + "2", "sea_conditions": MARKUP + "2"})
    for tab in (*TABS, "measured", "overrides", "voyages", "dcs", "seemp"):
        assert app.tab(tab).page.evaluate(RAN) == 0
    assert all(MARKUP in app.tab(tab).text("#panel") for tab in ("voyages", "dcs", "seemp"))
    assert MARKUP in app.tab("working").text("#panel")
    assert MARKUP in app.ships().text("#ships-table")
    assert app.page.evaluate(RAN) == 0
    app.page.click("#to-ship")

    app.add("propulsion_limit_kw").enter({"propulsion_limit_kw": "45000"}).tab("documents")
    for name in ("technical-file.html", "limit-sheet.html"):
        paper = App(new_context(), app.download("paper", tmp_path, name=name).as_uri())
        assert MARKUP in paper.text("main")
        assert (paper.page.evaluate(RAN), paper.errors) == (0, [])

    app.enter({"ship.deadweight_t": MARKUP})
    assert MARKUP in app.text("#answer")
    assert MARKUP in app.open_case({"format": 1, MARKUP: 1}).text("#banners")
    assert app.page.evaluate(RAN) == 0


def test_markup_in_a_fleet_list_stays_text(register, tmp_path):
    app = register
    with (path := tmp_path / "fleet.csv").open("w", newline="", encoding="utf-8") as file:
        rows = [["name", "type", "dwt", "mcr", MARKUP], [MARKUP, "tanker", 50_000, 9000, 1], [MARKUP] * 5]
        csv.writer(file).writerows(rows)
    assert app.open_fleet(path).text("#ships").count(MARKUP) >= 5
    assert MARKUP in app.import_list().text("#changes")
    assert MARKUP in app.apply_changes().open_ship(MARKUP).tab("overview").text("#own-columns")
    assert app.page.evaluate(RAN) == 0


@pytest.mark.parametrize("one_file", [False, True])
def test_the_policy_stops_injected_script_and_other_origins(new_context, site, one_file):
    context, requested = new_context(), []
    context.route("**/elsewhere", lambda route: (requested.append(route.request.url), route.abort()))
    app = App(context, (DIST / "tonmile.html").as_uri() if one_file else site)
    # The test's own server under its other name is another origin.
    stopped = app.page.evaluate(
        """async (url) => {
            const stopped = new Set();
            document.addEventListener("securitypolicyviolation", (event) => stopped.add(event.effectiveDirective));
            document.body.append(Object.assign(document.createElement("script"), { text: "window.ran = true" }));
            document.body.insertAdjacentHTML("beforeend", `<img src="${url}" onerror="window.ran = true">`);
            await fetch(url).catch(() => {});
            await new Promise((done) => setTimeout(done, 1000));
            return [window.ran ?? false, [...stopped].sort()];
        }""",
        site.replace("127.0.0.1", "localhost") + "elsewhere",
    )
    assert stopped == [False, ["connect-src", "img-src", "script-src-attr", "script-src-elem"]]
    assert requested == []
