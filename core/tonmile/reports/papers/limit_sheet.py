"""One page on a ship's power limit, for the bridge and the onboard management manual."""

from tonmile.case.errors import Problem
from tonmile.case.labels import field_label
from tonmile.reports.papers.documents import document
from tonmile.reports.wording.inputs import Inputs
from tonmile.reports.wording.verdict import Verdict
from tonmile.rules.assessment import Assessment
from tonmile.rules.checks.limited_rpm import LimitedEngine, limited_engines
from tonmile.rules.texts import glossary as q
from tonmile.rules.texts.notices import SPEED_NOT_TIED
from tonmile.working.language import Language
from tonmile.working.messages import Message, _

NO_LIMIT = Problem("no_limit", _("This ship has no power limit. Enter or apply one first."))
LOG_ROWS = 11


def limit_sheet(result: Assessment, language: Language, base: str = "") -> str:
    result.evaluated()
    if not result.case.limited:
        raise NO_LIMIT.error()
    rows = [(_label(each), each) for each in limited_engines(result.case)]
    untied = [] if result.conditions else result.notices_of(SPEED_NOT_TIED)
    warnings = list(dict.fromkeys(each.text for each in (*untied, *(row.fault for _name, row in rows if row.fault))))
    # A line of text takes the room of a row of the log.
    taken = len(rows) + len(warnings) + len(Verdict(result).lines)
    return document(
        "papers/limit_sheet.html",
        _("Power limit sheet"),
        result,
        language,
        base,
        inputs=Inputs(result.case, language),
        limited=rows,
        steps=[step for step in result.steps_for((q.P_ME, q.V_REF)) if step.value],
        warnings=warnings,
        log_rows=max(LOG_ROWS + 1 - taken, 1),
    )


def _label(engine: LimitedEngine) -> Message:
    if engine.drive is None:
        return _("All shafts together")
    return field_label(engine.drive.path) or _("Main engines")
