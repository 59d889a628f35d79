"""The editions of the guidelines, oldest first, each with what it introduces.

Formulas cite the paragraphs of MEPC.364(79) and MEPC.333(76). An edition says what those are called in its own text.
"""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from datetime import date
from typing import Literal

from tonmile.working.formula import Citation

Index = Literal["eedi", "eexi"]
Feature = Literal[
    "lng_and_cruise", "roro_f_j", "general_cargo_f_j", "f_l", "ropax_f_c", "light_cargo_f_c", "dual_fuel_weighting",
    "ice_tables", "serves_as_eexi", "f_m", "load_lines", "in_service_speed",
]  # fmt: skip

EEDI_2012 = "MEPC.224(64)"
EEDI_2014 = "MEPC.245(66)"
EEDI_2018 = "MEPC.308(73)"
EEDI_2022 = "MEPC.364(79)"
EEXI_2021 = "MEPC.333(76)"
EEXI_2022 = "MEPC.350(78)"
# The texts whose paragraph numbers the formulas cite.
CITED: dict[Index, str] = {"eedi": EEDI_2022, "eexi": EEXI_2021}


@dataclass(frozen=True)
class Edition:
    """`features` and `fuels` are written as what is new, and `in_order` adds what went before.

    `paragraphs` has the numbers that differ. An edition that only amends another text cites that one, `amends`, except
    for the paragraphs that it `replaces`. An EEXI takes all that it does not say from the EEDI text that it `rests_on`.
    """

    name: str
    index: Index
    adopted: date
    features: tuple[Feature, ...] = ()
    fuels: tuple[str, ...] = ()
    paragraphs: Mapping[str, str] = field(default_factory=dict)
    amends: str | None = None
    replaces: tuple[str, ...] = ()
    rests_on: str | None = None

    def cite(self, citation: Citation) -> Citation:
        if self.rests_on:
            citation = _RESTATED_FOR_EEXI.get(citation) or EDITIONS[self.rests_on].cite(citation)
        if citation.text != CITED[self.index]:
            return citation
        paragraph = self.paragraphs.get(citation.paragraph, citation.paragraph)
        return Citation(self.amends if self.amends and paragraph not in self.replaces else self.name, paragraph)


_RESTATED_FOR_EEXI = {
    Citation(EEDI_2022, "2.1"): Citation(EEXI_2021, "2.1"),
    Citation(EEDI_2022, "2.2.5.7"): Citation(EEXI_2021, "2.2.2.2"),
    Citation(EEDI_2022, "2.2.8.3"): Citation(EEXI_2021, "2.2.6"),
    Citation("MEPC.1/Circ.896", "4.2.1"): Citation(EEXI_2021, "2.2.3.6"),
}
# A factor that a text lacks is 1, and then rests on the formula itself.
_PARAGRAPHS_OF_2012 = {
    "2.1": "2", "2.2.1": "2.1", "2.2.2": "2.2", "2.2.3.1": "2.3.1", "2.2.3.2": "2.3.2", "2.2.3.3": "2.3.3",
    "2.2.4": "2.4", "2.2.5.1": "2.5.1", "2.2.5.2": "2.5.2", "2.2.5.3": "2.5.3", "2.2.5.4": "2.5.4", "2.2.5.5": "2.5.5",
    "2.2.5.6.1": "2.5.6.1", "2.2.5.6.2": "2.5.6.2", "2.2.5.7": "2.5.6", "2.2.6": "2.6",
    "2.2.7.1": "2.7", "2.2.8": "2.8", "2.2.8.1": "2.8.1", "2.2.8.2": "2.8.2", "2.2.8.4": "2.8.4", "2.2.8.5": "2.8",
    "2.2.9.1": "2.9.1", "2.2.9.2": "2.9.2", "2.2.9.2.1": "2.9.2.1", "2.2.9.2.2": "2.9.2.2", "2.2.10": "2.10",
    "2.2.11": "2.11", "2.2.11.2": "2.11.2", "2.2.11.3": "2.11.3", "2.2.11.4": "2.11.4", "2.2.12": "2.12",
    "2.2.12.1": "2.12.1", "2.2.12.2": "2.12.2", "2.2.13": "2.13", "2.2.14": "2", "2.2.19": "2",
}  # fmt: skip
_PARAGRAPHS_OF_2014 = {
    **_PARAGRAPHS_OF_2012, "2.2.5.6.3": "2.5.6", "2.2.5.6.4": "2.5.6", "2.2.5.6.5": "2.5.6", "2.2.7.2": "2.7",
    "2.2.8.3": "2.8.3", "2.2.12.3": "2.12.3", "2.2.12.4": "2.12.4", "2.2.14": "2.14",
}  # fmt: skip

TABLE = (
    # Recalled, apart from the paragraphs that it replaces.
    Edition(
        EEDI_2012,
        "eedi",
        date(2012, 10, 5),
        fuels=("diesel", "lfo", "hfo", "propane", "butane", "lng", "methanol", "ethanol"),
        paragraphs=_PARAGRAPHS_OF_2012,
        amends="MEPC.212(63)",
        replaces=("2.5.2", "2.5.3", "2.5.6.1", "2.5.6.2"),
    ),
    # As amended up to MEPC.281(70).
    Edition(
        EEDI_2014,
        "eedi",
        date(2014, 4, 4),
        features=(
            "lng_and_cruise", "roro_f_j", "general_cargo_f_j", "f_l", "ropax_f_c", "light_cargo_f_c",
            "dual_fuel_weighting",
        ),
        paragraphs=_PARAGRAPHS_OF_2014,
    ),
    Edition(EEDI_2018, "eedi", date(2018, 10, 26), ("ice_tables", "serves_as_eexi"), paragraphs={"2.2.19": "2.1"}),
    # MEPC.410(84) adds two footnotes to it, and changes no figure.
    Edition(EEDI_2022, "eedi", date(2022, 12, 16), ("f_m", "load_lines"), fuels=("ethane",)),
    Edition(EEXI_2021, "eexi", date(2021, 6, 17), rests_on=EEDI_2022),
    # Its numbers are recalled.
    Edition(
        EEXI_2022,
        "eexi",
        date(2022, 6, 10),
        features=("in_service_speed",),
        paragraphs={"2.2.3.5": "2.2.3.6", "2.2.3.6": "2.2.3.7"},
        rests_on=EEDI_2022,
    ),
)  # fmt: skip


def in_order(table: tuple[Edition, ...]) -> dict[str, Edition]:
    """Each edition with all that it inherits: from the one before it for its index, and the text that it rests on."""
    found: dict[str, Edition] = {}
    latest: dict[Index, Edition] = {}
    for row in table:
        sources = [each for each in (latest.get(row.index), found.get(row.rests_on or ""), row) if each]
        found[row.name] = latest[row.index] = replace(
            row,
            features=tuple(dict.fromkeys(feature for each in sources for feature in each.features)),
            fuels=tuple(dict.fromkeys(fuel for each in sources for fuel in each.fuels)),
        )
    return found


EDITIONS = in_order(TABLE)


def newest_first(index: Index) -> list[Edition]:
    return [each for each in reversed(EDITIONS.values()) if each.index == index]


NEWEST: dict[Index, str] = {index: newest_first(index)[0].name for index in CITED}


def lacking(feature: Feature) -> list[str]:
    return [name for name, each in EDITIONS.items() if feature not in each.features]
