"""One result for each row, by the same rules as for a single ship."""

from collections import defaultdict
from collections.abc import Iterator
from typing import Literal, NamedTuple

from tonmile.fleet.cases import as_data, case_of, is_outside
from tonmile.fleet.keys import KEYS, OTHER_KEYS, OUTSIDE, key_of
from tonmile.fleet.powers import TOTAL_OF
from tonmile.fleet.ship_list import Row, ShipList
from tonmile.index.advice.quick_limit import overridable_limit
from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.assessment import assess
from tonmile.index.rules.evaluation import Evaluation, evaluate
from tonmile.index.rules.required.minimum_power import PowerStatus
from tonmile.index.rules.texts import notices
from tonmile.index.rules.verdict.status import COMPLIANT, Status
from tonmile.schema.errors import UNUSUAL, CaseError
from tonmile.schema.model import as_record
from tonmile.schema.parsing import parse_part
from tonmile.schema.survey import missing, survey
from tonmile.ship.particulars import ShipType
from tonmile.ship.size import BY_TONNAGE, size
from tonmile.working.language import Language
from tonmile.working.messages import _
from tonmile.working.notices import Notice, Offer, printable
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
    limit_with_sfc_rise_kw: int | None = None


class _Codes(Working):
    """Keeps only the codes of the notices that a row reports."""

    def __init__(self) -> None:
        super().__init__()
        self.codes: list[str] = []

    def notice(self, notice: Notice, field: str | None = None, *offers: Offer, **values: object) -> None:
        if notice.level != "reading" and notice.code != notices.NO_EFFECT.code:
            self.codes.append(notice.code)


class Fleet:
    def __init__(self, table: ShipList, language: Language) -> None:
        self.table, self.language, self.index, self.w = table, language, table.index, _Codes()

    def results(self) -> Iterator[list[ShipResult]]:
        """In batches, between which a caller can show progress or stop."""
        for rows in self.table.rows():
            yield list(map(self.result, rows))

    def result(self, row: Row) -> ShipResult:
        codes = self.w.codes = []
        trouble = row.trouble
        if is_outside(row) and not (trouble and any(not key for key, _problem in trouble.problems)):
            size = row.ship.get("gross_tonnage" if row.ship["type"] in BY_TONNAGE else "deadweight_t")
            return _without_figures(row, "out_of_scope")._replace(notices=notices.OUT_OF_SCOPE.code, size=size)
        if trouble:
            if trouble.problems:
                return self._failed(row, trouble.problems)
            codes += trouble.codes
        gaps: list[Notice] = []
        case: Calculation = case_of(row, self.index, as_record, codes, gaps)
        if gaps:
            return self._failed(row, [])
        try:
            return self._unrecorded(row, case) or self._recorded(row)
        except CaseError as error:
            return self._failed(row, [(_column_of(each.path, row), each) for each in error.problems])

    def _unrecorded(self, row: Row, case: Calculation) -> ShipResult | None:
        """None leaves the row to `assess`, which knows what else such a ship needs, and words any error."""
        ship = case.ship
        if case.propulsion != "diesel" or ship.displacement_t or ship.waterline_length_m:
            return None
        if UNUSUAL.code in self.w.codes or (ship.type == "vehicle_carrier" and not ship.gross_tonnage):
            return None
        try:
            evaluation = evaluate(case, self.w)
        except CaseError:
            return None
        return self._result(row, case, evaluation)

    def _recorded(self, row: Row) -> ShipResult:
        self.w.codes = list(row.trouble.codes) if row.trouble else []
        found = assess(parse_part(Calculation, case_of(row, self.index, as_data, self.w.codes, [])))
        for each in found.notices:
            self.w.notice(each)
        assert found.evaluation
        return self._result(row, found.case, found.evaluation)

    def _result(self, row: Row, case: Calculation, evaluation: Evaluation) -> ShipResult:
        ship, required, margin = evaluation.design.case.ship, evaluation.required.value, evaluation.margin
        status, minimum, conditions = evaluation.status, evaluation.minimum_power, evaluation.conditions
        limit, limit_status, lower = overridable_limit(case, evaluation) if case.is_eexi else (None, None, None)
        return ShipResult(
            ship.name,
            ship.imo_number,
            float(evaluation.attained.value),
            required and float(required),
            COMPLIANT.get(status),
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
            lower,
        )

    def _codes(self) -> str:
        return " ".join(dict.fromkeys(self.w.codes)) if self.w.codes else ""

    def _failed(self, row: Row, problems: list[tuple[str, Notice]]) -> ShipResult:
        """Names also all that the row lacks, unless its cells may have shifted."""
        if all(key for key, _problem in problems):
            named = {TOTAL_OF.get(key, key) for key, _problem in problems}
            if "engine_count" in named:
                named.add("mcr_kw")
            problems = [*problems, *(each for each in self._gaps(row).items() if each[0] not in named)]
        return _without_figures(row, "error")._replace(error=self._error(row, problems))

    def _gaps(self, row: Row) -> dict[str, Notice]:
        gaps: list[Notice] = []
        data = case_of(row, self.index, as_data, [], gaps)
        found = {each.field: each for each in gaps}
        lacking = {_column_of(each.path, row): each for each in missing(survey(data, Calculation))}
        if row.ship["type"] is None:
            lacking = {key: each for key, each in lacking.items() if key == "deadweight_t"}
        elif "trial_speed_kn" in found:
            lacking.pop("v_ref_kn", None)
        return {key: (lacking | found)[key] for key in KEYS if key in lacking or key in found}

    def _error(self, row: Row, problems: list[tuple[str, Notice]]) -> str:
        """Columns with the same cause are named together."""
        used, columns = self.table.used, defaultdict(list)
        for key, each in problems if problems[0][0] else problems[:1]:
            column = used.get(key) or next((used[other] for other in used if TOTAL_OF.get(other) == key), None)
            columns[self.language.text(each.text)].append(self.language.text(column.title) if column else key)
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
    ship_type = None if ship_type == OUTSIDE else ship_type
    return ShipResult(
        name, number, None, None, None, None, None, "", None, status, None, ship_type, None, row.number, "", None
    )
