"""Particulars that change no result, but cannot all be true. A document shows each as a gap."""

import re
from collections.abc import Iterator
from datetime import date

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.inputs.papers import Papers
from tonmile.working.messages import Message, _

_FILE = "technical_file"


def contradictions(case: Calculation, papers: Papers, issue: date | None) -> Iterator[tuple[str, Message]]:
    file, ship = papers.technical_file, case.ship
    if file is None:
        return
    if file.loa_m and ship.lpp_m and file.loa_m < ship.lpp_m:
        yield f"{_FILE}.loa_m", _("{value} m is less than L_pp", value=file.loa_m)
    if file.depth_m and ship.draught_m and file.depth_m <= ship.draught_m:
        yield f"{_FILE}.depth_m", _("{value} m is not more than the draught", value=file.depth_m)
    if papers.manual and file.drawing_number and papers.manual.drawing_number == file.drawing_number:
        yield "manual.drawing_number", _("{value} is the technical file's number", value=file.drawing_number)
    counts = {
        "main_engines": [each.units for each in case.drives],
        "auxiliary_engines": [each.count for each in case.auxiliary_engines],
    }
    for key, units in counts.items():
        for row, (make, count) in enumerate(zip(getattr(file, key), units, strict=False)):
            if count > 1 and re.fullmatch(r"[^\s,;/–…]+", make.serial_numbers or ""):
                yield (
                    f"{_FILE}.{key}.{row}.serial_numbers",
                    _("{value} is one number for {count} engines", value=make.serial_numbers, count=count),
                )
    dates = {f"sources.{row}.date": each.date for row, each in enumerate(papers.sources)}
    for path, day in {**dates, f"{_FILE}.trial.date": file.trial and file.trial.date}.items():
        if issue and day and day > issue:
            yield path, _("{value} is after the date of issue", value=day)
