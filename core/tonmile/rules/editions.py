"""The texts that steps cite. Formulas cite the 2022 EEDI guidelines; an edition says what that is called in its own."""

from dataclasses import dataclass

from tonmile.working.formula import Citation

EEDI_2022 = "MEPC.364(79)"
EEXI_2021 = "MEPC.333(76)"
ANNEX_VI = "MARPOL Annex VI"


def eedi(paragraph: str) -> Citation:
    return Citation(EEDI_2022, paragraph)


def eexi(paragraph: str) -> Citation:
    return Citation(EEXI_2021, paragraph)


def regulation(number: str) -> Citation:
    return Citation(ANNEX_VI, f"reg. {number}")


def circular(number: int, paragraph: str = "") -> Citation:
    return Citation(f"MEPC.1/Circ.{number}", paragraph)


_RESTATED_FOR_EEXI = {eedi("2.1"): eexi("2.1"), eedi("2.2.8.3"): eexi("2.2.6")}


@dataclass(frozen=True)
class Edition:
    name: str
    index: str

    def cite(self, citation: Citation) -> Citation:
        return _RESTATED_FOR_EEXI.get(citation, citation) if self.index == "eexi" else citation


EDITIONS = {edition.name: edition for edition in (Edition(EEDI_2022, "eedi"), Edition(EEXI_2021, "eexi"))}
