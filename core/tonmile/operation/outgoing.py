"""What the link of a rating may take out of a ship."""

from tonmile.operation.inputs import Logbook
from tonmile.schema.envelope import FORMAT, Shared, saved_with
from tonmile.schema.parsing import data_of
from tonmile.ship.hull import Hull
from tonmile.working.messages import _

RATED_PARTICULARS = (
    "type", "name", "imo_number", "deadweight_t", "gross_tonnage", "displacement_t", "lightweight_t", "load_lines",
    "delivery_date", "polar_category_a", "ice_class", "chemical_tanker",
)  # fmt: skip
# No rating rests on these, and they are the charterer's business too.
_COMMERCIAL = dict.fromkeys(("event", "voyage", "from_port", "to_port", "cargo_t", "teu", "passengers"))


def _as_rated(log: Logbook) -> Logbook:
    if not (operation := log.operation):
        return log
    periods = [each.replaced(**_COMMERCIAL) for each in operation.periods]
    bunkers = [each.replaced(port=None) for each in operation.bunkers]
    return log.replaced(operation=operation.replaced(periods=periods, bunkers=bunkers))


def rating_link(hull: Hull, log: Logbook) -> Shared:
    own = data_of(hull)
    ship = {key: value for key, value in own["ship"].items() if key in RATED_PARTICULARS}
    fuels = {"own_fuels": own["own_fuels"]} if hull.own_fuels else {}
    contents = _(
        "It holds the ship's name, number and size, her own fuels with their certificates, her bunker notes, the "
        "what-ifs of the CII, her earlier ratings, and every row of her log ({count}). It holds no ports, voyages or "
        "cargo, and nothing of her EEDI, her EEXI or her SEEMP.",
        count=len(log.operation.periods) if log.operation else 0,
    )
    return Shared(
        {"format": FORMAT, "ship": ship, **fuels, **data_of(_as_rated(log)), "saved_with": saved_with()}, contents
    )
