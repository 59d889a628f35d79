"""The inputs in which variants of a ship differ. A table's rows go by what they hold, not by their places."""

from collections.abc import Iterator, Mapping, Sequence
from difflib import SequenceMatcher
from itertools import zip_longest
from typing import Any, NamedTuple

from tonmile.index.inputs.filed import Filed
from tonmile.reports.wording.inputs import ENTERED_DIGITS, Inputs, value_text
from tonmile.schema.fields import ANGLE_STEP, Spec, entries
from tonmile.schema.labels import field_label
from tonmile.schema.picture_names import name_of
from tonmile.schema.survey import Found
from tonmile.working.language import Language
from tonmile.working.messages import Message, _

MOST_CELLS = 6
ABSENT = "–"
TableRow = tuple[str, ...]


class Difference(NamedTuple):
    path: str
    label: Message
    cells: list[str]


def differences(ships: Sequence[Filed], language: Language) -> Iterator[Difference]:
    cases, found = [each.case for each in ships], [Inputs(language, *each).found for each in ships]
    if len({each.edition for each in cases}) > 1:
        yield Difference("guidelines", _label("guidelines"), [each.edition for each in cases])
    for path, first in {path: each for inputs in found for path, each in inputs.items()}.items():
        spec, values = first.entry.spec, [inputs[path].value if path in inputs else None for inputs in found]
        if (
            first.in_table
            or path in ("ship.name", "guidelines", "technical_file.adopted")
            or all(each == values[0] for each in values)
        ):
            continue
        if spec.kind == "table":
            yield from _of_tables(first, values, language)
        elif spec.kind == "matrix":
            yield from _of_matrices(path, spec, values, language)
        elif not first.entry.inner:
            yield Difference(path, _label(path), [_text(spec, each, language) for each in values])


def _label(path: str) -> Message:
    label = field_label(path)
    assert label
    return label


def _inside(path: str, part: Message | str) -> Message:
    return Message("{whole} › {part}", (("whole", _label(path)), ("part", part)))


def _text(spec: Spec, value: Any, language: Language) -> str:
    if value is None:
        return ABSENT
    return f"✓ {name_of(value)[-8:]}" if spec.kind == "image" else value_text(spec, value, language)


def _of_matrices(path: str, spec: Spec, values: Sequence[Any], language: Language) -> Iterator[Difference]:
    if len({each and (len(each), len(each[0])) for each in values}) > 1:
        yield Difference(path, _label(path), [_text(spec, each, language) for each in values])
        return
    cells = [{(r, c): cell for r, row in enumerate(each) for c, cell in enumerate(row)} for each in values]
    moved = [place for place in cells[0] if len({each.get(place) for each in cells}) > 1]
    counts = [sum(each.get(place) != cells[0][place] for place in moved) for each in cells]
    yield Difference(path, _inside(path, _("Values that differ from A")), [str(each or ABSENT) for each in counts])
    moved.sort(key=lambda place: -max(abs(each.get(place, 0) - cells[0][place]) for each in cells))
    for row, column in moved[:MOST_CELLS]:
        wind = _("{speed} m/s, {angle}°", speed=row + 0.5, angle=column * ANGLE_STEP)
        texts = [f"{language.number(each.get((row, column), 0), ENTERED_DIGITS)} {spec.unit}".strip() for each in cells]
        yield Difference(path, _inside(path, wind), texts)


def _of_tables(table: Found, values: Sequence[Any], language: Language) -> Iterator[Difference]:
    assert table.entry.inner
    specs = {key: entry.spec for key, entry in entries(table.entry.inner).items()}
    first, *others = [[_row(specs, row, language) for row in each or ()] for each in values]
    aligned = [_aligned(first, each) for each in others]
    places = sorted({(row, 0) for row in range(len(first))}.union(*aligned))
    for row, extra in places:
        own = None if extra else first[row]
        rows = [own, *(each.get((row, extra)) for each in aligned)]
        if len(set(rows)) == 1:
            continue
        name = _("Row {number}", number=row + 1) if own else _("Another row")
        if None in rows:
            whole = (" · ".join(text for text in each if text != ABSENT) if each else ABSENT for each in rows)
            yield Difference(table.path, _inside(table.path, name), list(whole))
            continue
        for place, key in enumerate(specs):
            if len(set(cells := [each[place] for each in rows if each])) > 1:
                yield Difference(table.path, _label(f"{table.path}.{row}.{key}"), cells)


def _row(specs: Mapping[str, Spec], row: Mapping[str, Any], language: Language) -> TableRow:
    return tuple(_text(spec, row[key], language) for key, spec in specs.items())


def _aligned(first: Sequence[TableRow], other: Sequence[TableRow]) -> dict[tuple[int, int], TableRow]:
    """Each row of the other table, by the first one's row that it stands for, or by that before it and a count."""
    found = {}
    for _kind, start, end, other_start, other_end in SequenceMatcher(None, first, other).get_opcodes():
        pairs = zip_longest(range(start, end), other[other_start:other_end])
        for count, (row, cells) in enumerate(pairs, 1):
            if cells:
                found[(end - 1, count) if row is None else (row, 0)] = cells
    return found
