"""The tables of an HTML page, which registers export under the name .xls."""

from html.parser import HTMLParser

from tonmile.tables.sheets.sheet import MOST_COLUMNS, Budget, Grid, SheetCell, too_many

_DEEPEST = 20


def grids(text: str, budget: Budget) -> list[tuple[str, Grid]]:
    parser = _Parser(budget)
    parser.feed(text)
    parser.close()
    while parser.open:
        parser.handle_endtag("table")
    filled = (each for each in parser.grids if each.lines)
    return [(str(number), grid) for number, grid in enumerate(filled, 1)]


class _Table:
    """End tags may be missing, so each start ends what came before it."""

    def __init__(self, budget: Budget) -> None:
        self.grid, self.parts = Grid(budget), list[str]()
        self._budget, self._number, self._next, self._hidden = budget, 0, 0, False
        self._place: int | None = None
        self._cells: dict[int, SheetCell] = {}
        self._covered_to: dict[int, int] = {}

    def next_row(self, hidden: bool = False) -> None:
        self.end_cell()
        self.grid.add(self._number, self._cells, self._hidden)
        self._number, self._next, self._hidden, self._cells = self._number + 1, 0, hidden, {}

    def start_cell(self, rows: int, columns: int) -> None:
        self.end_cell()
        first = self._next
        while self._covered_to.get(self._next, -1) >= self._number:
            self._next += 1
        self._place, self._next = self._next, self._next + columns
        self._budget.spend(self._next - first)
        if rows > 1:
            self._covered_to |= dict.fromkeys(range(self._place, self._next), self._number + rows - 1)
            self.grid.merge(self._number, self._number + rows - 1, self._place)

    def end_cell(self) -> None:
        if self._place is not None:
            self._cells[self._place] = " ".join("".join(self.parts).split())
        self._place, self.parts = None, []


class _Parser(HTMLParser):
    def __init__(self, budget: Budget) -> None:
        super().__init__()
        self.grids: list[Grid] = []
        self.open: list[_Table] = []
        self._budget, self._unread = budget, ""

    def handle_starttag(self, tag: str, attrs: list[tuple[str, str | None]]) -> None:
        given = {name: value or "" for name, value in attrs}
        hidden = "hidden" in given or "display:none" in given.get("style", "").replace(" ", "")
        # A key for sorting, or the mark of a footnote, is no part of the figure beside it.
        if tag in ("table", "tr", "td", "th"):
            self._unread = ""
        elif not self._unread and (tag == "sup" or (hidden and tag not in ("br", "img", "input", "col"))):
            self._unread = tag
        if tag == "table":
            self.open.append(_Table(self._budget))
            self.grids.append(self.open[-1].grid)
            if len(self.open) > _DEEPEST:
                raise too_many()
        elif self.open and tag == "tr":
            self.open[-1].next_row(hidden)
        elif self.open and tag in ("td", "th"):
            self.open[-1].start_cell(_span(given.get("rowspan", "")), _span(given.get("colspan", "")))
        elif tag in ("br", "p", "div"):
            self.handle_data(" ")

    def handle_endtag(self, tag: str) -> None:
        if tag == self._unread:
            self._unread = ""
        elif self.open and tag == "table":
            self.open.pop().next_row()
        elif self.open and tag in ("td", "th"):
            self.open[-1].end_cell()

    def handle_data(self, data: str) -> None:
        # The 3 of m³ is read.
        in_unit = self._unread == "sup" and self.open and "".join(self.open[-1].parts[-1:]).endswith("m")
        if self.open and not self.cdata_elem and (in_unit or not self._unread):
            self.open[-1].parts.append(data)


def _span(text: str) -> int:
    return min(max(int(text), 1), MOST_COLUMNS) if text.isdecimal() and len(text) < 9 else 1
