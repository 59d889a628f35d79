from pathlib import Path

from tonmile.tables.meaning.kind import Choices
from tonmile.tables.meaning.pasting import Known, read_into

TABLES = Path(__file__).parents[1] / "files"
SPEEDS, SFC, LOADS = "speed.points", "main_engines.0.sfc_curve", "auxiliary_power.loads"


def table_of(path, content, column="", rating=None, name="", draught=None, **choices):
    content = content.encode() if isinstance(content, str) else content
    return read_into(path, column, content, Choices(**choices), Known(rating, draught), name)


def pasted_rows(path, column, content, **more):
    table = table_of(path, content, column, **more)
    assert not table.problems, [each.message for each in table.problems]
    return table.rows(".")


def file_into(path, content):
    return pasted_rows(path, "", content, name="table")


def column(key, path, content, **more):
    return [float(row[key]) for row in pasted_rows(path, "", content, **more)]


def questions(path, content, **more):
    return [each.message for each in table_of(path, content, **more).problems]
