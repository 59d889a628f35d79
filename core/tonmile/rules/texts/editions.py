"""The texts that steps cite. Formulas cite the 2022 EEDI guidelines; an edition says what that is called in its own."""

from collections.abc import Callable
from typing import Literal, NamedTuple

from tonmile.case.model import Case
from tonmile.rules.texts import notices, refusals
from tonmile.working.formula import Citation
from tonmile.working.steps import Working

EEDI_2022 = "MEPC.364(79)"
EEDI_2018 = "MEPC.308(73)"
EEDI_2012 = "MEPC.212(63)"
AMENDMENTS_2012 = "MEPC.224(64)"
EEXI_2021 = "MEPC.333(76)"
ANNEX_VI = "MARPOL Annex VI"

Feature = Literal[
    "f_m", "ethane", "load_lines",
    "f_l", "roro_f_j", "general_cargo_f_j", "ropax_f_c", "light_cargo_f_c", "ice_tables", "dual_fuel_weighting",
    "lng_and_cruise",
]  # fmt: skip
_NEW_IN_2022: frozenset[Feature] = frozenset(("f_m", "ethane", "load_lines"))
# Recalled, since the text of 2012 was not at hand.
_NEW_BY_2018: frozenset[Feature] = frozenset(
    (
        "f_l",
        "roro_f_j",
        "general_cargo_f_j",
        "ropax_f_c",
        "light_cargo_f_c",
        "ice_tables",
        "dual_fuel_weighting",
        "lng_and_cruise",
    )
)


def eedi(paragraph: str) -> Citation:
    return Citation(EEDI_2022, paragraph)


def eexi(paragraph: str) -> Citation:
    return Citation(EEXI_2021, paragraph)


def regulation(number: str) -> Citation:
    return Citation(ANNEX_VI, f"reg. {number}")


def circular(number: int, paragraph: str = "") -> Citation:
    return Citation(f"MEPC.1/Circ.{number}", paragraph)


_RESTATED_FOR_EEXI = {
    eedi("2.1"): eexi("2.1"),
    eedi("2.2.5.7"): eexi("2.2.2.2"),
    eedi("2.2.8.3"): eexi("2.2.6"),
    circular(896, "4.2.1"): eexi("2.2.3.6"),
}
_AMENDED_IN_2012 = ("2.5.2", "2.5.3", "2.5.6.1", "2.5.6.2")


def _in_2018(citation: Citation) -> Citation:
    # That text has no f_m, so its value of 1 rests on the formula.
    paragraph = "2.1" if citation.paragraph == "2.2.19" else citation.paragraph
    return Citation(EEDI_2018, paragraph) if citation.text == EEDI_2022 else citation


def _in_2012(citation: Citation) -> Citation:
    """Its formula is paragraph 2, and its parameters are numbered one level higher."""
    if citation.text != EEDI_2022:
        return citation
    paragraph = citation.paragraph
    if paragraph in ("2.1", "2.2.14", "2.2.19"):
        return Citation(EEDI_2012, "2")
    paragraph = {"2.2.5.7": "2.5.6", "2.2.7.1": "2.7", "2.2.8.5": "2.8"}.get(
        paragraph, paragraph.replace("2.2.", "2.", 1)
    )
    return Citation(AMENDMENTS_2012 if paragraph in _AMENDED_IN_2012 else EEDI_2012, paragraph)


class Edition(NamedTuple):
    for_index: str
    cite: Callable[[Citation], Citation]
    lacks: frozenset[Feature] = frozenset()


EDITIONS = {
    EEDI_2022: Edition("eedi", lambda citation: citation),
    EEDI_2018: Edition("eedi", _in_2018, _NEW_IN_2022),
    AMENDMENTS_2012: Edition("eedi", _in_2012, _NEW_IN_2022 | _NEW_BY_2018),
    EEXI_2021: Edition("eexi", lambda citation: _RESTATED_FOR_EEXI.get(citation, citation)),
}


def has(case: Case, feature: Feature) -> bool:
    return feature not in EDITIONS[case.edition].lacks


def require(case: Case, feature: Feature, field: str) -> None:
    """For an input that the edition cannot use."""
    if not has(case, feature):
        refusal = refusals.OLD_ICE_TABLES if feature == "ice_tables" else refusals.NOT_IN_EDITION
        raise refusal.error(field, edition=case.edition, later=_first_with(feature))


def grants(case: Case, feature: Feature, factor: str, w: Working) -> bool:
    """For a factor that the ship would get unasked. Where the edition lacks it, it stays 1, with a notice."""
    if has(case, feature):
        return True
    notice = notices.NO_F_M_IN_2018 if case.edition == EEDI_2018 else notices.FACTOR_NOT_IN_EDITION
    w.notice(notice, "guidelines", factor=factor, edition=case.edition, later=_first_with(feature))
    return False


def _first_with(feature: Feature) -> str:
    return EEDI_2022 if feature in _NEW_IN_2022 else EEDI_2018
