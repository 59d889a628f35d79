"""Formula 2.1 in one piece, put together from the formulas of its terms."""

from collections.abc import Sequence

from tonmile.index.rules.attained import credits, index
from tonmile.index.rules.fuel.emission_rates import gas_primary, gas_with_pilot, single_fuel
from tonmile.reports.formulas.lines import leaf
from tonmile.reports.formulas.notation import Stack
from tonmile.reports.formulas.width import width_of
from tonmile.ship import glossary as q
from tonmile.working.expression import Application, Expression, Number, Symbol, apply, trace
from tonmile.working.formula import Formula
from tonmile.working.language import Language
from tonmile.working.record import Record
from tonmile.working.steps import Step, Traced

ROW_WIDTH = 62
# In the order of the printed formula. A ship without a term still shows it, as zero.
_TERMS: tuple[Formula[...], ...] = (
    index.main_engines, index.auxiliaries, index.shaft_motors, credits.electrical_credit, credits.mechanical_credit,
)  # fmt: skip
_RATE_ME, _RATE_AE = (trace(single_fuel.function, (Symbol(f"C_F{of}"), Symbol(f"SFC_{of}"))) for of in ("ME", "AE"))
_PRINTED = {
    "e_ME": _RATE_ME,
    "e_AE": _RATE_AE,
    "e_eff": _RATE_ME,
    **{name: apply("sum", Symbol("f_eff", indexed=True) * Symbol(name, indexed=True)) for name in ("P_eff", "P_AEeff")},
}


def whole_index(result: Record, language: Language) -> list[Expression]:
    """In symbols, then with numbers."""
    work = result.step(q.WORK)
    assert work
    symbols, numbers = [], []
    for general in _TERMS:
        step = result.step(general.quantity)
        sign, term = _signed(_in_symbols(step.formula if step else general))
        symbols.append((sign, term))
        numbers.append(_signed(step.expression(_number)) if step else (sign, Number(0)))
    return [
        trace(index.index.function, ([_stack(terms, language)], below))
        for terms, below in ((symbols, _in_symbols(work.formula)), (numbers, work.expression(leaf)))
    ]


def mean_rates(result: Record) -> list[Step]:
    """The products C_F × SFC that stand in the formula as one figure, since they are means."""
    operands = (value for step in result.steps_for(each.quantity for each in _TERMS) for value in step.operands())
    rates = (_rate_behind(value) for name, value in operands if name.startswith("e_"))
    return [each for each in dict.fromkeys(rates) if each and each.formula not in (single_fuel, gas_with_pilot)]


def _in_symbols(formula: Formula[...]) -> Expression:
    return trace(formula.function, (_PRINTED.get(name) or Symbol(name) for name in formula.parameters))


def _rate_behind(value: float) -> Step | None:
    step = value.origin if isinstance(value, Traced) and isinstance(value.origin, Step) else None
    if step and (step.formula is gas_primary or (step.formula.quantity in (q.RATE_ME, q.RATE_AE) and _is_one(step))):
        return _rate_behind(list(step.operands())[-1][1])
    return step


def _is_one(mean: Step) -> bool:
    return all(isinstance(each, Sequence) and len(each) == 1 for each in mean.arguments)


def _number(value: float) -> Expression:
    rate = _rate_behind(value)
    return rate.expression(leaf) if rate and rate.formula in (single_fuel, gas_with_pilot) else leaf(value)


def _signed(term: Expression) -> tuple[str, Expression]:
    if isinstance(term, Application) and term.operator == "*":
        first, second = term.operands
        if isinstance(first, Application) and first.operator == "neg":
            return "-", first.operands[0] * second
    return "+", term


def _stack(terms: Sequence[tuple[str, Expression]], language: Language) -> Stack:
    parts = [part for sign, term in terms for part in _summands(sign, term)]
    rows = [[("", parts[0][1])]]
    for part in parts[1:]:
        if width_of(Stack(((*rows[-1], part),)), language) > ROW_WIDTH:
            rows.append([])
        rows[-1].append(part)
    return Stack(tuple(map(tuple, rows)))


def _summands(sign: str, term: Expression) -> list[tuple[str, Expression]]:
    if isinstance(term, Application) and term.operator == "+":
        return [(sign, each) for each in term.operands]
    return [(sign, term)]
