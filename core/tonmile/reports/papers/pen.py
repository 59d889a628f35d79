"""Turns a case's inputs into the parts of a document, with a gap wherever one is missing."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from tonmile.index.revisions import standing
from tonmile.index.rules.assessment import Assessment
from tonmile.reports.documents.model import Block, Gap, Paragraph, Picture, Table, Text
from tonmile.reports.papers.contradictions import contradictions
from tonmile.reports.wording import inputs
from tonmile.reports.wording.inputs import Inputs, cell_text
from tonmile.schema.errors import CaseError
from tonmile.schema.labels import field_label, field_spec
from tonmile.schema.model import Part
from tonmile.schema.picture_names import is_name
from tonmile.ship.particulars import Ship
from tonmile.typed.pictures import Image, image_at
from tonmile.working.language import Language
from tonmile.working.messages import Message, _

Fact = tuple[Text, Text]
ABSENT = "–"


class Letterhead(NamedTuple):
    firm: str = ""
    address: str = ""
    logo: Image | None = None


class Stationery(NamedTuple):
    """What a document takes from its author and not from the ship. `base` is the site that a QR code points at."""

    language: Language
    base: str = ""
    letterhead: Letterhead = Letterhead()


def label_at(path: str) -> Message:
    spec = field_spec(path)
    assert spec
    return spec.label


def facts(rows: Sequence[Fact], caption: Text = None) -> list[Block]:
    return [Table(rows, (42, 58), style="facts", caption=caption)] if rows else []


def _caption(path: str) -> Message | None:
    return field_label(path) if path[-1].isdecimal() else label_at(path)


class ShipPen:
    """Writes the fields of these parts. `printed` has the path of each field that it has written."""

    def __init__(self, stationery: Stationery, ship: Ship, *parts: Part) -> None:
        self.ship, self.stationery, self.language = ship, stationery, stationery.language
        self.inputs = Inputs(self.language, *parts)
        self.printed: set[str] = set()
        self._faults: dict[str, Gap] = {}

    def has(self, path: str) -> bool:
        found = self.inputs.found.get(path)
        return found is not None and bool(str(found.value).strip())

    def value(self, path: str) -> Text:
        self.printed.add(path)
        return self._faults.get(path) or (self.inputs.row(path).text if self.has(path) else Gap(path))

    def cell(self, path: str, otherwise: Text = None) -> Text:
        """Without its unit."""
        if not self.has(path):
            return otherwise or Gap(path)
        found = self.inputs.found[path]
        self.printed.add(path)
        return self._faults.get(path) or cell_text(found.entry.spec, found.value, self.language)

    def asked(self, *paths: str) -> list[Fact]:
        return [(label_at(path), self.value(path)) for path in paths]

    def given(self, *paths: str) -> list[Fact]:
        return self.asked(*filter(self.has, paths))

    def prose(self, path: str) -> Paragraph:
        return Paragraph(self.value(path) if self.has(path) else [label_at(path), ": ", Gap(path)])

    def all_under(self, first: Sequence[Fact], *paths: str, but: Sequence[str] = ()) -> Iterator[Block]:
        """A table of the first facts and of all that is filled in at the paths, and then the tables that are there."""
        items = self.inputs.under(*paths, but=but)
        rows = {each.field: each.text for each in items if isinstance(each, inputs.InputRow)}
        direct = [path for path in rows if path in paths or path.rpartition(".")[0] in paths]
        yield from facts([*first, *((label_at(path), rows.pop(path)) for path in direct)])
        for holder, members in groupby(rows, lambda path: path.rpartition(".")[0]):
            yield from facts([(label_at(path), rows[path]) for path in members], _caption(holder))
        for table in (each for each in items if isinstance(each, inputs.InputTable)):
            head: list[Text] = [[spec.label, spec.unit and f", {spec.unit}"] for spec in table.columns]
            figures = [place for place, spec in enumerate(table.columns) if spec.kind in ("number", "integer")]
            # Few columns stay close together, with the spare width in a blank one.
            spare = [None] * (len(head) < 4)
            widths = [*[1] * len(head), *(4 - len(head) for _blank in spare)]
            cells = [[*row, *spare] for row in table.rows]
            yield Table(cells, widths, [*head, *spare], figures=figures, caption=table.title)


class Pen(ShipPen):
    """Writes a calculation with its papers. A technical file may carry no details but those that are `printed`."""

    def __init__(self, result: Assessment, stationery: Stationery, *more: Part) -> None:
        super().__init__(stationery, result.case.ship, result.case, result.papers, *more)
        self.case, self.papers, self.standing = result.case, result.papers, standing(result.case, result.papers)
        faults = contradictions(self.case, self.papers, self.standing.date)
        self._faults = {path: Gap(path, fault=text) for path, text in faults}

    def source(self, path: str) -> str | Gap:
        """The number of the document that the choice at this path names."""
        title = self.inputs.found[path].value.strip() if self.has(path) else None
        titles = [(each.name or "").strip() for each in self.papers.sources]
        if title in titles:
            self.printed.add(path)
            return f"[{titles.index(title) + 1}]"
        return Gap(path, fault=_("Source not in the list") if title else _("No source"))

    def picture(self, path: str, title: str) -> Block:
        if not self.has(path):
            return Paragraph(Gap(path))
        if is_name(self.inputs.found[path].value):
            # The checklist needs to know only that there is one.
            return Paragraph(title)
        try:
            image = image_at(self.inputs.found[path].value)
        except CaseError as error:
            return Paragraph(Gap(path, field_label(path), error.problems[0].text))
        self.printed.add(path)
        return Picture(image, title)
