"""Fleet lists for the tests. Expected figures are model-labelled."""

import csv
import io
from contextlib import redirect_stderr, redirect_stdout
from hashlib import sha256
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import NamedTuple

import openpyxl
import pytest

from tonmile.cli import main
from tonmile.fleet.ship_list import ShipList
from tonmile.tables.meaning.kind import Choices
from tonmile.tables.sheets.opening import sheets_of

FLEETS = Path(__file__).parents[1] / "fleets"
EXPECTED = {"clean.csv": "clean", "spanish-excel.csv": "clean", "register.csv": "register"}
HEAD = "name,type,deadweight_t,mcr_kw"
SHIP = "bulk_carrier,76500,10200"
# MEPC.333(76) 2.2.3.6 and 2.2.4: the statistical speed and the approximate SFC of that ship.
_MEAN_SPEED, _MEAN_POWER = 10.6585 * 76_500**0.02706, 23.7510 * 76_500**0.54087
_SPEED = 0.95 * _MEAN_SPEED * (10_200 / _MEAN_POWER) ** (1 / 3)
ATTAINED = pytest.approx(3.114 * (7650 * 190 + 505 * 215) / (76_500 * _SPEED))


class Run(NamedTuple):
    status: int
    rows: list
    said: str

    def column(self, key):
        return [row[key] for row in self.rows]

    @property
    def attained(self):
        return [float(text) if text else None for text in self.column("attained")]


def command(*argv):
    with redirect_stdout(io.StringIO()) as out, redirect_stderr(io.StringIO()) as said:
        status = main(["fleet", *map(str, argv)])
    return Run(status, list(csv.DictReader(io.StringIO(out.getvalue()))), said.getvalue())


def fleet(content, *flags, name="list"):
    """`content` is bytes, or a list of lines."""
    with TemporaryDirectory() as folder:
        path = Path(folder, name)
        path.write_bytes(content if isinstance(content, bytes) else "\n".join(content).encode())
        return command(path, *flags)


def read(header, *cells, index="eexi"):
    """The values of one column, with the code of its problem in place of a bad one."""
    lines = [f"name\ttype\t{header}", *(f"A\ttanker\t{cell}" for cell in cells)]
    table = ShipList(sheets_of("\n".join(lines).encode()), Choices(), index)
    list(table.survey())
    troubles = {}
    values = table.columns[2].values(cells, troubles)
    faults = {place: each.problems[0][1].code for place, each in troubles.items() if each.problems}
    return [faults.get(place, value) for place, value in enumerate(values)]


def xlsx(**sheets):
    """Each sheet is a list of rows, or a mapping from addresses to cells."""
    workbook = openpyxl.Workbook()
    workbook.remove(workbook.active)
    for name, content in sheets.items():
        sheet = workbook.create_sheet(name)
        for each in content:
            if isinstance(content, dict):
                sheet[each] = content[each]
            else:
                sheet.append(each)
    workbook.save(file := io.BytesIO())
    return file.getvalue()


def assert_as_expected(rows, name):
    with (FLEETS / f"{EXPECTED[name]}.expected.csv").open(encoding="utf-8") as file:
        expected = list(csv.DictReader(file))
    for row, right in zip(rows, expected, strict=True):
        for key in ("attained", "required"):
            row, right = row | {key: float(row[key] or 0)}, right | {key: pytest.approx(float(right[key] or 0))}
        assert {key: row[key] for key in right} == right


def reading_of(content, index="eexi"):
    """As the page sends it with a list."""
    return {"id": sha256(content).hexdigest(), "name": "", "index": index, "choices": {}, "added": []}
