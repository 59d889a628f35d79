"""One ship from case to result, with every step recorded. All that shows a result starts from an `Assessment`."""

from dataclasses import dataclass
from math import isfinite

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.filed import Filed
from tonmile.index.inputs.papers import NO_PAPERS, Papers
from tonmile.index.rules.attained.design import is_in_scope
from tonmile.index.rules.checks import plausibility
from tonmile.index.rules.checks.slipped_power import at_its_cause
from tonmile.index.rules.checks.unusual_values import unusual
from tonmile.index.rules.evaluation import Evaluation, evaluate
from tonmile.index.rules.required.minimum_power import MinimumPower
from tonmile.index.rules.required.requirement import Requirement
from tonmile.index.rules.texts import notices, refusals
from tonmile.index.rules.verdict.status import COMPLIANT, Status
from tonmile.schema.changes import changed
from tonmile.schema.editions import EDITIONS, NEWEST
from tonmile.schema.errors import CaseError
from tonmile.schema.survey import fields_of, missing, with_origins
from tonmile.ship.known_fuels import find_fuel
from tonmile.ship.particulars import Ship
from tonmile.working.conditions import Condition
from tonmile.working.record import Record, gravest_first
from tonmile.working.running import Recording

VALUE_KEYS = (
    "capacity", "p_me", "p_ae", "p_pti", "p_eff", "p_aeeff", "v_ref", "f_j", "f_i", "f_c", "f_l", "f_m", "f_dfgas",
)  # fmt: skip
_OUT_OF_SCOPE = notices.OUT_OF_SCOPE.at("propulsion")


@dataclass(frozen=True, eq=False)
class Assessment(Record):
    """`case` is as it was entered. A ship outside the guidelines has no `evaluation`."""

    case: Calculation
    papers: Papers
    evaluation: Evaluation | None

    def evaluated(self) -> Evaluation:
        """For what cannot be done without an index."""
        if self.evaluation is None:
            raise CaseError(refusals.NO_INDEX)
        return self.evaluation

    @property
    def filed(self) -> Filed:
        return Filed(self.case, self.papers)

    @property
    def status(self) -> Status:
        return self.evaluation.status if self.evaluation else "out_of_scope"

    @property
    def attained(self) -> float | None:
        return float(self.evaluation.attained.value) if self.evaluation else None

    @property
    def requirement(self) -> Requirement:
        return self.evaluation.required if self.evaluation else Requirement(None, reason=_OUT_OF_SCOPE)

    @property
    def required(self) -> float | None:
        return None if self.requirement.value is None else float(self.requirement.value)

    @property
    def compliant(self) -> bool | None:
        return COMPLIANT.get(self.status)

    @property
    def is_within(self) -> bool | None:
        """Whether the index is within the required value, with conditions or without. It is no verdict."""
        return None if self.required is None else self.status != "exceeds"

    @property
    def conditions(self) -> tuple[Condition, ...]:
        return self.evaluation.conditions if self.evaluation else ()

    @property
    def minimum_power(self) -> MinimumPower | None:
        return self.evaluation.minimum_power if self.evaluation else None

    @property
    def level_2(self) -> dict[str, float | None] | None:
        """The figures of the level 2 estimate, by their public keys."""
        found = self.evaluation and self.evaluation.level_2
        return found._asdict() if found else None

    @property
    def is_extrapolated(self) -> bool:
        return any(map(self.notices_of, notices.EXTRAPOLATIONS))

    @property
    def ship(self) -> Ship:
        """With its derived particulars."""
        return (self.evaluation.design.case if self.evaluation else self.case).ship

    @property
    def values(self) -> dict[str, float | None]:
        if self.evaluation is None:
            return dict.fromkeys(VALUE_KEYS)
        design, attained = self.evaluation.design, self.evaluation.attained
        powers = attained.p_me, attained.p_ae, attained.p_pti, attained.credits.p_eff, attained.credits.p_aeeff
        factors = attained.f_j, design.f_i, design.f_c, design.f_l, design.f_m, attained.f_dfgas
        found = zip(VALUE_KEYS, (design.capacity, *powers, attained.v_ref, *factors), strict=True)
        return {key: None if value is None else float(value) for key, value in found}


def assess(case: Calculation, papers: Papers = NO_PAPERS) -> Assessment:
    """Checks the inputs against their fields' declarations, and evaluates them. Bad input raises `CaseError`."""
    makes = papers.technical_file.main_engines if papers.technical_file else []
    case = changed(case, {"sources": papers.sources, "makes": makes})
    edition = EDITIONS[case.edition]
    if edition.index != case.index:
        raise CaseError(refusals.WRONG_GUIDELINES.at("guidelines", guidelines=NEWEST[case.index]))
    if not is_in_scope(case):
        return Assessment((), (_OUT_OF_SCOPE,), case, papers, None)
    fields = fields_of(case, papers)
    if problems := missing(fields):
        raise CaseError(*problems)

    w = Recording(edition.cite)
    try:
        evaluation = evaluate(with_origins(case), w, unusual(fields))
    except CaseError as error:
        raise CaseError(*(at_its_cause(each, case) for each in error.problems)) from None
    if not all(isfinite(step.value) for step in w.steps):
        raise CaseError(refusals.NOT_FINITE)
    for field in fields:
        # A fuel that no formula asked for must exist all the same.
        if field.entry.spec.more_choices == "own_fuels" and field.applies:
            find_fuel(evaluation.design.fuels, field.value, field.path)
    plausibility.check_derived(evaluation.design.case, w.steps, w)
    plausibility.check_fields(fields, w.inputs_used, case, w)
    return Assessment(tuple(w.steps), gravest_first(w.notices), case, papers, evaluation)
