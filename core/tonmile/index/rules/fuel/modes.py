"""Each engine on liquid fuel and on gas, since each of these modes has its own SFC."""

from collections.abc import Iterator
from typing import NamedTuple

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.machinery import Engine, GasMode
from tonmile.ship import glossary as q
from tonmile.working.steps import Scope


class Mode(NamedTuple):
    """An engine on liquid fuel or on gas. The engine is in this `row` of the list of its `kind`."""

    path: str
    inputs: Engine | GasMode
    engine: Engine
    kind: Scope
    row: int

    @property
    def parts(self) -> tuple[Scope, ...]:
        """The scopes of its steps, from the outside in."""
        part = self.kind.row(self.row)
        return (part,) if self.inputs is self.engine else (part, q.GAS_MODE)


def modes_of(case: Calculation) -> Iterator[Mode]:
    for kind in (q.MAIN_ENGINE, q.AUXILIARY_ENGINE):
        for row, engine in enumerate(getattr(case, kind.path)):
            yield Mode(f"{kind.path}.{row}", engine, engine, kind, row)
            if engine.gas_mode:
                yield Mode(f"{kind.path}.{row}.gas_mode", engine.gas_mode, engine, kind, row)
