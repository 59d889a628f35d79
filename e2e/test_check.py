from e2e.browser import App
from tests.reports.papers.reading import word_text
from tonmile.case.files import case_from_link


def test_from_an_empty_form_to_a_downloaded_review(new_context, site, tmp_path):
    app = App(new_context(), site).ready()
    app.page.get_by_role("button", name="A file to check").click()
    app.ready().enter({"ship.type": "bulk_carrier", "ship.deadweight_t": "80000", "main_engines.0.mcr_kw": "12000"})
    app.enter({"main_engines.0.sfc_g_kwh": "170", "auxiliary_engines.0.sfc_g_kwh": "200", "speed.method": "trial"})
    attained = app.enter({"speed.knots": "14", "speed.power_kw": "9000"}).figure()
    # The file takes 5 % of the power for P_AE, where 2.5 % and 250 kW apply.
    claimed = (9000 * 170 + 600 * 200) * 3.206 / (80_000 * 14)
    app.paste("claimed.attained", f"PME\t9,000 kW\nPAE\t600\nMCR\t12000\nAttained EEXI\t{claimed:.2f}")
    assert "MCR 12000" in app.text("#banners")
    found = app.page.locator("#findings tbody").evaluate_all("all => all.map((each) => Object.values(each.dataset))")
    assert found == [["p_ae", "differs"], ["attained", "follows"], ["p_me", "agrees"]]
    assert "less than 10 000 kW" in app.text("#findings")
    assert "explain the whole difference" in app.text("#conclusions")
    assert app.accessibility_faults() == []

    assert app.enter({"claimed.v_ref": "fast"}).figure() == attained
    assert "as it is printed" in app.message("claimed.v_ref")
    app.enter({"claimed.v_ref": "14.0"}).page.click("#take-comments")
    app.ready().enter({"review.comments.0.reply": "Agreed.", "review.comments.0.closed": True, "review.number": "R-7"})
    app.act("add", path="review.comments").page.keyboard.type("Sign the cover.")
    app.saved().page.reload()
    review = app.ready().download("paper", tmp_path, name="review.docx")
    text = word_text(review.read_bytes())
    assert review.name == "R-7 ship review.docx"
    for each in ("the file has 600", "Reply: Agreed.", "Sign the cover.", "open: 4 of 5", "Does not comply"):
        assert each in text
    assert case_from_link(app.link()).claimed.p_me == "9,000"
    assert not app.tab("index").field("claimed.attained").is_visible()
    assert app.errors == []
