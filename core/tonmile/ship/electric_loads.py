"""The electric power table of appendix 2, and the generators that supply it."""

from typing import Literal

from tonmile.schema import measures as m
from tonmile.schema.fields import Choice, choice, number, text, whole
from tonmile.schema.model import Model
from tonmile.schema.predicates import ALWAYS
from tonmile.working.messages import Message, _

MOST_LOADS = 5_000
GROUPS = {
    "A": _("Hull, deck, navigation and safety"),
    "B": _("Propulsion auxiliaries"),
    "C": _("Engine services"),
    "D": _("General services"),
    "E": _("Engine room ventilation"),
    "F": _("Air conditioning"),
    "G": _("Galleys, refrigeration and laundry"),
    "H": _("Accommodation"),
    "I": _("Lighting and sockets"),
    "L": _("Entertainment"),
    "M": _("Miscellaneous"),
    "N": _("Cargo loads"),
}
RULES = {
    "ballast": Choice(_("Ballast: zero")),
    "thruster": Choice(_("Thruster: zero")),
    "cargo": Choice(_("Cargo: zero")),
    "chiller": Choice(_("Chiller: in full")),
    "spare_chiller": Choice(_("Spare chiller: zero")),
}


def group_title(letter: str) -> Message:
    return Message("{letter} · {name}", (("letter", letter), ("name", GROUPS[letter])))


class Load(Model):
    """The columns are in the order of the appendix, so that a table without headers pastes as it stands."""

    group: Literal["A", "B", "C", "D", "E", "F", "G", "H", "I", "L", "M", "N"] = choice(
        _("Group"), {letter: Choice(group_title(letter)) for letter in GROUPS}, needed=ALWAYS
    )
    description: str | None = text(_("Description"))
    tag: str | None = text(_("Tag"), 60)
    circuit: str | None = text(_("Circuit"), 60)
    mechanical_kw: float | None = number(_("Mechanical power"), m.LOAD_POWER, symbol="P_m")
    motor_kw: float | None = number(_("Motor output"), m.LOAD_POWER, descriptive=True)
    efficiency: float | None = number(_("Efficiency"), m.MOTOR_EFFICIENCY, symbol="e")
    rated_kw: float | None = number(_("Rated electric power"), m.LOAD_POWER, symbol="P_r")
    k_l: float | None = number(_("Load factor"), m.SHARE, symbol="k_l")
    k_d: float | None = number(_("Duty factor"), m.SHARE, symbol="k_d")
    k_t: float | None = number(_("Time factor"), m.SHARE, symbol="k_t")
    rule: Literal["ballast", "thruster", "cargo", "chiller", "spare_chiller"] | None = choice(_("Rule"), RULES)
    note: str | None = text(_("Note"))


class Generator(Model):
    rated_output_kw: float = number(_("Rated electrical output"), m.AUXILIARY_ENGINE_POWER, needed=ALWAYS)
    efficiency: float = number(_("Efficiency"), m.EFFICIENCY, needed=ALWAYS)
    count: int = whole(_("Number"), 100, 8)
