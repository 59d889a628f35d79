"""The items of a DCS report, each with its label and its value or its gap. The document and the workbook share them."""

from collections.abc import Iterator
from datetime import date
from functools import cached_property
from typing import NamedTuple

from tonmile.joint.service import Service
from tonmile.operation.dcs import PASSENGERS, DcsReport, FuelLine, Split, Total
from tonmile.operation.rules import texts as t
from tonmile.operation.rules.attained import BY_TONNAGE
from tonmile.operation.rules.required import LINES
from tonmile.operation.rules.totals import PATH as LOG
from tonmile.operation.yearly import METHODS, ReportDetails, Technologies
from tonmile.reports.documents.model import Gap
from tonmile.reports.papers.pen import Stationery, label_at
from tonmile.schema.fields import entries
from tonmile.ship.fuels import fuel_label
from tonmile.ship.particulars import ICE_CLASSES, SHIP_TYPES
from tonmile.working.messages import Message, _

NOT_APPLICABLE = _("Not applicable")
_GRAMS = "g CO₂/t·nm"
Value = str | float | date | Message | Gap | None


class Item(NamedTuple):
    """An item without a value is left out of the document. One that `is_typed` did not come from the log."""

    label: Message
    value: Value
    unit: str = ""
    decimals: int | None = None
    is_typed: bool = False


class DcsItems:
    def __init__(self, service: Service, report: DcsReport, stationery: Stationery) -> None:
        self.service, self.report, self.stationery = service, report, stationery
        self.ship = service.ratings.ship

    @property
    def new_details(self) -> dict[str, str]:
        """What the form needs before a field of this report can be shown."""
        return {f"{self.report.path}.year": str(self.report.year.year)} if self.report.is_new else {}

    def _asked(self, path: str, value: Value, unit: str = "") -> Item:
        return Item(label_at(path), value or Gap(path, label_at(path)), unit)

    def of_ship(self) -> Iterator[Item]:
        service, ship, dcs = self.service, self.ship, self.service.dcs
        yield self._asked("ship.name", ship.name)
        yield self._asked("ship.imo_number", ship.imo_number)
        details = self.report.details
        yield self._asked("dcs.company", details.company or dcs.company or self.stationery.letterhead.firm)
        yield Item(label_at("dcs.flag_state"), self._flag())
        yield self._asked("ship.type", SHIP_TYPES[ship.type].label)
        yield self._asked("ship.gross_tonnage", ship.gross_tonnage)
        yield self._asked("dcs.net_tonnage", dcs.net_tonnage)
        yield self._asked("ship.deadweight_t", ship.deadweight_t, "t")
        yield self._asked("dcs.main_engines_kw", service.main_engines_kw, "kW")
        auxiliary = "dcs.auxiliary_engines_kw"
        yield Item(
            label_at(auxiliary), Gap(auxiliary) if dcs.auxiliary_engines_kw is None else dcs.auxiliary_engines_kw, "kW"
        )
        for label, key, lacks in (
            (_("Attained EEDI"), "eedi", service.lacks_eedi),
            (_("Attained EEXI"), "eexi", not dcs.no_eexi and ship.type in LINES),
        ):
            otherwise = Gap(f"approved.{key}", label_at(f"approved.{key}")) if lacks else NOT_APPLICABLE
            yield Item(label, getattr(service.approved, key) or otherwise, _GRAMS)
        yield Item(_("Ice class"), ICE_CLASSES[ship.ice_class].label if ship.ice_class else _("No ice class"))
        yield Item(label_at("dcs.technologies"), self._technologies())

    def _flag(self) -> Value:
        """The ship's flag and company are those of today. What they were before a change must be said."""
        report = self.report
        if report.is_followed and not (report.details.flag_state or report.details.company):
            return Gap(f"{report.path}.flag_state", _("The flag, or the company, before the change"))
        return report.details.flag_state or self.service.dcs.flag_state

    def _technologies(self) -> Value:
        given = self.service.dcs.technologies or Technologies()
        if given.none:
            return _("None on board")
        if kinds := [key.upper().replace("_", "-") for key, is_fitted in vars(given).items() if is_fitted]:
            return _("Categories of MEPC.1/Circ.896: {names}", names=", ".join(kinds))
        return Gap("dcs.technologies.none", label_at("dcs.technologies")) if self.report.is_amended else None

    def of_operation(self) -> Iterator[Item]:
        report = self.report
        yield Item(_("First day"), report.first)
        yield Item(_("Last day"), report.last)
        yield Item(_("Distance travelled"), report.distance, "nm", 1)
        for key, total in report.totals.items():
            spec = entries(ReportDetails)[key].spec
            decimals = 1 if spec.unit in ("h", "nm") else 0
            yield Item(spec.label, self._total(key, total), spec.unit, decimals, total.origin == "typed")
        yield Item(t.CO2.label, report.co2, "t", 2)

    def _total(self, key: str, total: Total) -> Value:
        if total.value is not None or not total.is_asked:
            return total.value
        path = f"{self.report.path}.{key}"
        if total.origin == "log":
            return Gap(LOG, label_at(path), total.fault)
        return Gap(path, label_at(path), total.fault, changes=self.new_details)

    def of_rating(self) -> Iterator[Item]:
        report, outcome = self.report, self.report.year.outcome
        by_tonnage = self.ship.type in BY_TONNAGE
        unit, is_rated = "g CO₂/GT·nm" if by_tonnage else _GRAMS, outcome.required is not None
        yield Item(_("Carbon intensity indicator"), ("cgDIST" if by_tonnage else "AER") if is_rated else NOT_APPLICABLE)
        yield Item(_("Required CII"), outcome.required and outcome.required.value, unit, 3)
        yield Item(_("Attained CII before corrections"), outcome.attained.uncorrected if is_rated else None, unit, 3)
        yield Item(_("Attained CII"), outcome.attained.value if is_rated else None, unit, 3)
        is_whole = report.year.coverage.counts or not outcome.rating
        yield Item(_("Rating"), outcome.rating if is_whole else _("{letter} to date", letter=outcome.rating))
        yield Item(Message("EEOI"), report.eeoi, "g CO₂/pax·nm" if report.work_key == PASSENGERS else _GRAMS, 3)
        yield Item(Message("EEPI"), report.eepi, unit, 3)

    def method_of(self, fuel: FuelLine) -> Message | Gap:
        return METHODS[fuel.method].label if fuel.method else Gap("dcs.method", label_at("dcs.method"))

    def split_gap(self, fuel: FuelLine, key: str) -> Gap | None:
        """`key` is `by_consumer` or `not_under_way`."""
        split: Split = getattr(fuel, key)
        if split.tonnes is not None or not (self.report.is_amended or split.fault):
            return None
        table = f"{self.report.path}.{key}"
        lacking = [each for each in self.report.fuels if getattr(each, key).origin == "none"]
        rows = {f"{table}.{getattr(each, key).row}.fuel": each.name for each in lacking}
        label = Message("{whole} › {part}").given(whole=label_at(table), part=fuel_label(fuel.name))
        return Gap(f"{table}.{split.row}.main_engines_t", label, split.fault, changes=self.new_details | rows)

    @property
    def log_gap(self) -> Gap | None:
        """Noon reports stop half a day short of the year's end, which is said, but is no gap."""
        days = round(self.report.missing_hours / 24, 1)
        fault = _("The log lacks {days} days of this period, so the totals are too low.", days=days)
        return Gap(LOG, _("The missing days of the log"), fault) if days > 1 else None

    @property
    def typed_gap(self) -> Gap | None:
        if not (report := self.report).outdates_typed:
            return None
        fault = _("They were typed when this report had {then} nm, and it now has {now} nm.")
        fault = fault.given(then=float(report.details.typed_for_nm or 0), now=float(round(report.distance, 1)))
        return Gap(report.typed_paths[0], _("The typed figures for this period"), fault)

    @cached_property
    def gaps(self) -> list[Gap]:
        """Each once, with its label."""
        found: list[object] = [self.log_gap, self.typed_gap]
        found += (each.value for each in (*self.of_ship(), *self.of_operation()))
        for fuel in self.report.fuels:
            found += (self.method_of(fuel), self.split_gap(fuel, "by_consumer"), self.split_gap(fuel, "not_under_way"))
        gaps = (each for each in found if isinstance(each, Gap))
        return list({(each.field, each.label): each.labelled() for each in gaps}.values())

    def remarks(self) -> Iterator[Message]:
        """What the reader must know about the period."""
        report = self.report
        if report.is_part:
            yield _(
                "The totals are for this part of the year. The CII and the rating are for all of it that the log has."
            )
        if report.is_cut:
            yield _("A report that runs across the first or the last day is divided by time.")
        if report.missing_hours and not self.log_gap:
            yield _("The log lacks {hours} hours of this period.", hours=round(report.missing_hours))
