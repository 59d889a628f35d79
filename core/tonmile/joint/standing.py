"""Where one ship stands, across her calculations and her operation."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from tonmile.index.standing import IndexStanding
from tonmile.operation.overrides import Use
from tonmile.operation.standing import RatingStanding
from tonmile.schema.editions import Index
from tonmile.working.notices import Notice


@dataclass(frozen=True)
class CalculationStanding:
    """An approved figure without a calculation has no `id`. A variant is not `is_main`."""

    id: str
    index: Index
    title: str
    is_main: bool
    figures: IndexStanding
    problems: Sequence[Notice] = ()


@dataclass
class ShipStanding:
    """Each part is found apart, so a slip in one leaves the others standing."""

    size: float | None = None
    # The CII goes by the gross tonnage for more types than the EEXI does.
    rated_size: float | None = None
    calculations: list[CalculationStanding] = field(default_factory=list)
    rating: RatingStanding | None = None
    log_problems: Sequence[Notice] = ()
    open_overrides: Sequence[Use] = ()
