"""How a formula cites its text, and what follows where the case's edition lacks a rule."""

from tonmile.index.inputs.calculation import Calculation
from tonmile.index.rules.texts import notices, refusals
from tonmile.schema.editions import EDITIONS, EEDI_2018, EEDI_2022, EEXI_2021, Feature
from tonmile.schema.errors import CaseError
from tonmile.working.formula import Citation
from tonmile.working.running import Working


def eedi(paragraph: str) -> Citation:
    return Citation(EEDI_2022, paragraph)


def eexi(paragraph: str) -> Citation:
    return Citation(EEXI_2021, paragraph)


def regulation(number: str) -> Citation:
    return Citation("MARPOL Annex VI", f"reg. {number}")


def circular(number: int, paragraph: str = "") -> Citation:
    return Citation(f"MEPC.1/Circ.{number}", paragraph)


def has(case: Calculation, feature: Feature) -> bool:
    return feature in EDITIONS[case.edition].features


def require(case: Calculation, feature: Feature, field: str) -> None:
    """For an input that the edition cannot use."""
    if not has(case, feature):
        refusal = refusals.OLD_ICE_TABLES if feature == "ice_tables" else refusals.NOT_IN_EDITION
        raise CaseError(refusal.at(field, edition=case.edition, later=_first_with(feature)))


def grants(case: Calculation, feature: Feature, factor: str, w: Working) -> bool:
    """For a factor that the ship would get unasked. Where the edition lacks it, it stays 1, with a notice."""
    if has(case, feature):
        return True
    amended_since = feature == "f_m" and case.edition == EEDI_2018
    notice = notices.NO_F_M_IN_2018 if amended_since else notices.FACTOR_NOT_IN_EDITION
    w.notice(notice, "guidelines", factor=factor, edition=case.edition, later=_first_with(feature))
    return False


def _first_with(feature: Feature) -> str:
    return next(name for name, each in EDITIONS.items() if feature in each.features)
