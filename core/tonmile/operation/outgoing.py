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


def rating_link(hull: Hull, log: Logbook) -> Shared:
    own = data_of(hull)
    ship = {key: value for key, value in own["ship"].items() if key in RATED_PARTICULARS}
    fuels = {"own_fuels": own["own_fuels"]} if hull.own_fuels else {}
    contents = _(
        "It holds the ship's name, number and size, her own fuels, the what-ifs of the CII, and every row of her log "
        "({count}). It holds nothing of her EEDI or EEXI.",
        count=len(log.operation.periods) if log.operation else 0,
    )
    return Shared({"format": FORMAT, "ship": ship, **fuels, **data_of(log), "saved_with": saved_with()}, contents)
