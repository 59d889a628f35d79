"""The part that every other belongs to: who a ship is, her particulars, her own fuels and her approved figures."""

from tonmile.schema.fields import APPROVED, FUEL, SHIP, cards, group
from tonmile.schema.model import Part
from tonmile.schema.predicates import ALWAYS, NEVER
from tonmile.ship.approved import Approved
from tonmile.ship.fuels import MOST_OWN_FUELS, OwnFuel
from tonmile.ship.particulars import Ship
from tonmile.working.messages import _


class Hull(Part):
    ship: Ship = group(_("Ship"), section=SHIP, needed=ALWAYS)
    approved: Approved | None = group(_("Approved figures"), section=APPROVED)
    own_fuels: list[OwnFuel] = cards(
        _("Biofuels and other fuels"), _("Own fuel {number}"), MOST_OWN_FUELS, section=FUEL, shown=NEVER
    )
