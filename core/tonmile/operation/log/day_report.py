"""A day's report as it is typed on board: by consumer, with the stock. Its totals are added up here."""

from collections.abc import Iterator, Sequence

from tonmile.operation.inputs import CONSUMERS, Burnt, Period
from tonmile.operation.rules.balance import LEAST_DELIVERY
from tonmile.operation.rules.calendar import overlaps, span_of
from tonmile.operation.rules.texts import BACKWARDS
from tonmile.operation.rules.totals import PATH
from tonmile.schema.errors import CaseError
from tonmile.ship.fuels import fuel_label
from tonmile.typed.drafts import Reader, Values
from tonmile.working.messages import Message, _
from tonmile.working.notices import Notice

ROW = f"{PATH}.0"
ALREADY_THERE = Notice.problem(
    "log_overlap", _("The log already has a report for this time, which ends on {day}. Correct that one in the table.")
)
NO_FUEL = Notice.problem("missing", _("Enter the fuel that was burnt, or 0 if none was."))
TOO_MANY_HOURS = Notice.problem("out_of_range", _("This report covers only {hours} hours."))
_STOCK_DIFFERS = _("{fuel}: the last stock, the bunkers and the consumption give {expected} t, and not {stock} t.")


def day_report(row: Values, kept: Sequence[Period]) -> Period:
    """Raises `CaseError`, with each problem at its field of a first row."""
    reader = Reader()
    data = reader.node(Period, row, f"{ROW}.")
    is_burnt = any(key in fuel for fuel in data.get("fuels", ()) for key in CONSUMERS.values())
    for fuel in data.get("fuels", ()):
        fuel["consumed_t"] = round(sum(max(fuel.get(key, 0), 0) for key in CONSUMERS.values()), 6)
    period = reader.record(Period, data, ROW)
    if problems := list(_problems(period, kept, is_burnt=is_burnt)):
        raise CaseError(*problems)
    filled = (each for each in period.fuels if each.consumed_t or each.bunkered_t or each.stock_t is not None)
    return period.replaced(fuels=list(filled))


def _problems(period: Period, kept: Sequence[Period], *, is_burnt: bool) -> Iterator[Notice]:
    span = span_of(period)
    if span.hours <= 0:
        yield BACKWARDS.at(f"{ROW}.end")
    elif clash := next((each for each in kept if _clash(each, period)), None):
        yield ALREADY_THERE.at(f"{ROW}.end", day=clash.end)
    elif (period.hours_under_way or 0) > span.hours + 1:
        yield TOO_MANY_HOURS.at(f"{ROW}.hours_under_way", hours=round(span.hours, 1))
    if not is_burnt:
        yield NO_FUEL.at(f"{ROW}.fuels")


def _clash(kept: Period, period: Period) -> bool:
    one, other = span_of(kept), span_of(period)
    return (one.start <= other.start and other.end <= one.end) or overlaps(*sorted((kept, period), key=span_of))


def remarks_on(period: Period, kept: Sequence[Period]) -> Iterator[Message]:
    """Says where its time or its stock does not follow from the reports before it."""
    if (hours := span_of(period).hours) > 1.5 * max([24, *(span_of(each).hours for each in kept[-10:])]):
        yield _("This report covers {days} days. Check its dates.", days=round(hours / 24, 1))
    start = span_of(period).start
    before = next((each for each in kept if span_of(each).end == start), None)
    last: dict[str, Burnt] = {each.fuel: each for each in before.fuels} if before else {}
    for fuel in period.fuels:
        if fuel.stock_t is not None and fuel.fuel in last and (opening := last[fuel.fuel].stock_t) is not None:
            expected = round(opening + (fuel.bunkered_t or 0) - fuel.consumed_t, 2)
            if abs(expected - fuel.stock_t) > LEAST_DELIVERY / 5:
                yield _STOCK_DIFFERS.given(fuel=fuel_label(fuel.fuel), expected=expected, stock=fuel.stock_t)
