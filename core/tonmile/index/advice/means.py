"""One SFC and one C_F for a ship's main or auxiliary engines, as a technical file prints them."""

from tonmile.index.rules.assessment import Assessment
from tonmile.ship import glossary as q
from tonmile.working.formula import Quantity
from tonmile.working.steps import Scope, Step


def engine_steps(result: Assessment, kind: Scope, quantity: Quantity) -> list[tuple[float, Step]]:
    """Each engine's figure after its weight. For a dual-fuel engine it is that of the gas."""
    found = []
    for row, engine in enumerate(getattr(result.case, kind.path)):
        part = kind.row(row)
        if step := result.step(quantity, part, q.GAS_MODE) or result.step(quantity, part):
            power = result.step(q.P_ENGINE, part)
            found.append((power.value if power else engine.count * (engine.mcr_kw or 1), step))
    return found or [(1.0, step) for step in result.steps_for([quantity], kind)]


def engine_mean(result: Assessment, kind: Scope, quantity: Quantity) -> float | None:
    """Weighted by power."""
    steps = engine_steps(result, kind, quantity)
    return (
        sum(weight * step.value for weight, step in steps) / sum(weight for weight, _step in steps) if steps else None
    )
