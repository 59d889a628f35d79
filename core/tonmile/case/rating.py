"""Rates a case from its ship and its log. It needs no index, but takes her plant from one that it has."""

from collections.abc import Mapping
from typing import Any

from tonmile.case.model import Case
from tonmile.case.parts import index_in, part_in
from tonmile.joint.from_index import plant_of
from tonmile.operation.inputs import Logbook
from tonmile.operation.rules.years import Ratings
from tonmile.ship.hull import Hull


def ratings_of(data: Case | Mapping[str, Any]) -> Ratings:
    return Ratings(part_in(data, Hull), part_in(data, Logbook), plant_of(index_in(data)))
