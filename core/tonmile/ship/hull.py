"""The part that every other belongs to: who a ship is, her particulars, her own fuels and her approved figures."""

from tonmile.schema.fields import APPROVED, FUEL, SHIP, cards, group
from tonmile.schema.model import Part
from tonmile.schema.predicates import ALWAYS, NEVER
from tonmile.ship.approved import Approved
from tonmile.ship.fuels import OwnFuel
from tonmile.ship.particulars import Ship
from tonmile.working.messages import _


class Hull(Part):
    ship: Ship = group(_("Ship"), section=SHIP, needed=ALWAYS)
    approved: Approved | None = group(_("Approved figures"), section=APPROVED)
    own_fuels: list[OwnFuel] = cards(_("Fuels of your own"), _("Own fuel {number}"), 10, section=FUEL, shown=NEVER)
