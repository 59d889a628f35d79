"""The DCS reports of any number of ships as one workbook. A cell that has a gap is empty, and a sheet lists those."""

from collections.abc import Iterator, Sequence
from datetime import date

from tonmile.operation.dcs import Split
from tonmile.operation.inputs import CONSUMERS
from tonmile.operation.rules import texts as t
from tonmile.reports.documents.model import Gap
from tonmile.reports.formulas.lines import label_of
from tonmile.reports.papers import front
from tonmile.reports.papers.dcs.items import DcsItems, Item
from tonmile.reports.papers.dcs.report import COMPANYS_REPORT
from tonmile.reports.papers.pen import label_at
from tonmile.reports.papers.rating_report import correction_steps
from tonmile.reports.wording.log_totals import consumer_label
from tonmile.reports.wording.rating import doubt_text
from tonmile.ship.fuels import fuel_label
from tonmile.tables.writer import Cell, sheets_bytes
from tonmile.working.language import Language
from tonmile.working.messages import Message, _

# By title, each with its headers as its first row.
Sheets = dict[str, list[list[Cell]]]
_MOST_DOUBTS = 50


def dcs_sheets(items: DcsItems) -> Sheets:
    language, report, ship = items.stationery.language, items.report, items.ship
    say = language.write
    own = [*items.of_ship(), *items.of_operation(), *items.of_rating()]
    typed = tuple(each.label for each in own if each.is_typed) or None
    state = front.DRAFT if items.gaps else _("Check the log") if report.year.doubts else _("Nothing is missing.")
    own[2:2] = [Item(_("Year"), report.year.year), Item(_("State"), state)]
    own.append(Item(_("Entered by the company"), typed and say(typed)))
    identity = [Item(_("Name"), ship.name), Item(_("IMO number"), ship.imo_number), Item(_("First day"), report.first)]
    tables = {
        _("Reports"): [own],
        _("Fuel"): [[*identity, *each] for each in _fuels(items)],
        _("Corrections"): [[*identity, *each] for each in _corrections(items)],
        _("Gaps and remarks"): [[*identity, *each] for each in _remarks(items)],
    }
    return {
        say(title): [
            [_header(each, language) for each in rows[0]],
            *([_cell(each, language) for each in row] for row in rows),
        ]
        for title, rows in tables.items()
        if rows
    }


def dcs_workbook(reports: Sequence[Sheets], language: Language, left_out: Sequence[tuple[str, str]] = ()) -> bytes:
    """`left_out` has the name of each ship that has no report, and why."""
    titles = map(language.text, (_("Reports"), _("Fuel"), _("Corrections"), _("Gaps and remarks")))
    joined: Sheets = {title: [] for title in titles}
    for title, (headers, *rows) in (each for sheets in reports for each in sheets.items()):
        joined[title] += rows if joined[title] else [headers, *rows]
    if left_out:
        head = language.text(_("Name")), language.text(_("Reason"))
        joined[language.text(_("Ships left out"))] = [[name, why] for name, why in (head, *left_out)]
    joined[language.text(_("About"))] = [[language.text(_("DCS report"))], [language.text(COMPANYS_REPORT)]]
    return sheets_bytes({title: rows for title, rows in joined.items() if rows})


def _header(item: Item, language: Language) -> Cell:
    """The indicators' units go by the ship's type, so their headers must hold for every type."""
    unit = "g CO₂/…·nm" if item.decimals == 3 else item.unit
    return ", ".join(filter(None, (language.text(item.label), unit)))


def _cell(item: Item, language: Language) -> Cell:
    value = item.value
    if isinstance(value, Message):
        return language.text(value)
    if isinstance(value, float):
        return round(value, 6)
    return value if isinstance(value, str | int | date) else None


def _fuels(items: DcsItems) -> Iterator[list[Item]]:
    def columns(split: Split, of: Message) -> Iterator[Item]:
        for name in CONSUMERS:
            label = Message("{whole} › {part}").given(whole=of, part=consumer_label(name))
            yield Item(label, None if split.tonnes is None else float(split.tonnes.get(name, 0)), "t")

    stopped = _("Not under way")
    for fuel in items.report.fuels:
        is_typed = "typed" in (fuel.by_consumer.origin, fuel.not_under_way.origin)
        yield [
            Item(_("Fuel"), fuel_label(fuel.name)),
            Item(t.BURNT.label, fuel.tonnes, "t"),
            Item(Message("CF"), fuel.c_f),
            Item(label_at("dcs.method"), items.method_of(fuel)),
            *columns(fuel.by_consumer, t.BURNT.label),
            Item(stopped, fuel.not_under_way.total, "t"),
            *columns(fuel.not_under_way, stopped),
            Item(_("Entered by the company"), label_at(f"{items.report.path}.by_consumer") if is_typed else None),
        ]


def _corrections(items: DcsItems) -> Iterator[list[Item]]:
    year = items.report.year
    for step in correction_steps(items.service.ratings.working(year)) if year.outcome.required else ():
        yield [
            Item(_("Parameter"), label_of(step)),
            Item(_("Symbol"), step.symbol),
            Item(_("Value"), float(step.value)),
            Item(_("Unit"), step.unit),
            Item(_("Paragraph"), step.citation),
        ]


def _remarks(items: DcsItems) -> Iterator[list[Item]]:
    def of_gap(gap: Gap) -> Message:
        return Message("{whole}: {part}").given(whole=gap.label, part=gap.fault or _("Not provided"))

    doubts = items.report.year.doubts
    more = [_("And {count} more.", count=len(doubts) - _MOST_DOUBTS)] if doubts[_MOST_DOUBTS:] else []
    for line in (*map(of_gap, items.gaps), *items.remarks(), *map(doubt_text, doubts[:_MOST_DOUBTS]), *more):
        yield [Item(_("Gap or remark"), line)]
