"""How many ships have each letter in each year, as a stack of boxes for each."""

from tonmile.fleet.overview import Overview
from tonmile.operation.rules.required import LETTERS
from tonmile.reports.charts.drawing import Box, Drawing, Label, Stroke
from tonmile.working.language import Language
from tonmile.working.messages import _

_WIDTH, _HEIGHT, _TOP, _BOTTOM, _LEGEND = 560, 170, 20, 150, 50
_LOWEST_LABELLED = 11


def letters_chart(fleet: Overview, language: Language) -> Drawing | None:
    years = fleet.years
    if not (most := max((fleet.counts(year).total() for year in years), default=0)):
        return None
    title = language.text(_("Ships by rating. A year in brackets includes an outlook."))
    step, boxes, labels = (_WIDTH - _LEGEND) / len(years), [], [Label(0, 11, title)]
    for place, year in enumerate(years):
        middle, bottom, counts = round((place + 0.5) * step, 1), float(_BOTTOM), fleet.counts(year)
        labels.append(
            Label(middle, _BOTTOM + 14, f"({year})" if fleet.has_outlook(year) else str(year), anchor="middle")
        )
        for letter in (each for each in reversed(LETTERS) if counts[each]):
            height = round((_BOTTOM - _TOP) * counts[letter] / most, 1)
            bottom -= height
            boxes.append(Box(middle - 22, round(bottom, 1), 44, height, f"band band-{letter}"))
            if height >= _LOWEST_LABELLED:
                labels.append(
                    Label(middle, round(bottom + height / 2 + 4, 1), f"{counts[letter]} {letter}", "on-band", "middle")
                )
    for place, letter in enumerate(LETTERS):
        boxes.append(Box(_WIDTH - 34, _TOP + 20 * place, 14, 14, f"band band-{letter}"))
        labels.append(Label(_WIDTH - 14, _TOP + 20 * place + 11, letter))
    return Drawing(
        _WIDTH, _HEIGHT, title, [Stroke([(0, _BOTTOM), (_WIDTH - _LEGEND, _BOTTOM)], "axis")], boxes, (), labels
    )
