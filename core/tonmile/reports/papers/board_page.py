"""The fleet in operation, on one page for a board."""

from collections.abc import Iterator
from datetime import date
from itertools import accumulate
from textwrap import wrap

from tonmile.fleet.overview import FleetShip, Overview
from tonmile.operation.standing import YearStanding
from tonmile.reports.charts.fleet_chart import letters_chart
from tonmile.reports.documents.model import Block, Document, Illustration, Paragraph, Styled, Table, Text
from tonmile.reports.papers import front
from tonmile.reports.papers.pen import ABSENT, Stationery
from tonmile.reports.wording.letters import LETTERS_KEY, marked_letter
from tonmile.reports.wording.rating import NOT_A_STATEMENT
from tonmile.working.language import Language
from tonmile.working.messages import Message, _

# What fits under a letterhead with a logo, in either language.
_MOST_LINES = 22
_ONE_LINE, _LONGEST_NAME = 14, 30
_PLANS = {"plan": _("Due"), "plan_likely": _("Likely"), "plan_unknown": _("Unknown")}


def board_page(fleet: Overview, today: date, stationery: Stationery) -> Document:
    language, title = stationery.language, _("The fleet's carbon intensity, {year}", year=fleet.year)
    ships, chart = fleet.worst_first, letters_chart(fleet, language)
    blocks: list[Block] = [
        Paragraph(title, "subtitle"),
        _headline(fleet),
        Paragraph([[each, " "] for each in _summary(fleet)]),
    ]
    blocks += [Illustration(chart)] if chart else []
    head: list[Text] = [_("Ship"), _("Attained"), _("Required"), *map(str, fleet.years), _("Log ends"), _("Plan")]
    widths = (23, 9, 9.5, *[5.7] * len(fleet.years), 12.5, 10.5)
    lines = accumulate(_lines_of(each, today) for each in ships)
    rows = [
        _row(each, fleet, today, language) for each, count in zip(ships, lines, strict=True) if count <= _MOST_LINES
    ]
    blocks.append(Table(rows, widths, head, "dense", range(1, len(head) - 2)))
    more = _(
        "The table has the {shown} ships that need attention first, of {count}.", shown=len(rows), count=len(ships)
    )
    notes = [
        *[more] * (len(ships) > len(rows)),
        _("The CII is in g CO₂/t·nm, or g CO₂/GT·nm. Plan means a plan of corrective actions."),
        LETTERS_KEY,
    ]
    blocks.append(Paragraph([[each, " "] for each in (*notes, NOT_A_STATEMENT)], "small"))
    return front.headed(stationery, [language.text(title)], [str(today)], blocks)


def _lines_of(ship: FleetShip, today: date) -> int:
    return max(len(wrap(ship.name[:_LONGEST_NAME], _ONE_LINE)), 1 + ship.is_late_with_plan(today))


def _headline(fleet: Overview) -> Table:
    counts, last = fleet.counts(fleet.year), max(fleet.years, default=fleet.year)
    figures = (
        (_("Rated A, B or C"), counts.total() - fleet.poor(fleet.year)),
        (_("Rated D or E"), fleet.poor(fleet.year)),
        (_("Corrective plans due"), fleet.with_plan("plan", "plan_likely")),
        (_("D or E in {year}, as they run now", year=last), fleet.poor(last)),
    )
    return Table(
        [[[Styled("small", label), "\n", Styled("large", str(count))] for label, count in figures]],
        (20, 20, 26, 34),
        style="box",
    )


def _summary(fleet: Overview) -> Iterator[Message]:
    found = [own for each in fleet.ships if (own := each.in_year(fleet.year)) and own.rating]
    if fleet.left_out:
        yield _(
            "These are {count} chosen ships, of {all}.", count=len(fleet.ships), all=len(fleet.ships) + fleet.left_out
        )
    else:
        yield _("Ships: {count}.", count=len(fleet.ships))
    for count, text in (
        (len(fleet.ships) - len(found), _("Without a letter for {year}: {count}.")),
        (sum(each.source == "to_date" for each in found), _("Rated on a part of {year}: {count}.")),
        (sum(each.source == "outlook" for each in found), _("With only an outlook for {year}: {count}.")),
        (sum(each.in_doubt for each in found), _("With points to check in the log: {count}.")),
        (fleet.with_plan("plan_unknown"), _("Lacking the earlier letters that decide on a plan: {count}.")),
    ):
        if count:
            yield text.given(count=count, year=fleet.year)
    if day := fleet.next_duty:
        yield _("The earliest open deadline is {day}.", day=day)


def _row(ship: FleetShip, fleet: Overview, today: date, language: Language) -> list[Text]:
    def letter(found: YearStanding | None) -> Text:
        if found is None:
            return ABSENT
        text = Styled("strong", marked_letter(found)) if found.year == fleet.year else marked_letter(found)
        return Styled("bad" if found.rating == "E" else "warn", text) if found.rating in ("D", "E") else text

    own, reaches = ship.in_year(fleet.year), ship.standing and ship.standing.reaches
    sent = _("Sent") if ship.standing and fleet.year in ship.standing.plans_sent else None
    figures = (own.attained, own.required) if own else (None, None)
    return [
        front.short(ship.name, _LONGEST_NAME),
        *(ABSENT if each is None else language.fixed(each, 3 if each < 100 else 1) for each in figures),
        *(letter(ship.in_year(year)) for year in fleet.years),
        str(reaches or ABSENT),
        _("Overdue") if ship.is_late_with_plan(today) else _PLANS.get(ship.plan, sent),
    ]
