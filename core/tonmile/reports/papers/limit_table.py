"""The unlimited and the limited power with their rpm, as the file, the manual and the bridge sheet show them."""

from collections.abc import Iterator

from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.checks.limited_rpm import LimitedEngine, limited_engines
from tonmile.index.rules.texts.notices import SPEED_NOT_TIED
from tonmile.reports.documents.model import Block, Gap, Paragraph, Styled, Table, Text
from tonmile.reports.papers.front import FILE
from tonmile.reports.papers.pen import ABSENT, Fact, Pen, facts, label_at
from tonmile.reports.papers.working_pages import figures_with_symbols
from tonmile.schema.labels import field_label
from tonmile.ship import glossary as q
from tonmile.working.messages import _
from tonmile.working.notices import Notice

NO_LIMIT = Notice.problem("no_limit", _("This ship has no power limit. Enter or apply one first."))
NO_RESERVE = Notice.problem("no_limit", _("This ship has no overridable power limit. Enter or apply one first."))


def engine_name(engine: LimitedEngine) -> Text:
    name = _("All shafts together") if engine.drive is None else field_label(engine.drive.path)
    return [name, " (", _("each of {count}", count=engine.units), ")"] if engine.units > 1 else name


def limit_table(result: Assessment, pen: Pen, *, for_approval: bool) -> Iterator[Block]:
    """A document `for_approval` needs the maker's rpm, and takes no estimate."""
    engines, language = limited_engines(pen.case), pen.language
    kind = pen.value(f"{FILE}.limiter") if pen.case.has_reserve else _("Permanent, not overridable")
    steps = (each for each in result.steps_for((q.P_ME, q.V_REF)) if each.value)
    rows: list[Fact] = [(label_at(f"{FILE}.limiter"), kind), *figures_with_symbols(steps, language, 4)]
    head = (None, _("Unlimited, kW"), _("Limited, kW"), _("Per cent"), _("Unlimited, rpm"), _("Limited, rpm"))
    cells = [_row(each, f"{FILE}.main_engines.{row}", pen, for_approval) for row, each in enumerate(engines)]
    yield Table(cells, (28, 15, 14, 12, 16, 15), head, "dense" if len(cells) > 4 else "columns", figures=range(1, 6))
    if not for_approval and any(each.estimated for each in engines):
        note = _(
            "≈ marks an estimate by the propeller law, for a fixed-pitch propeller. The maker sets the real figure."
        )
        yield Paragraph(note, "small")
    yield from facts(rows)
    untied = [] if result.conditions else result.notices_of(SPEED_NOT_TIED)
    warnings = dict.fromkeys(each.text for each in (*untied, *(each.fault for each in engines if each.fault)))
    yield from (Paragraph(each, "warning") for each in warnings)


def _row(engine: LimitedEngine, make: str, pen: Pen, for_approval: bool) -> list[Text]:
    number, field = pen.language.number, f"{make}.limited_rpm"
    limited: Text = number(engine.limited_rpm, 4) if engine.limited_rpm else Gap(field)
    if engine.fault:
        limited = Gap(field, fault=_("{value} ?", value=engine.limited_rpm))
    elif engine.estimated:
        limited = Gap(field) if for_approval else f"≈ {number(engine.limited_rpm or 0, 3)}"
    rpm: Text = number(engine.rpm, 4) if engine.rpm else Gap(f"{make}.rpm")
    if engine.drive is None and len(pen.case.drives) > 1:
        rpm = limited = ABSENT
    else:
        pen.printed.update(f"{make}.{key}" for key in ("rpm", "limited_rpm", "rpm_limit_kw"))
    share = pen.language.figure(engine.share_pct, 3)
    return [engine_name(engine), number(engine.rating), Styled("strong", number(engine.limit)), share, rpm, limited]
