import csv
import io
import subprocess
import sys

from tests.fleet.lists import HEAD
from tonmile.cli.workers import FEWEST_SHIPS
from tonmile.fleet.results import Fleet
from tonmile.fleet.ship_list import ShipList
from tonmile.tables.meaning.kind import Choices
from tonmile.tables.sheets.opening import sheets_of
from tonmile.working.language import ENGLISH


def test_a_long_list_gives_the_rows_that_one_process_gives(tmp_path):
    lines = [HEAD, *(f"Ship {n},tanker,{30_000 + n},{9000 if n % 700 else 'much'}" for n in range(FEWEST_SHIPS + 2500))]
    (path := tmp_path / "long.csv").write_text("\n".join(lines))
    table = ShipList(sheets_of(path.read_bytes()), Choices())
    list(table.survey())
    results = [each for batch in Fleet(table, ENGLISH).results() for each in batch]
    alone = [(each.name, str(each.attained or ""), each.error or "") for each in results]
    done = subprocess.run([sys.executable, "-m", "tonmile", "fleet", path], capture_output=True, text=True, check=False)
    rows = [(row["name"], row["attained"], row["error"]) for row in csv.DictReader(io.StringIO(done.stdout))]
    assert (done.returncode, rows) == (1, alone)
    assert sum(bool(error) for _name, _attained, error in rows) == 11
