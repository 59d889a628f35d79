"""Takes a case apart, so that each job gets the parts that it needs and no others."""

from collections.abc import Mapping
from contextlib import suppress
from functools import partial
from typing import Any, NamedTuple

from tonmile.case.model import PARTS, Case, case_data, parse_case, parse_file, refuse_newer
from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.papers import Papers
from tonmile.index.inputs.review import Review
from tonmile.index.rules.assessment import Assessment, assess
from tonmile.operation.inputs import Logbook
from tonmile.operation.reserve_record import Overrides
from tonmile.operation.yearly import Yearly
from tonmile.schema.envelope import Envelope
from tonmile.schema.errors import CaseError
from tonmile.schema.fields import entries
from tonmile.schema.model import M, Part
from tonmile.schema.parsing import MOST_PROBLEMS, UNKNOWN_KEY, parse_part
from tonmile.ship.hull import Hull
from tonmile.working.notices import Notice

PART_OF = {
    key: name for name, part in PARTS.items() for key, entry in entries(part).items() if entry.spec.kind != "internal"
}
# A ship without a calculation has only these.
WITHOUT_AN_INDEX = ("ship", "log", "overrides", "yearly")


class Parts(NamedTuple):
    calculation: Calculation
    ship: Hull
    papers: Papers
    log: Logbook
    review: Review
    overrides: Overrides
    yearly: Yearly

    def assessed(self) -> Assessment:
        return assess(self.calculation, self.papers)


def taken_apart(data: Case | Mapping[str, Any]) -> Parts:
    """Validates the whole case, and gives its parts."""
    values = vars(parse_case(data)) if isinstance(data, Case) else parse_file(data, _part_by_part)
    parts: dict[str, Any] = {
        name: part(**{key: values[key] for key in entries(part) if key in values}) for name, part in PARTS.items()
    }
    return Parts(**parts)


def _part_by_part(data: Mapping[str, Any]) -> dict[str, Any]:
    """Passes over a part that the data has nothing more for, since building its validator would slow the start."""
    values: dict[str, Any] = {}
    problems: list[Notice] = []
    own = {key: value for key, value in data.items() if key not in PART_OF}
    wanted: list[tuple[type[Part], dict[str, Any]]] = [(Envelope, own)]
    for part in PARTS.values():
        given = {key: data[key] for key in entries(part) if key in data}
        if part is Calculation or given.keys() - entries(Calculation).keys():
            wanted.append((part, given))
    for part, given in wanted:
        try:
            values |= vars(parse_part(part, given))
        except CaseError as error:
            problems += [each for each in error.problems if each not in problems]
    if problems:
        problems.sort(key=lambda each: each.code == UNKNOWN_KEY.code and "." not in each.path)
        raise CaseError(*problems[:MOST_PROBLEMS])
    return values


def assess_case(data: Case | Mapping[str, Any]) -> Assessment:
    return taken_apart(data).assessed()


def part_in(data: Case | Mapping[str, Any], part: type[M]) -> M:
    """Validates one part. A fault in another does not matter here, unless it is a key that no case has."""
    data = case_data(parse_case(data)) if isinstance(data, Case) else data
    others = {key: data[key] for key in data if key not in PART_OF} if isinstance(data, Mapping) else data
    parse_file(others, partial(parse_part, Envelope))
    try:
        return parse_file({key: data[key] for key in entries(part) if key in data}, partial(parse_part, part))
    except CaseError:
        refuse_newer(data)
        raise


def index_in(data: Case | Mapping[str, Any]) -> Assessment | None:
    """Gives the index of a case that has one. Her papers cannot change its figures."""
    with suppress(CaseError):
        found = assess(part_in(data, Calculation))
        return found if found.evaluation else None
    return None


def is_only_rated(data: object) -> bool:
    """Tells whether this is a ship without a calculation."""
    if not (isinstance(data, Mapping) and "ship" in data):
        return False
    return all(key in entries(Envelope) or PART_OF.get(key) in WITHOUT_AN_INDEX for key in data)


def in_parts(values: Mapping[str, Any]) -> dict[str, dict[str, Any]]:
    """Sorts a case's top-level keys by the part that they belong to."""
    parts: dict[str, dict[str, Any]] = {}
    for key, value in values.items():
        parts.setdefault(PART_OF[key], {})[key] = value
    return parts
