"""The propulsion and the electric supply, drawn from the machines that were entered."""

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.technologies import KINDS
from tonmile.index.rules.technologies.devices import ELECTRICAL
from tonmile.reports.charts.drawing import Box, Dot, Drawing, Label, Stroke
from tonmile.working.language import Language
from tonmile.working.messages import Message, _

WIDTH, BOX_WIDTH, BOX_HEIGHT, PITCH = 600, 176, 36, 48
LEFT, BUS, RIGHT, SHAFT, PROPELLER = 4, 262, 314, 520, 572
LONGEST_NAME = 29


class _Sheet:
    def __init__(self, language: Language) -> None:
        self.language = language
        self.strokes: list[Stroke] = []
        self.boxes: list[Box] = []
        self.dots: list[Dot] = []
        self.labels: list[Label] = []

    def line(self, style: str, *points: tuple[float, float]) -> None:
        self.strokes.append(Stroke(points, style))

    def unit(self, x: float, y: float, name: Message | str, count: int = 1, power: float | None = None) -> None:
        """`y` is its middle."""
        text, middle = name if isinstance(name, str) else self.language.text(name), x + BOX_WIDTH / 2
        self.boxes.append(Box(x, y - BOX_HEIGHT / 2, BOX_WIDTH, BOX_HEIGHT, "unit-box"))
        short = text if len(text) <= LONGEST_NAME else f"{text[: LONGEST_NAME - 1]}…"
        self.labels.append(Label(middle, y - 3 if power else y + 4, short, "name", "middle"))
        if power:
            self.labels.append(Label(middle, y + 11, f"{count} × {self.language.number(power)} kW", anchor="middle"))

    def machine(self, x: float, y: float, letter: str) -> None:
        self.dots.append(Dot(x, y, 12, "unit-box"))
        self.labels.append(Label(x, y + 4, letter, "name", "middle"))


def schematic(case: Calculation, language: Language) -> Drawing:
    sheet = _Sheet(language)
    rows = max(_supply(case, sheet), _propulsion(case, sheet))
    sheet.line("bus", (BUS, _y(0) - 16), (BUS, _y(rows - 1) + 16))
    sheet.labels.append(Label(BUS, 14, language.text(_("Main switchboard")), "name", "middle"))
    description = language.text(_("Schematic of propulsion and electric supply"))
    return Drawing(WIDTH, _y(rows) - 20, description, sheet.strokes, sheet.boxes, sheet.dots, sheet.labels)


def _y(row: int) -> int:
    return 42 + row * PITCH


def _supply(case: Calculation, sheet: _Sheet) -> int:
    """What feeds the switchboard stands on its left."""
    sets = [
        (_("Auxiliary engine {number}", number=n), each.count, each.mcr_kw)
        for n, each in enumerate(case.auxiliary_engines, 1)
    ] or [(_("Auxiliary engines"), 1, None)]
    for row, engine in enumerate(sets):
        sheet.unit(LEFT, _y(row), *engine)
        sheet.line("shaft", (LEFT + BOX_WIDTH, _y(row)), (BUS - 42, _y(row)))
        sheet.line("cable", (BUS - 42, _y(row)), (BUS, _y(row)))
        sheet.machine(BUS - 42, _y(row), "G")
    devices = [each for each in case.technologies if each.kind in ELECTRICAL]
    for row, device in enumerate(devices, len(sets)):
        sheet.unit(LEFT, _y(row), device.name or KINDS[device.kind].label)
        sheet.line("cable", (LEFT + BOX_WIDTH, _y(row)), (BUS, _y(row)))
    return len(sets) + len(devices)


def _propulsion(case: Calculation, sheet: _Sheet) -> int:
    """What turns with the propeller stands on the right, above the other consumers."""
    electric = case.propulsion == "diesel_electric"
    name = {"diesel_electric": _("Propulsion motor {number}"), "steam_turbine": _("Steam turbine {number}")}.get(
        case.propulsion, _("Main engine {number}")
    )
    units = [(name.given(number=n), each.units, each.rating, electric) for n, each in enumerate(case.drives, 1)]
    units += ((_("Shaft generator"), each.count, each.rated_output_kw, True) for each in case.shaft_generators)
    units += ((_("Shaft motor"), each.count, each.rated_consumption_kw, True) for each in case.shaft_motors)
    for row, (label, count, power, wired) in enumerate(units):
        sheet.unit(RIGHT, _y(row), label, count, power)
        sheet.line("shaft", (RIGHT + BOX_WIDTH, _y(row)), (SHAFT, _y(row)), (SHAFT, _y(0)))
        if wired:
            sheet.line("cable", (BUS, _y(row)), (RIGHT, _y(row)))
    x, y = PROPELLER, _y(0)
    sheet.line("shaft", (SHAFT, y), (x, y))
    sheet.line("shaft", (x, y), (x - 6, y - 17), (x + 6, y - 17), (x - 6, y + 17), (x + 6, y + 17), (x, y))
    sheet.labels.append(Label(WIDTH - 2, 14, sheet.language.text(_("Propeller")), "name", "end"))
    plant = case.boil_off
    loads = [_("Ship's electric load")]
    loads += [_("Reliquefaction plant")] if plant and plant.reliquefaction else []
    loads += [_("Gas compressor")] if plant and plant.compressor else []
    loads += [_("Air lubrication blowers")] if any(each.kind == "air_lubrication" for each in case.technologies) else []
    for row, load in enumerate(loads, len(units)):
        sheet.unit(RIGHT, _y(row), load)
        sheet.line("cable", (BUS, _y(row)), (RIGHT, _y(row)))
    return len(units) + len(loads)
