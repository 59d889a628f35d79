"""The ships of the examples menu."""

from typing import Any

from sitebuild.workspace import ROOT
from tonmile.case.files import read_case
from tonmile.case.model import Case, case_data
from tonmile.typed.drafts import form_values
from tonmile.working.language import ENGLISH
from tonmile.working.messages import _

TITLES = {
    "bulk-carrier": _("Bulk carrier: a plain EEDI"),
    "sea-trial": _("Bulk carrier with her trial runs and shop test"),
    "dual-fuel": _("Dual-fuel bulk carrier: IMO's case 3"),
    "general-cargo": _("General cargo ship with cranes"),
    "ice-tanker": _("Ice-classed chemical tanker"),
    "tanker-over-limit": _("Tanker that misses its EEXI"),
    "limited-engine": _("The same tanker with an engine power limit"),
    "retrofit": _("Bulk carrier with a duct and a limit, ready to hand in"),
    "rated-tanker": _("Tanker with a log, for her CII"),
    "containership": _("Containership: trial at the design draught"),
    "ropax": _("Ro-ro passenger ship"),
    "lng-carrier": _("LNG carrier with reliquefaction"),
    "cruise-ship": _("Cruise ship with a power table"),
    "wind": _("Bulk carrier with wing sails"),
    "technologies": _("Air lubrication, waste heat and solar power"),
}
# The rules that only these need are no part of the first download.
FETCHED_ON_USE = ("sea-trial",)


def example_case(name: str) -> Case:
    return read_case((ROOT / "examples" / f"{name}.json").read_bytes())


def example_values() -> dict[str, dict[str, Any]]:
    """As the form holds them, so that the menu works before Python has started."""
    return {name: form_values(case_data(example_case(name)), ENGLISH) for name in TITLES}
