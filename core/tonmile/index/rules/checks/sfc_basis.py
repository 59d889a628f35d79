"""Doubts about whether an SFC is fit for a final file (MEPC.411(84) 4.2.4 and 4.3.12)."""

from collections.abc import Iterator

from tonmile.index.inputs.machinery import Engine, GasMode
from tonmile.index.rules.checks.subject import Subject
from tonmile.index.rules.fuel.modes import modes_of
from tonmile.working.messages import Figure
from tonmile.working.notices import Notice


def of_sfc_basis(subject: Subject) -> Iterator[Notice]:
    """A turbine has its own correction, and an EEXI may rest on a maker's figure."""
    case = subject.entered
    is_final_eedi = case.stage == "final" and not case.is_eexi
    for path, inputs, _engine, _kind, _row in modes_of(case):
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

            figures = _figures_of(next(each.inputs for each in modes_of(subject.case) if each.path == path))
            if uncorrected:
                yield said.UNCORRECTED.at(f"{path}.{uncorrected}", figures=figures)
            if tolerance is not None:
                yield said.PROJECT_GUIDE.at(f"{path}.sfc_tolerance_pct", figures=figures, tolerance=float(tolerance))


def _figures_of(mode: Engine | GasMode) -> tuple[Figure, ...]:
    """A doubt names them, so that its confirmation lapses when they change."""
    found = (mode.sfc_g_kwh, mode.sfc_kj_kwh, *(point.sfc_g_kwh for point in mode.sfc_curve))
    return tuple(Figure(each, 4) for each in found if each)
