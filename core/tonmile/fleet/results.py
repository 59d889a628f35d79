"""One result for each row, by the same rules as for a single ship."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any, Literal, NamedTuple

from tonmile.advice.quick_limit import overridable_limit
from tonmile.case.errors import CaseError, Problem, printable
from tonmile.case.model import Case
from tonmile.case.ship import ShipType
from tonmile.case.stand_ins import unchecked
from tonmile.fleet.cases import as_data, case_of
from tonmile.fleet.keys import OTHER_KEYS, key_of
from tonmile.fleet.table import Row, Table
from tonmile.rules.assessment import assess
from tonmile.rules.evaluation import Evaluation, Status, evaluate
from tonmile.rules.required.minimum_power import PowerStatus
from tonmile.rules.ship.capacity import BY_TONNAGE, size
from tonmile.rules.texts import notices
from tonmile.working.language import Language
from tonmile.working.messages import _
from tonmile.working.notices import Notice, Offer
from tonmile.working.running import Working

_AT_COLUMN, _AT_ROW = _("Row {row}, {column}: {cause}"), _("Row {row}: {cause}")


class ShipResult(NamedTuple):
    """The columns of the output. `size` is the deadweight, or the gross tonnage of a passenger or cruise ship."""

    name: str | None
    imo_number: str | None
    attained: float | None
    required: float | None
    compliant: bool | None
    max_limited_mcr_kw: int | None
    limit_status: str | None
    notices: str
    error: str | None
    status: Status | Literal["error"]
    margin_pct: float | None
    type: ShipType | None
    size: float | None
    row: int
    conditions: str
    minimum_power: PowerStatus | None


class _Codes(Working):
    """Keeps only the codes of the notices that a row reports."""

    def __init__(self) -> None:
        super().__init__()
        self.codes: list[str] = []

    def notice(self, notice: Notice, field: str | None = None, *offers: Offer, **values: object) -> None:
        if notice.level != "reading" and notice.code != notices.NO_EFFECT.code:
            self.codes.append(notice.code)


class Fleet:
    def __init__(self, table: Table, language: Language) -> None:
        self.table, self.language, self.index, self.w = table, language, table.choices.index, _Codes()

    def results(self) -> Iterator[list[ShipResult]]:
        """In batches, between which a caller can show progress or stop."""
        for rows in self.table.rows():
            yield list(map(self.result, rows))

    def case_data(self, number: int) -> dict[str, Any]:
        row = next(row for rows in self.table.rows(number) for row in rows if row.number == number)
        if row.trouble and row.trouble.problems:
            raise CaseError(Problem("bad_row", _("{cause}", cause=self._error(row, row.trouble.problems))))
        return case_of(row, self.index, as_data, [])

    def result(self, row: Row) -> ShipResult:
        codes = self.w.codes = []
        if trouble := row.trouble:
            if trouble.problems:
                return self._failed(row, trouble.problems)
            codes += trouble.codes
        try:
            return self._unrecorded(row) or self._recorded(row)
        except CaseError as error:
            return self._failed(row, [(_column_of(each.field, row), each) for each in error.problems])

    def _unrecorded(self, row: Row) -> ShipResult | None:
        """None leaves the row to `assess`, which knows what else such a ship needs, and words any error."""
        case: Case = case_of(row, self.index, unchecked, self.w.codes)
        ship = case.ship
        if case.propulsion != "diesel" or ship.displacement_t or ship.waterline_length_m:
            return None
        if notices.UNUSUAL.code in self.w.codes or (ship.type == "vehicle_carrier" and not ship.gross_tonnage):
            return None
        try:
            evaluation = evaluate(case, self.w)
        except CaseError:
            return None
        return self._result(row, case, evaluation)

    def _recorded(self, row: Row) -> ShipResult:
        self.w.codes = list(row.trouble.codes) if row.trouble else []
        found = assess(case_of(row, self.index, as_data, self.w.codes))
        for each in found.notices:
            self.w.notice(each)
        if found.evaluation:
            return self._result(row, found.case, found.evaluation)
        entered = found.ship.gross_tonnage if found.ship.type in BY_TONNAGE else found.ship.deadweight_t
        return _without_figures(row, found.status)._replace(notices=self._codes(), size=entered)

    def _result(self, row: Row, case: Case, evaluation: Evaluation) -> ShipResult:
        ship, required, margin = evaluation.design.case.ship, evaluation.required.value, evaluation.margin
        status, minimum, conditions = evaluation.status, evaluation.minimum_power, evaluation.conditions
        limit, limit_status = overridable_limit(case, evaluation) if case.is_eexi else (None, None)
        return ShipResult(
            ship.name,
            ship.imo_number,
            float(evaluation.attained.value),
            required and float(required),
            None if margin is None else status == "complies",
            limit,
            limit_status,
            self._codes(),
            None,
            status,
            None if margin is None else round(margin, 2),
            ship.type,
            float(size(ship)),
            row.number,
            " ".join(dict.fromkeys(each.code for each in conditions)) if conditions else "",
            minimum.status if minimum else None,
        )

    def _codes(self) -> str:
        return " ".join(dict.fromkeys(self.w.codes)) if self.w.codes else ""

    def _failed(self, row: Row, problems: list[tuple[str, Problem]]) -> ShipResult:
        return _without_figures(row, "error")._replace(error=self._error(row, problems))

    def _error(self, row: Row, problems: list[tuple[str, Problem]]) -> str:
        """Columns with the same cause are named together."""
        used, columns = self.table.used, defaultdict(list)
        for key, each in problems if problems[0][0] else problems[:1]:
            columns[self.language.text(each.text)].append(used[key].header or key if key in used else key)
        causes = (
            (_AT_COLUMN if any(names) else _AT_ROW).given(row=row.number, column=", ".join(names), cause=cause)
            for cause, names in columns.items()
        )
        return printable(" ".join(map(self.language.text, causes)))


def _column_of(field: str, row: Row) -> str:
    """Without V_ref, a fault in the speed lies with the trial, if there is one."""
    key, cells = key_of(field) or "", dict(zip(OTHER_KEYS, row.others, strict=True))
    if key == "v_ref_kn" and not cells[key] and cells["trial_speed_kn"]:
        return "trial_deadweight_t" if cells["trial_deadweight_t"] else "trial_speed_kn"
    return key


def _without_figures(row: Row, status: Status | Literal["error"]) -> ShipResult:
    name, number, ship_type = map(row.ship.get, ("name", "imo_number", "type"))
    return ShipResult(
        name, number, None, None, None, None, None, "", None, status, None, ship_type, None, row.number, "", None
    )
