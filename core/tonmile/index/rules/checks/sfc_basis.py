"""Doubts about whether an SFC is fit for a final file (MEPC.411(84) 4.2.4 and 4.3.12)."""

from collections.abc import Iterator

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.attained.reduction import modes_of
from tonmile.working.notices import Notice


def of_sfc_basis(case: Calculation) -> Iterator[Notice]:
    """`case` is as entered. A turbine has its own correction, and an EEXI may rest on a maker's figure."""
    is_final_eedi = case.stage == "final" and not case.is_eexi
    for path, inputs, _engine, _parts in modes_of(case):
        if path.startswith("main_engines") and case.propulsion == "steam_turbine":
            continue
        if test := inputs.shop_test:
            uncorrected, tolerance = "shop_test.correction" * (test.correction == "none"), None
        else:
            by_fuel_alone = "test_lcv_kj_kg" * bool(is_final_eedi and inputs.test_lcv_kj_kg)
            uncorrected = "sfc_as_measured" if inputs.sfc_as_measured else by_fuel_alone
            tolerance = inputs.sfc_tolerance_pct if is_final_eedi else None
        if uncorrected or tolerance is not None:
            from tonmile.index.rules.texts import measurements as said  # Off the path to a first result.

            if uncorrected:
                yield said.UNCORRECTED.at(f"{path}.{uncorrected}")
            if tolerance is not None:
                yield said.PROJECT_GUIDE.at(f"{path}.sfc_tolerance_pct", tolerance=float(tolerance))
