"""One true log, written in many layouts with decoys, totals and stock, gives its true totals or a question."""

import csv
import io
import random
from datetime import date, timedelta
from itertools import accumulate

import pytest
import xlsxwriter

from tests.operation.log.reading import Read

CONSUMERS = {
    "me": ("ME", "M/E", "Main engine", "M.E."),
    "ae": ("AE", "D/G", "Aux engines", "Generators"),
    "boiler": ("Boiler", "BLR", "Aux boiler"),
}
FUELS = {"hfo": ("HFO", "HSFO", "IFO 380", "H.F.O."), "diesel": ("MGO", "LSMGO", "MDO", "Gas oil")}
SEEDS = 600


def true_log(rng):
    """Each day with its distance, its hours at sea and its tonnes by consumer and fuel."""
    first, found, port_days = date(2026, 1, 13), [], 0
    for count in range(rng.choice((8, 30, 75))):
        port_days = port_days - 1 if port_days else rng.choice((0,) * 9 + (2, 3))
        hours = 0 if port_days else rng.choice((24,) * 6 + (15,))
        tonnes = {
            ("me", "hfo"): hours * rng.uniform(0.85, 1.1),
            ("ae", "hfo"): rng.uniform(2, 2.8) * bool(hours),
            ("boiler", "hfo"): rng.uniform(0.9, 1.6) * (not hours),
            ("me", "diesel"): rng.choice((0, 0, 0, 0.4)) * bool(hours),
            ("ae", "diesel"): rng.uniform(2.5, 3.4) * (not hours),
            ("boiler", "diesel"): rng.choice((0, 0.2, 0.3)),
        }
        figures = {key: round(each, 1) for key, each in tonnes.items()}
        found.append((first + timedelta(count), round(hours * rng.uniform(10.5, 13.5)), hours, figures))
    return found


class Layout:
    """Columns, each with the two parts of its header and its figures. A column that `is_summed` has a total."""

    def __init__(self, rng, log):
        self.rng, self.log, self.columns = rng, log, []
        self.words = {key: rng.choice(names) for key, names in (CONSUMERS | FUELS).items()}
        self.unit = rng.choice(("", "", " (mt)", " [t]"))
        self.distance()
        self.by_row = rng.random() < 0.12
        if not self.by_row:
            rng.choice((self.by_consumer, self.by_consumer, self.by_fuel, self.one_part, self.two_accounts))()
            self.decoys()

    def maybe(self, chance=0.35):
        return self.rng.random() < chance

    def add(self, upper, lower, figures, is_summed=True):
        self.columns.append((upper, lower, [round(each, 1) for each in figures], is_summed))

    def burnt(self, consumer=None, fuel=None):
        return [
            sum(mass for (by, of), mass in day[3].items() if consumer in (None, by) and fuel in (None, of))
            for day in self.log
        ]

    def distance(self):
        miles, choice = [day[1] for day in self.log], self.rng.choice
        self.add(
            choice(("Distance", "Distance (nm)", "Obs dist", "Day's run", "Miles sailed", "Total distance")), "", miles
        )
        if self.maybe():
            self.add(
                choice(("Total distance (nm)", "Distance sailed", "Voyage distance")), "", accumulate(miles), False
            )
        if self.maybe():
            left = [sum(miles) + 500 - each for each in accumulate(miles)]
            self.add(choice(("Distance to go", "DTG", "Dist. to Suez")), "", left, False)
        if self.maybe():
            self.add(choice(("Engine distance", "Log distance")), "", [1.07 * each for each in miles])
        if self.maybe():
            self.add("Steaming hrs", "", [day[2] for day in self.log])
            self.add("Avg speed (kn)", "", [day[2] and day[1] / day[2] for day in self.log], False)

    def by_consumer(self):
        word = self.rng.choice(("", " cons", " consumption"))
        for fuel in FUELS:
            group = f"{self.words[fuel]}{word}{self.unit}"
            for consumer in CONSUMERS:
                own = self.burnt(consumer, fuel)
                if consumer == "ae" and self.maybe(0.2):
                    half = [round(each / 2, 1) for each in own]
                    self.add(group, f"{self.words[consumer]} 1", half)
                    self.add(
                        group,
                        f"{self.words[consumer]} 2",
                        [whole - each for whole, each in zip(own, half, strict=True)],
                    )
                    if self.maybe(0.6):
                        self.add(group, f"{self.words[consumer]} total", own)
                else:
                    self.add(group, self.words[consumer], own)
            if self.maybe(0.5):
                self.add(group, self.rng.choice(("Total", "Sum", "Daily", "Altogether")), self.burnt(fuel=fuel))
        if self.maybe():
            self.add(self.rng.choice(("Total fuel", "Total", "Total consumption", "Consumption")), "", self.burnt())

    def by_fuel(self):
        for fuel in FUELS:
            self.add(f"Consumption{self.unit}", self.words[fuel], self.burnt(fuel=fuel))
        if self.maybe():
            self.add(f"Consumption{self.unit}", "Total", self.burnt())

    def one_part(self):
        self.by_fuel()
        consumer = self.rng.choice(list(CONSUMERS))
        self.add(f"{self.words[consumer]} {self.words['hfo']}", "", self.burnt(consumer, "hfo"))

    def two_accounts(self):
        for consumer in CONSUMERS:
            self.add("Fuel consumption", self.words[consumer], self.burnt(consumer))
        for fuel in FUELS:
            self.add("Total by fuel", self.words[fuel], self.burnt(fuel=fuel))

    def decoys(self):
        choice, count = self.rng.choice, len(self.log)
        if self.maybe(0.6):
            name, delivered = choice(("ROB", "On board", "Remaining (mt)", "Tanks", "")), [0] * count
            delivered[count // 2] = 600
            for fuel, opening in (("hfo", 2400), ("diesel", 220)):
                bunkers = [each * (fuel == "hfo") for each in delivered]
                steps = (one - other for one, other in zip(bunkers, self.burnt(fuel=fuel), strict=True))
                self.add(name, self.words[fuel], [opening + each for each in accumulate(steps)], False)
            if self.maybe(0.5):
                self.add("Bunkered", self.words["hfo"], delivered)
        if self.maybe():
            self.add(
                choice(("Cumulative", "YTD", "Voyage total", "Total")) + f" {self.words['hfo']}",
                "",
                accumulate(self.burnt(fuel="hfo")),
                False,
            )
        for header in (
            "Fresh water consumed",
            "ME cyl oil cons (l)",
            "Tugs used",
            "CO2 (t)",
            "RPM",
            "Cargo (mt)",
            "CP consumption",
        ):
            if self.maybe(0.25):
                self.add(header, "", [self.rng.uniform(1, 90) for _day in self.log], False)


def rows_of(layout):
    """Gives the rows of headers, and each month's rows."""
    rng, columns = layout.rng, layout.columns
    if layout.by_row:
        head = [["Date", *(each[0] for each in columns), "Fuel type", "Consumption (t)"]]
        masses = {fuel: layout.burnt(fuel=fuel) for fuel in FUELS}
        body = [
            [day[0], *(each[2][row] for each in columns), layout.words[fuel], round(masses[fuel][row], 1)]
            for row, day in enumerate(layout.log)
            for fuel in FUELS
        ]
        return head, body, [*(False for _each in columns), False, True]
    if layout.maybe():
        uppers = [
            each[0] if place == 0 or each[0] != columns[place - 1][0] else "" for place, each in enumerate(columns)
        ]
        is_clear = all(each[0] for each in columns)
        head = [["Date", *uppers], ["", *(each[1] for each in columns)]] if is_clear else None
    else:
        head = None
    if not head:
        rng.shuffle(columns) if layout.maybe(0.3) else None
        head = [["Date", *(f"{each[1]} {each[0]}".strip() for each in columns)]]
    body = [[day[0], *(each[2][row] for each in columns)] for row, day in enumerate(layout.log)]
    return head, body, [each[3] for each in columns]


def written(rng, log):
    layout = Layout(rng, log)
    head, body, summed = rows_of(layout)
    zero, style = rng.choice((0, 0, "", "-", "NIL")), rng.choice(("%Y-%m-%d", "%d/%m/%Y", "%d-%b-%y", "%d.%m.%Y"))

    def total(rows, label):
        return [
            label,
            *(round(sum(each[at] for each in rows), 1) if is_summed else "" for at, is_summed in enumerate(summed, 1)),
        ]

    body = body[::-1] if layout.maybe(0.2) else body
    months = [[row for row in body if row[0].month == month] for month in dict.fromkeys(row[0].month for row in body)]
    label = rng.choice(("Total", "TOTAL for the month", "", "Σ", "Summe"))
    blocks = [[*rows, total(rows, label)] for rows in months] if layout.maybe() else months
    title = [["MV NORTH STAR - Noon log"], []] * layout.maybe()
    form = rng.choice(("csv", "csv", "semicolons", "xlsx", "sheets", "across"))
    whole = [*(row for block in blocks for row in block), *[total(body, label)] * layout.maybe()]
    if form == "across" and len(head) == 1:
        return workbook([[*title, *zip(*head, *whole, strict=True)]], zero)
    if form in ("xlsx", "sheets"):
        return workbook([[*title, *head, *rows] for rows in (blocks if form == "sheets" else [whole])], zero)

    def text(cell):
        if isinstance(cell, date):
            return cell.strftime(style)
        return cell if isinstance(cell, str) else str(cell or zero).replace(".", "," if form == "semicolons" else ".")

    file = io.StringIO()
    csv.writer(file, delimiter=";" if form == "semicolons" else ",").writerows(
        map(text, row) for row in (*title, *head, *whole)
    )
    return file.getvalue()


def workbook(sheets, zero):
    with xlsxwriter.Workbook(file := io.BytesIO(), {"default_date_format": "dd/mm/yyyy"}) as book:
        for rows in sheets:
            sheet = book.add_worksheet()
            for number, row in enumerate(rows):
                sheet.write_row(number, 0, [zero if cell == 0 else cell for cell in row])
    return file.getvalue()


def outcome(seed):
    """Gives what was read, or None for a question, and the truth."""
    rng = random.Random(seed)
    log = true_log(rng)
    fuels = {
        fuel: round(sum(mass for day in log for key, mass in day[3].items() if key[1] == fuel), 6) for fuel in FUELS
    }
    read = Read(written(rng, log), fuel="hfo")
    return None if read.problems else read.totals, (sum(day[1] for day in log), pytest.approx(fuels))


def test_no_layout_gives_a_wrong_total_and_most_need_no_answer():
    outcomes = dict(enumerate(map(outcome, range(SEEDS))))
    assert [seed for seed, (found, truth) in outcomes.items() if found and found != truth] == []
    assert sum(found is not None for found, _truth in outcomes.values()) > 0.8 * SEEDS
