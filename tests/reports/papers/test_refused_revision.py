"""A revision that one release issued and a later one refuses to calculate."""

from datetime import date
from typing import Any

from tests.reports.papers.reading import gaps, text_of
from tests.ships import build
from tests.whole_cases import changed, issued
from tonmile.case.model import Case, parse_case
from tonmile.formats.links import make_link


def after_a_refused_revision(**options: Any) -> Case:
    """Revision A has a limit above the engine's 12 000 kW."""
    case = issued(parse_case(build(**options)), "A", date(2026, 5, 1), None)
    return changed(case, {"revisions.0.case": make_link(build(propulsion_limit_kw=13_000, **options))})


def test_changes_of_unknown_effect_do_not_add_up_to_nothing() -> None:
    assert "Together –" in text_of(after_a_refused_revision())


def test_the_final_file_asks_for_the_preliminary_figures_instead() -> None:
    case = changed(after_a_refused_revision(index="eedi", phase=1, stage="preliminary"), {"stage": "final"})
    assert "technical_file.preliminary.attained" in gaps(case)
    assert "The preliminary file is revision" not in text_of(case)
