"""The DCS report. The company's figures are those of its expected.json, and the others are worked out here."""

import base64
import io
import json
import zipfile

import openpyxl
import pytest

import tonmile
from tests.operation.company import BULK_CARRIER, DETAILS, TANKER, company_ship, logged_rows, service_of, written
from tests.operation.log.reading import COMPANY_YEARS
from tests.operation.operating import HFO, operated, period, whole
from tests.page import ask, opened
from tests.reports.papers.reading import html_text, word_text
from tests.ships import EXAMPLES, changed
from tonmile.cli import main
from tonmile.reports.papers.dcs.items import DcsItems
from tonmile.reports.papers.pen import Stationery
from tonmile.working.language import ENGLISH, language

NAMED = {"name": "Ana", "imo_number": "9100372"}
REPORT = "dcs.reports.0"
TYPED = {
    "year": 2026,
    "hours_under_way": 5000,
    "shore_power_kwh": 0,
    "transport_work_t_nm": 2e9,
    "by_consumer": [{"fuel": "hfo", "main_engines_t": 4200, "auxiliary_engines_t": 800}],
    "not_under_way": [{"fuel": "hfo", "auxiliary_engines_t": 300}],
}


def yearly(*reports, periods=None, **more):
    case = operated(*periods or [whole(2026)], ship=NAMED | more.pop("ship", {}), **more) | DETAILS
    return changed(case, {"dcs.reports": list(reports)})


def reports_of(case):
    service = service_of(case)
    return [DcsItems(service, each, Stationery(ENGLISH)) for each in service.reports(service.ratings.year(None))]


def gaps(case):
    return {each.field: each.fault and ENGLISH.text(each.fault) for each in reports_of(case)[0].gaps}


def sheets_in(content):
    book = openpyxl.load_workbook(io.BytesIO(content))
    tables = {sheet.title: list(sheet.values) for sheet in book}
    return {title: [dict(zip(rows[0], row, strict=True)) for row in rows[1:]] for title, rows in tables.items()}


@pytest.mark.parametrize("number", [BULK_CARRIER, TANKER])
@pytest.mark.parametrize("code", ["en", "es"])
@pytest.mark.parametrize(("extension", "read"), [("html", html_text), ("docx", word_text)])
def test_the_document_has_the_companys_expected_figures(number, code, extension, read):
    (wanted,), text = (
        COMPANY_YEARS[number],
        read(written(company_ship(number) | DETAILS, f"dcs-report.{extension}", code)),
    )
    tonnes = (*wanted["fuel_t"].values(), *wanted["fuel_by_consumer_t"].values(), wanted["fuel_not_under_way_t"])
    figures = [(each, 2) for each in (*tonnes, wanted["co2_t"])]
    figures += [(wanted["distance_nm"], 1), (wanted["hours_under_way"], 1), (wanted["attained"], 3)]
    figures += [(wanted["shore_power_kwh"], 0), (wanted["transport_work_t_nm"], 0)]
    figures.append((1e6 * wanted["co2_t"] / wanted["transport_work_t_nm"], 3))
    for value, decimals in figures:
        assert f" {' '.join(language(code).fixed(value, decimals).split())} " in text
    assert ("DRAFT" in text, "BORRADOR" in text) == (False, False)


def test_all_reports_come_in_one_archive_with_one_workbook():
    sets = [
        ask("service_papers.dcs_set", values=opened(company_ship(each))["values"], author={}, year=2026)["result"]
        for each in COMPANY_YEARS
    ]
    files, sheets = ([each for found in sets for each in found[key]] for key in ("files", "sheets"))
    reply = ask("service_papers.dcs_archive", files=files, sheets=sheets, left_out=[["=Tug", "No log"]], year=2026)
    with zipfile.ZipFile(io.BytesIO(base64.b64decode(reply["result"]["content"]))) as archive:
        assert len(archive.namelist()) == 5
        assert "Example 2 2026 dcs-report DRAFT.docx" in archive.namelist()
        book = sheets_in(archive.read("DCS reports 2026.xlsx"))
    assert book["Ships left out"] == [{"Name": "=Tug", "Reason": "No log"}]
    for row, (number, (wanted,)) in zip(book["Reports"], COMPANY_YEARS.items(), strict=True):
        fuels = [each for each in book["Fuel"] if each["IMO number"] == number]
        assert (row["IMO number"], row["State"], row["Net tonnage"], str(row["Last day"])[:10]) == (
            number,
            "DRAFT",
            None,
            "2026-12-31",
        )
        found = {
            "attained": row["Attained CII, g CO₂/…·nm"],
            "co2_t": row["CO₂ emitted, t"],
            "distance_nm": row["Distance travelled, nm"],
            "hours_under_way": row["Hours under way, h"],
            "transport_work_t_nm": row["Transport work, cargo, t·nm"],
            "shore_power_kwh": row["Shore power, kWh"],
            "fuel_not_under_way_t": sum(each["Not under way, t"] for each in fuels),
        }
        assert found == {key: pytest.approx(wanted[key], rel=1e-6) for key in found}
        assert sorted(each["Fuel burnt, t"] for each in fuels) == pytest.approx(sorted(wanted["fuel_t"].values()))
        assert sum(each["Fuel burnt › Boilers, t"] for each in fuels) == pytest.approx(
            wanted["fuel_by_consumer_t"]["boilers"]
        )
    assert {"Name": "Example 1", "Gap or remark": "Net tonnage: Not provided"}.items() <= book["Gaps and remarks"][
        1
    ].items()


def test_the_laden_distance_is_that_of_the_reports_with_cargo():
    laden = sum(float(row["Distance"]) for row in logged_rows() if float(row["Cargo_Mt"]))
    (items,) = reports_of(company_ship())
    assert items.report.totals["laden_distance_nm"].value == pytest.approx(laden)
    assert items.report.eepi == pytest.approx(22508.41e6 / (62_500 * laden), rel=1e-6)


def test_every_missing_item_is_a_gap_at_its_field_and_can_be_typed():
    assert list(gaps(operated(whole(2026)))) == [
        *("ship.name", "ship.imo_number", "dcs.company", "dcs.net_tonnage", "dcs.main_engines_kw"),
        *("dcs.auxiliary_engines_kw", "approved.eedi", "approved.eexi", "dcs.technologies.none"),
        *(f"{REPORT}.{key}" for key in ("hours_under_way", "shore_power_kwh", "transport_work_t_nm")),
        *("dcs.method", f"{REPORT}.by_consumer.0.main_engines_t", f"{REPORT}.not_under_way.0.main_engines_t"),
    ]
    assert gaps(yearly(TYPED)) == {}
    text = html_text(written(yearly(TYPED), "dcs-report.html"))
    for part in ("5000.0 h *", "0 kWh *", "Heavy fuel oil * 4200.00 800.00", f"EEOI {5000 * HFO / 2000:.3f}"):
        assert part in text


def test_a_gap_makes_the_rows_that_its_field_needs():
    fuels = [{"fuel": "hfo", "consumed_t": 5000}, {"fuel": "diesel", "consumed_t": 100}]
    last = reports_of(yearly({"year": 2025}, periods=[whole(2026) | {"fuels": fuels}]))[0].gaps[-1]
    assert (last.field, last.changes) == (
        "dcs.reports.1.not_under_way.1.main_engines_t",
        {
            "dcs.reports.1.year": "2026",
            "dcs.reports.1.not_under_way.0.fuel": "hfo",
            "dcs.reports.1.not_under_way.1.fuel": "diesel",
        },
    )


@pytest.mark.parametrize(
    ("changes", "field", "words"),
    [
        (
            {"by_consumer.0.main_engines_t": 4100},
            "by_consumer.0.main_engines_t",
            "come to 4900 t, and the log has 5000 t",
        ),
        ({"not_under_way.0.auxiliary_engines_t": 900}, "not_under_way.0.main_engines_t", "more than was burnt"),
        ({"hours_under_way": 8900}, "hours_under_way", "more than the 8760"),
        ({"hours_under_way": 500}, "hours_under_way", "less than the 1111"),
        ({"typed_for_nm": 45_000}, "hours_under_way", "when this report had 45"),
        ({"transport_work_t_nm": 2e10}, "transport_work_t_nm", "is more than"),
    ],
)
def test_a_typed_figure_that_the_log_rules_out_stays_a_gap(changes, field, words):
    ((found, fault),) = gaps(yearly(changed(TYPED, changes))).items()
    assert (found, words in fault) == (f"{REPORT}.{field}", True)


def test_the_log_goes_before_a_typed_figure():
    total = reports_of(yearly(TYPED, periods=[whole(2026, hours_under_way=4321)]))[0].report.totals["hours_under_way"]
    assert (total.value, total.unused) == (4321, 5000)


@pytest.mark.parametrize(
    ("kind", "asked"),
    [
        ("tanker", ["t"]),
        ("container", ["t", "teu"]),
        ("roro_passenger", ["t", "passenger"]),
        ("cruise", ["passenger"]),
        ("passenger", []),
    ],
)
def test_the_transport_work_goes_by_the_type(kind, asked):
    found = [each for each in gaps(yearly(kind=kind)) if "transport_work" in each]
    assert found == [f"{REPORT}.transport_work_{each}_nm" for each in asked]


def test_teu_miles_and_passenger_miles_are_summed_by_report():
    halves = [
        period(end="2026-06-30", nm=20_000, teu=3000, passengers=10),
        period("2026-07-01", nm=30_000, teu=1000, passengers=0),
    ]
    totals = reports_of(yearly(periods=halves, kind="container"))[0].report.totals
    assert (totals["transport_work_teu_nm"].value, totals["transport_work_passenger_nm"].value) == (9e7, 2e5)


def test_an_earlier_year_needs_only_the_items_of_its_form():
    assert list(gaps(yearly(periods=[whole(2025)]))) == [f"{REPORT}.hours_under_way"]
    assert len(gaps(yearly(periods=[period("2025-09-01", "2025-12-31")], ship={"delivery_date": "2025-09-01"}))) == 5


def test_a_calculated_index_is_never_reported_but_the_engines_are_taken_without_their_limit():
    case = EXAMPLES["limited-engine"] | {"operation": {"periods": [whole(2026)]}}
    assert {"approved.eexi", "approved.eedi"} <= gaps(case).keys()
    assert service_of(case).main_engines_kw == case["main_engines"][0]["mcr_kw"]
    assert (
        service_of(changed(case, {"speed": {"method": "given"}})).main_engines_kw == case["main_engines"][0]["mcr_kw"]
    )
    assert "approved.eedi" not in gaps(changed(case, {"ship.delivery_date": "2009-05-01"}))


def test_a_log_that_lacks_days_makes_a_draft():
    case = yearly(TYPED, periods=[period(end="2026-12-27")])
    assert "lacks 4 days" in gaps(case)["operation.periods"]
    noon = yearly(TYPED, periods=[period(end_time="12:00")])
    assert (gaps(noon), "The log lacks 12 hours" in html_text(written(noon, "dcs-report.html"))) == ({}, True)


def test_a_change_of_flag_divides_the_totals_and_not_the_cii():
    before, after = (
        each.report
        for each in reports_of(
            changed(company_ship(), {"dcs": {"reports": [{"year": 2026, "last_day": "2026-06-30"}]}})
        )
    )
    rows = [row for row in logged_rows() if row["Date_UTC"] <= "2026-07-01"]
    crossing = next(row for row in rows if row["Date_UTC"] == "2026-07-01")
    hours = float(crossing["Time_Since_Previous_Report"])
    share = (hours - int(crossing["Time_UTC"][:2])) / hours
    sailed = sum(float(row["Distance"]) for row in rows if row["Date_UTC"] < "2026-07-01")
    assert before.distance == pytest.approx(sailed + share * float(crossing["Distance"]))
    assert [(str(each.first), str(each.last)) for each in (before, after)] == [
        ("2026-01-01", "2026-06-30"),
        ("2026-07-01", "2026-12-31"),
    ]
    assert (before.distance + after.distance, before.co2 + after.co2) == pytest.approx((81760.6, 22508.41))
    assert before.year.outcome.attained.value == after.year.outcome.attained.value == pytest.approx(4.404744)


@pytest.mark.parametrize(
    ("details", "code"),
    [
        ({"last_day": "2025-06-30"}, "day_of_other_year"),
        ({"first_day": "2026-07-01", "last_day": "2026-06-30"}, "period_backwards"),
        ({"by_consumer": [{"fuel": "hfo"}, {"fuel": "hfo"}]}, "repeated_fuel"),
    ],
)
def test_bad_details_are_refused_at_their_field(details, code):
    with pytest.raises(tonmile.CaseError) as error:
        reports_of(yearly({"year": 2026, **details}))
    assert (error.value.problems[0].code, error.value.problems[0].field.startswith(REPORT)) == (code, True)


def test_the_corrections_are_listed():
    case = yearly(periods=[whole(2026, parts={"boiler_t": 300})], kind="tanker")
    assert "Boiler fuel for cargo" in html_text(written(case, "dcs-report.html"))
    book = sheets_in(written(case, "dcs-report.xlsx"))
    (row,) = book["Reports"]
    assert [(each["Paragraph"], each["Value"]) for each in book["Corrections"]] == [("MEPC.355(78) 4.4", 300)]
    figures = [row[f"Attained CII{each}, g CO₂/…·nm"] for each in (" before corrections", "")]
    assert figures == pytest.approx([5000 * HFO / 4000, (5000 - 0.66 * 300) * HFO / 4000])


def test_a_slip_in_the_seemp_stops_neither_the_report_nor_the_rating():
    values = changed(opened(yearly(TYPED))["values"], {"seemp": {"measures": [{"start": "soon"}]}})
    assert (
        "Nothing is missing"
        in ask("service.dcs", values=values, author={}, year=None, today="2027-06-01")["result"]["panel"]
    )
    assert ask("rating.view", values=values, year=None)["result"]["valid"]


def test_the_command_writes_each_part(tmp_path, capsys):
    (source := tmp_path / "case.json").write_text(json.dumps(yearly({"year": 2026, "last_day": "2026-06-30"})))
    arguments = ["cii", str(source), "--dcs", "-o", str(target := tmp_path / "report.html")]
    assert (main(arguments), "has 2 parts" in capsys.readouterr().err) == (2, True)
    assert main([*arguments, "--part", "2"]) == 0
    assert "First day 2026-07-01" in html_text(target.read_bytes())
    assert [main([*arguments, "--part", "3"]), main(arguments[:3]), main([*arguments, "--revision", "A"])] == [2, 2, 2]


@pytest.mark.parametrize("order", [1, -1])
def test_a_later_part_goes_on_from_the_earlier_one(order):
    case = yearly(*[{"year": 2026, "last_day": "2026-04-30"}, {"year": 2026}][::order])
    assert [(str(each.report.first), each.report.distance) for each in reports_of(case)] == [
        ("2026-01-01", pytest.approx(50_000 * 120 / 365)),
        ("2026-05-01", pytest.approx(50_000 * 245 / 365)),
    ]


@pytest.mark.parametrize(
    ("last_day", "first_day", "code"),
    [
        ("2026-04-30", "2026-07-01", "not_reported"),
        ("2026-08-31", "2026-07-01", "reported_twice"),
        (None, None, "reported_twice"),
    ],
)
def test_no_time_is_left_out_between_two_parts_or_reported_twice(last_day, first_day, code):
    with pytest.raises(tonmile.CaseError) as error:
        reports_of(yearly({"year": 2026, "last_day": last_day}, {"year": 2026, "first_day": first_day}))
    assert error.value.problems[0].code == code


def test_each_part_has_its_own_flag():
    first = {"year": 2026, "last_day": "2026-06-30"}
    assert f"{REPORT}.flag_state" in gaps(yearly(first))
    case = changed(yearly(first | {"flag_state": "Malta"}), {"dcs.flag_state": "Liberia"})
    texts = [html_text(written(case, "dcs-report.html", part=part)) for part in (1, 2)]
    assert [("Malta" in each, "Liberia" in each) for each in texts] == [(True, False), (False, True)]


def test_the_page_notes_what_was_typed_and_sent_and_says_when_it_no_longer_holds():
    def view(case):
        return ask("service.dcs", values=opened(case)["values"], author={}, year=None, today="2027-06-01")["result"]

    sent = TYPED | {"sent_on": "2027-02-01"}
    assert view(yearly(sent))["fill"] == {
        f"{REPORT}.{key}": value
        for key, value in {
            "typed_for_nm": "50000",
            "sent_co2_t": "15570",
            "sent_nm": "50000",
            "sent_cii": "3.8930",
        }.items()
    }
    reply = view(yearly(sent | {"typed_for_nm": 50_000, "sent_co2_t": 15_570, "last_day": "2026-06-30"}))
    assert list(reply["fill"]) == [f"{REPORT}.sent_nm"]
    assert ("They were typed when" in reply["panel"], "It must be sent again" in reply["panel"]) == (True, True)
