"""A log's totals and its fuel balance in words, for the terminal and the page."""

from collections.abc import Mapping

from tonmile.operation.inputs import CONSUMERS, Burnt
from tonmile.operation.log.fuel_names import UNNAMED
from tonmile.operation.log.summary import LoggedYear
from tonmile.operation.rules.balance import Balance
from tonmile.schema.fields import entries
from tonmile.ship.fuels import fuel_label
from tonmile.working.messages import Message, _

_TONNES = Message("{name} {tonnes} t")


def fuel_title(name: str) -> Message | str:
    """The name may still be a word of the log."""
    return _("Fuel that is not named") if name == UNNAMED else fuel_label(name)


def consumer_label(name: str) -> Message:
    return entries(Burnt)[CONSUMERS[name]].spec.label


def tonnes_by_fuel(fuels: Mapping[str, float]) -> tuple[Message, ...]:
    return tuple(_TONNES.given(name=fuel_title(name), tonnes=round(mass, 2)) for name, mass in fuels.items())


def year_line(year: LoggedYear) -> Message:
    return _(
        "{year}: {days} days, {distance} nm, {fuels}.",
        year=str(year.year),
        days=float(year.days),
        distance=round(year.sums.distance, 1),
        fuels=tonnes_by_fuel(year.fuels) or "0 t",
    )


def balance_line(balance: Balance) -> Message:
    figures = {key: round(float(getattr(balance, key)), 1) for key in ("opening", "bunkered", "burnt", "closing")}
    return _(
        "{year}, {fuel}: {opening} t on board, {bunkered} t bunkered, {burnt} t burnt, {closing} t left. {outcome}",
        year=str(balance.year),
        fuel=balance.label,
        outcome=_("It balances.")
        if balance.balances
        else _("It is out by {tonnes} t.", tonnes=round(abs(balance.missing), 1)),
        **figures,
    )
