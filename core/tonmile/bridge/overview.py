"""Requests from a ship's overview."""

from contextlib import suppress
from typing import Any

from tonmile.bridge.form import message_data
from tonmile.bridge.parts import values_of
from tonmile.bridge.standing import ShipRequest, standing_of
from tonmile.reports.panels.standing import overview_panel
from tonmile.schema.errors import CaseError
from tonmile.ship.hull import Hull
from tonmile.typed.drafts import Reader
from tonmile.working.language import Language


def view(language: Language, ship: ShipRequest) -> dict[str, Any]:
    """Gives the panel, and a message at each of her particulars that is wrong."""
    reader = Reader()
    with suppress(CaseError):
        reader.part(Hull, values_of(ship["parts"], "ship"))
    return {
        "panel": overview_panel(standing_of(ship, for_register=False), language),
        "messages": [message_data(each, language) for each in reader.problems if each.field],
    }
