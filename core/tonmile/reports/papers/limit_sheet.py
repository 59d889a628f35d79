"""One page on a ship's power limit, for the bridge and the onboard management manual."""

from typing import NamedTuple

from tonmile.case.errors import Problem
from tonmile.case.labels import field_label
from tonmile.case.technical_file import MainMake
from tonmile.reports.papers.documents import NO_INDEX, document
from tonmile.reports.wording.inputs import Inputs
from tonmile.rules.result import Result
from tonmile.rules.ship.limits import total_rating
from tonmile.rules.texts.notices import SPEED_NOT_TIED
from tonmile.working.language import Language
from tonmile.working.messages import Message, _

NO_LIMIT = Problem("no_limit", _("This ship has no power limit. Enter or apply one first."))
LOG_ROWS = 11


class Limited(NamedTuple):
    """`estimated` marks an rpm that comes from the propeller law."""

    label: Message | None
    units: int
    rating: float
    limit: float
    rpm: float | None = None
    limited_rpm: float | None = None
    estimated: bool = False


def limit_sheet(result: Result, language: Language, base: str = "") -> str:
    if result.attained is None:
        raise NO_INDEX.error()
    if not result._case.limited:
        raise NO_LIMIT.error()
    rows = _rows(result)
    return document(
        "papers/limit_sheet.html",
        _("Power limit sheet"),
        result,
        language,
        base,
        inputs=Inputs(result._case, language),
        limited=rows,
        steps=[step for step in map(result._step, ("p_me", "v_ref")) if step and step.value],
        untied=result._notices_of(SPEED_NOT_TIED),
        log_rows=max(LOG_ROWS + 1 - len(rows), 1),
    )


def _rows(result: Result) -> list[Limited]:
    case = result._case
    makes = case.technical_file.main_engines if case.technical_file else []
    if case.propulsion_limit_kw:
        found = [(_("All shafts together"), 1, total_rating(case), case.propulsion_limit_kw)]
        makes = makes if len(case.drives) == 1 else []
    else:
        labels = (field_label(row.field.rpartition(".")[0]) or _("Main engines") for row in case.drives)
        found = [
            (label, row.units, row.rating, row.limit or row.rating)
            for label, row in zip(labels, case.drives, strict=True)
        ]
    rows = []
    for place, (label, units, rating, limit) in enumerate(found):
        make = makes[place] if place < len(makes) else MainMake()
        estimate = make.rpm and make.rpm * (limit / rating) ** (1 / 3)
        estimated = bool(estimate) and not make.limited_rpm and limit < rating
        rows.append(Limited(label, units, rating, limit, make.rpm, make.limited_rpm or estimate, estimated))
    return rows
