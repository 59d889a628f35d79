"""One result for each row, by the same rules as for a single ship."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Any, NamedTuple

from tonmile.advice.limit import find_limit
from tonmile.advice.quick_limit import quick_limit
from tonmile.case.errors import CaseError, Problem, printable
from tonmile.case.model import Case
from tonmile.fleet.cases import as_data, case_of, unchecked
from tonmile.fleet.keys import OTHER_KEYS, key_of
from tonmile.fleet.table import Row, Table
from tonmile.rules.assessment import calculate, status_of
from tonmile.rules.attained.design import design_of
from tonmile.rules.attained.index import attained_at
from tonmile.rules.checks import cautions, plausibility
from tonmile.rules.required.minimum_power import check_minimum_power
from tonmile.rules.required.requirement import exemption, margin, requirement
from tonmile.rules.ship.capacity import BY_TONNAGE
from tonmile.rules.ship.limits import setting_of
from tonmile.working.language import Language
from tonmile.working.messages import _
from tonmile.working.notices import Notice, Offer
from tonmile.working.steps import Working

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
    status: str
    margin_pct: float | None
    type: str | None
    size: float | None
    row: int


class _Codes(Working):
    """Keeps only the codes of notices."""

    def __init__(self) -> None:
        super().__init__()
        self.codes: list[str] = []

    def notice(self, notice: Notice, field: str | None = None, *offers: Offer, **values: object) -> None:
        if notice.level != "reading":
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
        data: dict[str, Any] = case_of(row, self.index, as_data, [])
        return data

    def result(self, row: Row) -> ShipResult:
        codes = self.w.codes = []
        if trouble := row.trouble:
            if trouble.problems:
                return self._failed(row, trouble.problems)
            codes += trouble.codes
        try:
            return self._quickly(row, codes) or self._in_full(row)
        except CaseError as error:
            return self._failed(row, [(_column_of(each.field, row), each) for each in error.problems])

    def _quickly(self, row: Row, codes: list[str]) -> ShipResult | None:
        """None leaves the row to the full calculation, which also words any error."""
        case, w = case_of(row, self.index, unchecked, codes), self.w
        ship = case.ship
        if case.propulsion != "diesel" or ship.displacement_t or ship.waterline_length_m:
            return None
        if ship.type == "vehicle_carrier" and not ship.gross_tonnage:
            return None
        try:
            setting, design = setting_of(case), design_of(case, w)
            attained, required = attained_at(design, setting, w), requirement(case, w)
        except (CaseError, ArithmeticError):
            return None
        limit = limit_status = None
        value, target = attained.value, required.value
        if self.index == "eexi":
            if setting.overridable[0] is not None:
                cautions.check_setting(design, setting, attained, w)
            elif target is None or value <= target:
                limit_status = "not_needed"
            elif limit := quick_limit(design, attained, target):
                limit_status = "estimated" if case.speed.method == "given" else "found"
            if limit_status is None:
                found = find_limit(Case.model_validate(case_of(row, self.index, as_data, [])), attained, target)
                limit, limit_status = found.kw, found.status
        elif not exemption(case):
            check_minimum_power(design, w)
        if required.reason:
            codes.append(required.reason.code)
        plausibility.check_ship(design, attained, w)
        size = ship.gross_tonnage if ship.type in BY_TONNAGE else ship.deadweight_t
        return _result(row, value, target, status_of(value, required), limit, limit_status, codes, size)

    def _in_full(self, row: Row) -> ShipResult:
        codes = list(row.trouble.codes) if row.trouble else []
        result = calculate(case_of(row, self.index, as_data, codes))
        codes += (each.code for each in result.notices if each.level != "reading" and each.code != "no_effect")
        found = (
            find_limit(result._case, result._attained, result.required)
            if result._attained and self.index == "eexi"
            else None
        )
        ship = result._ship
        size = ship.gross_tonnage if ship.type in BY_TONNAGE else ship.deadweight_t
        limit, limit_status = (found.kw, found.status) if found else (None, None)
        return _result(
            row, result.attained, result.required, result.status, limit, limit_status, codes, size and float(size)
        )

    def _failed(self, row: Row, problems: list[tuple[str, Problem]]) -> ShipResult:
        return _result(row, None, None, "error", None, None, [], None)._replace(error=self._error(row, problems))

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


def _result(
    row: Row,
    attained: float | None,
    required: float | None,
    status: str,
    limit: int | None,
    limit_status: str | None,
    codes: list[str],
    size: float | None,
) -> ShipResult:
    ship, judged = row.ship, attained is not None and required is not None
    return ShipResult._make(
        (
            ship.get("name"),
            ship.get("imo_number"),
            attained,
            required,
            status == "complies" if judged else None,
            limit,
            limit_status,
            " ".join(dict.fromkeys(codes)) if codes else "",
            None,
            status,
            round(margin.function(required, attained), 2) if required and attained is not None else None,
            ship["type"],
            size,
            row.number,
        )
    )
