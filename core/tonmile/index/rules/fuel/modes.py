"""Each engine on liquid fuel and on gas, since each of these modes has its own SFC."""

from collections.abc import Iterator
from typing import NamedTuple

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.machinery import Engine, GasMode
from tonmile.ship import glossary as q
from tonmile.working.steps import Scope


class Mode(NamedTuple):
    """An engine on liquid fuel or on gas. `parts` are the scopes of its steps, from the outside in."""

    path: str
    inputs: Engine | GasMode
    engine: Engine
    parts: tuple[Scope, ...]


def modes_of(case: Calculation) -> Iterator[Mode]:
    for kind in (q.MAIN_ENGINE, q.AUXILIARY_ENGINE):
        for row, engine in enumerate(getattr(case, kind.path)):
            part = kind.row(row)
            yield Mode(part.path, engine, engine, (part,))
            if engine.gas_mode:
                yield Mode(f"{part.path}.gas_mode", engine.gas_mode, engine, (part, q.GAS_MODE))
