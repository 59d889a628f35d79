"""Weighs each doubt against the verdict: is it confirmed, does the ship pass either way, or is it a condition?"""

from collections.abc import Mapping, Sequence
from math import inf, isclose
from typing import NamedTuple

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.texts import doubts, notices
from tonmile.index.rules.verdict.outcomes import Outcome, Variants
from tonmile.schema.placeholders import names_a_source
from tonmile.working.conditions import Condition
from tonmile.working.messages import Figure, _
from tonmile.working.notices import Notice, Offer
from tonmile.working.running import Working

_CHECK = _("Check this: {statement}")


class _Worst(NamedTuple):
    changes: Mapping[str, object]
    outcome: Outcome | None

    @property
    def excess(self) -> float:
        """The index as a multiple of the required one."""
        if self.outcome is None:
            return inf
        return self.outcome.attained.value / self.outcome.required if self.outcome.required else 0


def conditions_of(
    found: Sequence[Notice], variants: Variants, required: float | None, w: Working
) -> tuple[Condition, ...]:
    """A ship that does not pass has none, but a doubtful input still gets its warning."""
    passes = required is not None and variants.attained.value <= required
    conditions, harmless, warned = [], [], {(each.code, each.field) for each in w.notices}
    for doubt in _unconfirmed(found, variants.case, w):
        worst = _worst(doubt, variants) if passes else None
        if worst and worst.excess > 1:
            conditions.append(_condition(doubt, worst.outcome, variants))
            continue
        if doubt.kind == "input" and (doubt.code, doubt.field) not in warned:
            w.notice(doubt.saying(_CHECK.given(statement=doubt.text)))
        if worst and worst.outcome and required and worst.excess > variants.attained.value / required * (1 + 1e-9):
            harmless.append((doubt, worst))
            if doubt.code != doubts.READING.code:
                other = Figure(worst.outcome.attained.value, 4)
                w.notice(notices.EITHER_WAY, doubt.field, statement=doubt.text, other=other)
    if len({doubt.field for doubt, _outcome in harmless}) > 1 and not conditions:
        conditions += _together(harmless, variants)
    # The net of unusual values need not say again what a closer check has said.
    closer = {each.field for each in conditions if each.code != doubts.UNUSUAL.code}
    return tuple(each for each in conditions if each.code != doubts.UNUSUAL.code or each.field not in closer)


def _worst(doubt: Notice, variants: Variants) -> _Worst:
    """The likeliest way of failing, or else the way that comes nearest."""
    tried = [_Worst(changes, variants.estimate(changes)) for changes in doubt.otherwise] or [_Worst({}, None)]
    return next((each for each in tried if each.excess > 1), None) or max(tried, key=lambda each: each.excess)


def _condition(doubt: Notice, otherwise: Outcome | None, variants: Variants) -> Condition:
    """Where only the requirement moves, there is no other index to give."""
    if otherwise is None or isclose(otherwise.attained.value, variants.attained.value):
        return Condition(doubt, None)
    return Condition(doubt, float(otherwise.attained.value))


def _together(harmless: Sequence[tuple[Notice, _Worst]], variants: Variants) -> list[Condition]:
    changes = {path: value for _doubt, worst in harmless for path, value in worst.changes.items()}
    outcome = variants.estimate(changes)
    if outcome is None or outcome.required is None or outcome.meets():
        return []
    titles = tuple(dict.fromkeys(doubt.title for doubt, _outcome in harmless))
    offers = tuple(confirming(doubt, variants.case) for doubt, _outcome in harmless if doubt.confirmable)
    return [_condition(doubts.TOGETHER.at(harmless[0][0].field, *offers, titles=titles), outcome, variants)]


def confirming(doubt: Notice, case: Calculation) -> Offer:
    """Starts a confirmation, or renews one that has lapsed. Its source is for the user to name."""
    same = (row for row, each in enumerate(case.confirmations) if (each.code, each.field) == (doubt.code, doubt.field))
    row = next(same, len(case.confirmations))
    cells = {"code": doubt.code, "field": doubt.field, "value": doubt.value, "source": ""}
    return Offer(
        _("Confirm {title}…", title=doubt.title), {f"confirmations.{row}.{key}": text for key, text in cells.items()}
    )


def _unconfirmed(found: Sequence[Notice], case: Calculation, w: Working) -> Sequence[Notice]:
    left = list(found)
    for row, said in enumerate(case.confirmations):
        field, source = f"confirmations.{row}.source", (said.source or "").strip()
        about = [each for each in found if each.confirmable and (each.code, each.field) == (said.code, said.field)]
        doubt = next((each for each in about if each.value == (said.value or "")), None)
        if doubt is None:
            w.notice(notices.LAPSED if about else notices.NOT_NEEDED, field)
        elif not names_a_source(source):
            w.notice(notices.NO_SOURCE, field, statement=doubt.text)
        else:
            w.notice(notices.CONFIRMED, field, source=source, statement=doubt.text)
            left = [each for each in left if each is not doubt]
    return left
