"""The bare script that a company's log is measured against, and the company to measure on.

bare_log.py make SHIPS YEARS FOLDER    a fleet list, its log by delivery note in OVD, and its bunker report
bare_log.py run LOG                    the distance and the tonnes of each ship and year, with no checks
"""

import csv
import random
import sys
from collections import defaultdict
from collections.abc import Iterator
from datetime import datetime, timedelta
from pathlib import Path

HEADERS = (
    "IMO,Date_UTC,Time_UTC,Event,Voyage_From,Voyage_To,Voyage_Number,Time_Since_Previous_Report,Distance,Cargo_Mt,"
    "Shore_Side_Electricity_Reception,ME_Consumption,ME_Fuel_BDN,ME_Consumption_BDN_2,ME_Fuel_BDN_2,AE_Consumption,"
    "AE_Fuel_BDN,AE_Consumption_BDN_2,AE_Fuel_BDN_2,Boiler_Consumption,Boiler_Fuel_BDN,Boiler_Consumption_BDN_2,"
    "Boiler_Fuel_BDN_2,ROB_Fuel_Total"
)
PORTS = ("NLRTM", "SGSIN", "CNSHA", "BRSSZ", "USHOU")


def _voyage(rng: random.Random) -> Iterator[tuple[str, int, bool]]:
    """Gives each event with the hours before it, and whether she sailed in them."""
    yield from [("Noon (Position) - Port", 24, False)] * rng.randint(2, 5)
    yield from (
        ("Departure", 4, False),
        ("Begin of sea passage", 2, False),
        ("Noon (Position) - Sea passage", 18, True),
    )
    yield from [("Noon (Position) - Sea passage", 24, True)] * rng.randint(8, 24)
    yield from (("End of sea passage", 8, True), ("Arrival", 3, False), ("Noon (Position) - Port", 13, False))


def _reports(number: int, years: int, notes: list[str]) -> Iterator[str]:
    rng, time, stock, voyage, note = random.Random(number), datetime(2027 - years, 1, 1), 0.0, 0, ""
    while True:
        voyage, cargo = voyage + 1, rng.choice((0, rng.randint(30_000, 58_000)))
        ports = ",".join(PORTS[(voyage + each) % len(PORTS)] for each in (0, 1))
        if stock < 900:
            note, stock = f"B{number}-{len(notes)}", stock + 1000
            notes.append(f"{number},{note},{time + timedelta(1):%Y-%m-%d},{rng.choice(('HFO', 'LFO'))},1000.0")
        for event, hours, sails in _voyage(rng):
            if (time := time + timedelta(hours=hours)) > datetime(2027, 1, 1):
                return
            distance, main = (round(sails * hours * rng.uniform(*each), 2) for each in ((10.5, 12.5), (0.8, 1)))
            others = [round(hours * each, 2) for each in (rng.uniform(0.1, 0.12), 0 if sails else 0.05)]
            stock -= main + sum(others)
            burnt = ",".join(f"{mass},{note},," if mass else ",,," for mass in (main, *others))
            report = f"{number},{time:%Y-%m-%d,%H:%M},{event},{ports},V{voyage}"
            yield f"{report},{hours},{distance},{cargo},,{burnt},{stock:.2f}"


def make(ships: int, years: int, folder: Path) -> None:
    numbers, notes = range(9_100_000, 9_100_000 + ships), list[str]()
    with (folder / "log.csv").open("w") as file:
        print(HEADERS, file=file)
        file.writelines(f"{row}\n" for number in numbers for row in _reports(number, years, notes))
    (folder / "bunkers.csv").write_text("\n".join(("IMO,BDN_Number,Bunker_Delivery_Date,Fuel_Type,Mass", *notes)))
    rows = (f"Ship {number},{number},Bulk carrier,62500,35000" for number in numbers)
    (folder / "fleet.csv").write_text("\n".join(("Name,IMO,Type,DWT,GT", *rows)))


def run(path: Path) -> None:
    totals: defaultdict[tuple[str, str], list[float]] = defaultdict(lambda: [0, 0])
    with path.open(newline="") as file:
        rows = csv.DictReader(file)
        fuels = [each for each in rows.fieldnames or () if "Consumption" in each]
        for row in rows:
            total = totals[row["IMO"], row["Date_UTC"][:4]]
            total[0] += float(row["Distance"])
            total[1] += sum(float(row[each] or 0) for each in fuels)
    csv.writer(sys.stdout).writerows((*key, *total) for key, total in totals.items())


if __name__ == "__main__":
    if sys.argv[1] == "make":
        make(int(sys.argv[2]), int(sys.argv[3]), Path(sys.argv[4]))
    else:
        run(Path(sys.argv[2]))
