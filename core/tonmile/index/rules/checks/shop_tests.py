"""Doubts about the figures of a shop test that is entered as it is reported."""

from collections.abc import Iterator

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.checks.consumption import of_test_fuel
from tonmile.index.rules.fuel.modes import modes_of
from tonmile.index.rules.fuel.shop_test import corrected_by_load, tested_in
from tonmile.index.rules.texts import measurements as said
from tonmile.working.messages import Figure
from tonmile.working.notices import Notice
from tonmile.working.running import PROBE

# A test bed repeats a corrected SFC within about one per cent.
MOST_SPREAD = 0.015


def of_shop_tests(case: Calculation) -> Iterator[Notice]:
    """`case` is as entered."""
    for mode in (each for each in modes_of(case) if each.inputs.shop_test):
        tested = tested_in(mode, case)
        if tested.test.correction != "already_corrected":
            yield from of_test_fuel(tested.test.lcv_kj_kg, f"{tested.path}.lcv_kj_kg", tested.fuel)
        by_load = corrected_by_load(tested, PROBE)
        spreads = {load: max(found) / min(found) - 1 for load, found in by_load.items()}
        if apart := [load for load, spread in spreads.items() if spread > MOST_SPREAD]:
            highest = {f"{mode.path}.sfc_curve.{row}.sfc_g_kwh": max(each) for row, each in enumerate(by_load.values())}
            share = Figure(100 * max(spreads.values()), 2)
            yield said.REPEATS_DIFFER.at(f"{tested.path}.points", otherwise=[highest], loads=tuple(apart), share=share)
