"""A report that runs across New Year counts in each year by its share of the time."""

from collections.abc import Iterator, Sequence
from datetime import date
from math import ceil

from tonmile.operation.inputs import Burnt, Period
from tonmile.operation.rules.calendar import FEW_DAYS, SLACK_HOURS, PeriodRow, span_of, year_span
from tonmile.schema.model import M

# A longer period that is typed across New Year more likely has a wrong date.
LONGEST_DAYS = 92
_SHARED = (
    "distance_nm",
    "reefer_kwh",
    "reefer_days",
    "cooling_kwh",
    "discharge_kwh",
    "hours_under_way",
    "shore_power_kwh",
)
_AT_THE_END = ("stock_t", "bunkered_t")
_OF_A_FUEL = tuple(key for key in Burnt.declared if key.endswith("_t") and key not in _AT_THE_END)


def _share_of(record: M, keys: Sequence[str], share: float) -> M:
    return record.replaced(**{key: round(value * share, 6) for key in keys if (value := getattr(record, key))})


def share_of(period: Period, share: float) -> Period:
    """Gives this share of all that adds up over a period. Its dates stay."""
    return _share_of(period, _SHARED, share).replaced(
        legs=ceil(period.legs * share),
        fuels=[_share_of(each, _OF_A_FUEL, share) for each in period.fuels],
        by_note=[_share_of(each, ("consumed_t",), share) for each in period.by_note],
    )


def by_year(period: Period) -> Iterator[Period]:
    """The stock and the bunkers stay with the last part, which has the time of the report."""
    if period.start.year == period.end.year:
        yield period
        return
    span, has_times = span_of(period), bool(period.start_time or period.end_time)
    for year in range(period.start.year, period.end.year + 1):
        whole = year_span(year)
        hours = min(whole.end, span.end) - max(whole.start, span.start)
        if hours <= 0 and (span.hours > 0 or year < period.end.year):
            continue
        part = share_of(period, hours / span.hours if span.hours > 0 else 1)
        if year > period.start.year:
            part = part.replaced(start=date(year, 1, 1), start_time="00:00" if has_times else None)
        if year < period.end.year:
            part = part.replaced(end=date(year, 12, 31), end_time="24:00" if has_times else None)
        if whole.end < span.end:
            fuels = [each.replaced(**dict.fromkeys(_AT_THE_END)) for each in part.fuels if each.consumed_t]
            part = part.replaced(fuels=fuels, all_stock_t=None, all_bunkered_t=None)
        yield part


def is_only_an_edge(year: int, rows: Sequence[PeriodRow], years: Sequence[int]) -> bool:
    """Whether the log only just reaches into this year from the next or the last: by hours, or by days in port."""
    if len(rows) > 24 * FEW_DAYS:
        return False
    spans, whole = [span_of(period) for _row, period in rows], year_span(year)
    start, end = min(each.start for each in spans), max(each.end for each in spans)
    most = 24 if any(period.distance_nm for _row, period in rows) else 24 * FEW_DAYS
    leads_in = year + 1 in years and whole.end - end <= SLACK_HOURS and whole.end - start <= most
    leads_out = year - 1 in years and start - whole.start <= SLACK_HOURS and end - whole.start < most
    return leads_in or leads_out
