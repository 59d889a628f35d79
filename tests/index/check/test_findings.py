"""The files here are worked out by formula 2.1 alone, as their authors would, with the mistakes put in."""

import io
import json
from contextlib import redirect_stdout
from random import Random

import openpyxl
import pytest

import tonmile
from tests.page import parts_of
from tests.reports.papers.reading import text_of, written
from tests.ships import EXAMPLES, REFERENCE_CASES, TRIAL, build, changed, electric
from tests.whole_cases import check_of
from tonmile.bridge import form
from tonmile.case.files import case_from_link
from tonmile.case.parts import assess_case
from tonmile.cli import main
from tonmile.formats.links import make_link
from tonmile.index import outgoing
from tonmile.reports.papers.review_comments import comments_of
from tonmile.reports.wording.findings import check_data, check_text
from tonmile.ship.particulars import SHIP_TYPES
from tonmile.typed.drafts import form_values
from tonmile.working.language import ENGLISH

DECIMALS = {
    "capacity": 0, "p_me": 0, "p_ae": 0, "v_ref": 2, "sfc_me": 1, "sfc_ae": 1, "c_f_me": 3, "c_f_ae": 3, "f_j": 4,
    "f_i": 4, "f_c": 4, "required": 2,
}  # fmt: skip
LIMITED = build(engine={"limited_mcr_kw": 8000}, speed=TRIAL)


def data(case, **claimed):
    return check_data(check_of({**case, "claimed": claimed}), ENGLISH)


def findings(case, **claimed):
    return {each["key"]: each for each in data(case, **claimed)["findings"]}


def index_of(f):
    above = f["f_j"] * f["p_me"] * f["c_f_me"] * f["sfc_me"] + f["p_ae"] * f["c_f_ae"] * f["sfc_ae"]
    return above / (f["f_i"] * f["f_c"] * f["capacity"] * f["v_ref"])


def seeded(seed):
    """A ship, the figures that her file prints, and the planted mistakes with words from their causes."""
    random, kind = Random(seed), list(SHIP_TYPES)[seed % len(SHIP_TYPES)]
    mcr, knots, sfc = random.randrange(6000, 30_000, 10), random.uniform(13, 21), round(random.uniform(162, 185), 1)
    limit = random.choice((None, round(mcr * random.uniform(0.55, 0.8))))
    given = {key: round(random.uniform(*span), 5) for key, span in (("f_j", (0.7, 0.93)), ("f_i", (1.05, 1.2)))}
    case = build(
        kind,
        index="eexi",
        engine={"mcr_kw": mcr, "sfc_g_kwh": sfc, "limited_mcr_kw": limit},
        speed={"method": "trial", "knots": knots, "power_kw": 0.75 * mcr},
        given=given,
    )

    def p_ae(power):
        return 0.025 * power + 250 if power >= 10_000 else 0.05 * power

    result, power = tonmile.calculate(case), 0.83 * limit if limit else 0.75 * mcr
    figures = {
        "p_me": power,
        "p_ae": p_ae(mcr),
        "sfc_me": sfc,
        "sfc_ae": 200,
        "c_f_me": 3.206,
        "c_f_ae": 3.206,
        "f_c": 1,
    }
    figures |= {
        "capacity": result.values["capacity"],
        "f_c": result.values["f_c"],
        "required": result.required,
        **given,
    }
    possible = [
        ("p_me", 0.75 * limit if limit else mcr, "75 % of the limit" if limit else "100 % of the rated"),
        ("c_f_me", 3.114, "heavy fuel oil"),
        ("c_f_ae", 3.114, "heavy fuel oil"),
        ("f_j", 1, "f_j is left out"),
        ("f_i", 1 / given["f_i"], "f_i is inverted"),
        ("sfc_me", sfc + 7.3, None),
        *(
            [("p_ae", 0.05 * mcr if mcr >= 10_000 else 0.025 * mcr + 250, "by the formula for")]
            * (abs(mcr - 10_000) > 99)
        ),
        *([("p_ae", p_ae(limit), "limited power"), ("v_ref", knots, "before the limit")] if limit else []),
        *([("capacity", figures["capacity"] / 0.7, "whole deadweight")] * (kind == "container")),
        *([("required", result.required * 1.037, None)] if result.required else []),
    ]
    planted = {key: (value, words) for key, value, words in random.sample(possible, seed // len(SHIP_TYPES) % 3)}
    figures |= {key: value for key, (value, _words) in planted.items()}
    figures.setdefault("v_ref", knots * (figures["p_me"] / (0.75 * mcr)) ** (1 / 3))
    printed = {key: f"{figures[key]:.{decimals}f}" for key, decimals in DECIMALS.items() if figures[key]}
    used = {key: float(text) for key, text in printed.items()} if random.random() < 0.5 else figures
    return case, {**printed, "attained": f"{index_of(used):.2f}"}, planted


@pytest.mark.parametrize("seed", range(15 * len(SHIP_TYPES)))
def test_exactly_the_planted_mistakes_are_blamed(seed):
    case, claimed, planted = seeded(seed)
    found = data(case, **claimed)
    blamed = {each["key"]: each for each in found["findings"] if each["status"] == "differs"}
    assert (blamed.keys(), found["explained"]) == (planted.keys(), True)
    for key, (_value, words) in planted.items():
        assert words in blamed[key]["cause"] if words else key == "required" or blamed[key]["cause"] is None
    effects = [abs(each["effect"]) for each in blamed.values()]
    assert effects == sorted(effects, reverse=True)


@pytest.mark.parametrize("name", [*REFERENCE_CASES, *EXAMPLES])
def test_a_ships_own_figures_agree_and_one_wrong_figure_is_the_one_root(name):
    case = EXAMPLES.get(name) or REFERENCE_CASES[name]["case"]
    result = tonmile.calculate(case)
    own = {
        key: f"{value:.4f}"
        for key, value in (result.values | {"attained": result.attained}).items()
        if value is not None
    }
    assert {each["status"] for each in findings(case, **own).values()} == {"agrees"}
    wrong = findings(
        case, **own | {"f_i": f"{result.values['f_i'] * 1.25:.5f}", "attained": f"{result.attained / 1.25:.4f}"}
    )
    assert {key: each["status"] for key, each in wrong.items() if each["status"] != "agrees"} == {
        "f_i": "differs",
        "attained": "follows",
    }
    assert wrong["f_i"]["effect"] == pytest.approx(-0.2 * result.attained, rel=1e-4)


def test_imos_case_5_is_a_difference_with_no_invented_cause():
    (found,) = findings(REFERENCE_CASES["imo-dual-fuel-5"]["case"], attained="3.54").values()
    assert (found["status"], found["cause"], round(found["calculated"], 2)) == ("differs", None, 3.56)
    assert found["effect"] == pytest.approx(3.54 - found["calculated"])


def limited_index(p_me=6640, p_ae=550, c_f=3.206, sfc=170, at=None):
    return (p_me * c_f * sfc + p_ae * 3.206 * 200) / (80_000 * 15 * ((at or p_me) / 10_000) ** (1 / 3))


@pytest.mark.parametrize(
    ("index", "words"),
    [
        (limited_index(p_ae=600), "formula for less than"),
        (limited_index(p_ae=400), "limited power"),
        (limited_index(p_me=6000), "75 % of the limit"),
        (limited_index(p_me=6000, at=6640), "75 % of the limit"),
        (limited_index(at=9000), "before the limit"),
        (limited_index(c_f=3.114), "heavy fuel oil for the main"),
    ],
)
def test_with_only_the_index_the_cause_is_searched(index, words):
    cause = findings(LIMITED, attained=f"{index:.4f}")["attained"]["cause"]
    assert (words in cause, cause.startswith("Likely cause")) == (True, True)


def test_it_says_when_several_fit_or_none():
    assert findings(LIMITED, attained="3.7")["attained"]["cause"].startswith("Several")
    assert "None of the usual mistakes" in check_text(check_of({**LIMITED, "claimed": {"attained": "3.1234"}}), ENGLISH)


def test_one_wrong_carbon_factor_has_one_cause():
    assert findings(LIMITED, c_f_me="3.114")["c_f_me"]["cause"].endswith("heavy fuel oil for the main engines.")


def test_other_loads_phases_editions_and_readings():
    assert "at 75 % load" in findings(EXAMPLES["limited-engine"], sfc_me="171.5")["sfc_me"]["cause"]
    required = f"{0.9 * 961.79 * 80_000**-0.477:.3f}"
    found = findings(build(index="eedi", phase=2), required=required, reduction="10")
    assert ("phase 1" in found["reduction"]["cause"], found["required"]["status"]) == (True, "follows")
    generator = changed(LIMITED, {"shaft_generators": [{"rated_output_kw": 400}]})
    other = tonmile.calculate({**generator, "readings": {"limit_with_shaft_generator": "at_83"}}).attained
    assert "another reading" in findings(generator, attained=f"{other:.4f}")["attained"]["cause"]
    iced = EXAMPLES["ice-tanker"] | {"index": "eedi", "guidelines": "MEPC.364(79)"}
    assert "MEPC.308(73)" in findings(iced, f_m="1.00")["f_m"]["cause"]
    assert findings(build(**electric("lng_carrier")), sfc_me="999")["sfc_me"]["effect"] > 0


def test_a_mistyped_deadweight_is_one_finding_though_the_requirement_moves_too():
    other = tonmile.calculate(changed(LIMITED, {"ship.deadweight_t": 88_000}))
    found = findings(LIMITED, capacity="88,000", attained=f"{other.attained:.3f}", required=f"{other.required:.3f}")
    assert [each["status"] for each in found.values()] == ["differs", "follows", "follows"]


def test_what_is_left_unexplained_and_a_change_of_verdict():
    case = build(speed=TRIAL, ship={"deadweight_t": 90_000})
    found = data(case, p_ae="500", attained="3.20")
    assert (found["status"], found["explained"], found["verdict_changes"]) == ("exceeds", False, True)
    assert [each["key"] for each in found["findings"]] == ["attained", "p_ae"]


def test_a_factor_rounded_to_one_does_not_hide_behind_its_digits():
    case = {**LIMITED, "given": {"f_j": 0.96}, "claimed": {"f_j": "1.0", "attained": f"{limited_index():.2f}"}}
    assert "1.0 stands for 0.96" in check_text(check_of(case), ENGLISH)
    assert "1.0 stands for 0.96" in text_of(case, "review.html")


def test_a_claim_for_a_step_that_the_ship_lacks():
    saved = limited_index() - 300 * 3.206 * 170 / (80_000 * 15 * 0.664 ** (1 / 3))
    found = findings(LIMITED, p_eff="300", f_dfgas="0.5", p_pti="0", attained=f"{saved:.3f}")
    assert {key: each["status"] for key, each in found.items()} == {
        "p_eff": "differs", "f_dfgas": "differs", "attained": "follows", "p_pti": "agrees",
    }  # fmt: skip
    assert (found["f_dfgas"]["calculated"], found["f_dfgas"]["cause"]) == (None, "This ship has no such step.")


@pytest.mark.parametrize("text", ["6,640", "6.640", "6 640", "6640,0", "6.640,00", "6,640.0"])
def test_figures_in_any_style(text):
    assert findings(LIMITED, p_me=text)["p_me"]["status"] == "agrees"


@pytest.mark.parametrize("text", ["0", "-5", "0.000001", "9" * 30])
@pytest.mark.parametrize("key", ["capacity", "p_me", "v_ref", "sfc_me", "f_i", "p_eff", "required", "transport_work"])
def test_absurd_claims_are_findings(key, text):
    found = findings(LIMITED, **{key: text, "attained": "3.00"})
    assert found[key]["status"] == "differs" or key == "p_eff"
    json.dumps(found, allow_nan=False)


@pytest.mark.parametrize(
    "claimed", [{"attained": "about 5"}, {"attained": 5.35}, {"attained": "1,2,3"}, {"p_aux": "5"}]
)
def test_a_bad_claim_is_an_error_at_its_field(claimed):
    with pytest.raises(tonmile.CaseError) as error:
        tonmile.calculate({**LIMITED, "claimed": claimed})
    assert [each.field for each in error.value.problems] == [f"claimed.{key}" for key in claimed]


def test_in_the_form_a_bad_claim_leaves_the_result():
    reply = form.calculate(
        ENGLISH, parts_of({**form_values(LIMITED, ENGLISH), "claimed": {"p_ae": "x", "p_me": "6640 kW"}})
    )
    assert (reply["valid"], [each["field"] for each in reply["messages"] if each["level"] == "error"]) == (
        True,
        ["claimed.p_ae"],
    )


def test_claims_change_no_result_and_travel_in_a_link():
    result = assess_case({**LIMITED, "claimed": {"p_ae": "600"}})
    assert (result.attained, result.notices) == (assess_case(LIMITED).attained, assess_case(LIMITED).notices)
    assert (
        case_from_link(
            make_link(outgoing.with_claims(result, check_of({**LIMITED, "claimed": {"p_ae": "600"}}).review).data)
        ).claimed.p_ae
        == "600"
    )


def test_the_command_checks_the_claimed_figures(tmp_path):
    (tmp_path / "a.json").write_text(json.dumps({**LIMITED, "claimed": {"attained": f"{limited_index(p_ae=400):.5f}"}}))
    with redirect_stdout(io.StringIO()) as out:
        assert main(["check", str(tmp_path / "a.json"), "--json"]) == 0
    (found,) = json.loads(out.getvalue())["findings"]
    assert list(found) == ["key", "claimed", "calculated", "effect", "cause", "status"]
    assert "limited power" in found["cause"]


def test_a_closed_comment_does_not_hide_a_new_finding():
    case = {**LIMITED, "claimed": {"p_ae": "600"}}
    first = comments_of(check_of(case), ENGLISH).proposed[0]
    case["review"] = {"comments": [first.dumped(exclude_defaults=True) | {"closed": True, "reply": "Mended."}]}
    assert text_of(case, "review.docx").count("the file has 600") == 1
    assert "Reply: Mended. MEPC.364(79) 2.2.5.6.1 +0.031 Closed" in text_of(case, "review.docx")
    later = comments_of(check_of({**case, "claimed": {"p_ae": "400"}}), ENGLISH)
    assert "the file has 400" in later.proposed[0].text
    assert "No document has been seen for" in later.proposed[-2].text


@pytest.mark.parametrize(("claim", "closed", "lapsed"), [("600", False, []), ("400", False, [1]), ("400", True, [])])
def test_the_review_marks_an_open_comment_whose_finding_has_changed(claim, closed, lapsed):
    first = comments_of(check_of({**LIMITED, "claimed": {"p_ae": "600"}}), ENGLISH).proposed[0]
    comment = first.dumped(exclude_defaults=True) | {"closed": closed}
    case = {**LIMITED, "claimed": {"p_ae": claim}, "review": {"comments": [comment]}}
    assert comments_of(check_of(case), ENGLISH).lapsed == lapsed
    assert text_of(case, "review.docx").count("no longer finds this") == len(lapsed)


def test_the_workbook_has_a_column_of_claims():
    content = written({**LIMITED, "claimed": {"p_ae": "600", "f_dfgas": "0.5"}}, "check-workbook.xlsx")
    rows = {row[0]: row[9:] for row in openpyxl.load_workbook(io.BytesIO(content)).worksheets[0].values if row[9]}
    assert rows == {
        "Quantity": ("Claimed", "Finding"),
        "Auxiliary power": ("600", "Differs"),
        "Gas availability ratio": ("0.5", "Differs"),
    }


def test_a_bare_one_leaves_a_factor_out():
    found = data(EXAMPLES["ice-tanker"], f_j="1", f_i="1", f_m="1")
    assert all("is left out" in each["cause"] for each in found["findings"])
    assert found["verdict_changes"]


def test_a_second_mistake_does_not_hide_in_a_wrong_figure_with_few_digits():
    index = limited_index(c_f=3.114) * 0.664 ** (1 / 3)
    assert "heavy fuel oil" in findings(LIMITED, v_ref="15", attained=f"{index:.3f}")["attained"]["cause"]


def test_no_cause_contradicts_a_claim_that_agrees():
    case = REFERENCE_CASES["shaft-generator-small"]["case"]
    found = findings(case, p_pto="375", p_me="14719", p_ae="750", sfc_ae="215", attained="23.84")
    assert found["attained"]["cause"] is None


def test_either_sfc_of_an_electric_ship_has_its_effect():
    found = findings(EXAMPLES["cruise-ship"], sfc_me="185", sfc_ae="175", attained="7.122")
    assert found["sfc_ae"]["effect"] == pytest.approx(-10 / 185 * tonmile.calculate(EXAMPLES["cruise-ship"]).attained)


def test_a_wrong_capacity_need_not_have_moved_the_speed():
    case = EXAMPLES["containership"]
    index = f"{0.7 * tonmile.calculate(case).attained:.3f}"
    assert findings(case, capacity="101000", attained=index)["attained"]["status"] == "follows"
    assert "whole deadweight" in findings(case, attained=index)["attained"]["cause"]


def test_a_wrong_reduction_changes_the_verdict():
    assert data(EXAMPLES["bulk-carrier"], reduction="10", attained="3.76")["verdict_changes"]
