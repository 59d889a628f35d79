"""The user's word, with its source, that a condition holds."""

from tonmile.schema.fields import text
from tonmile.schema.model import Model
from tonmile.schema.predicates import ALWAYS
from tonmile.working.messages import _


class Confirmation(Model):
    """`value` is the condition's own record of the figures that it is about. With other figures this lapses."""

    code: str = text(_("Code of the condition"), 60, needed=ALWAYS, by_program=True)
    field: str = text(_("Field of the condition"), needed=ALWAYS, by_program=True)
    value: str | None = text(_("Figures confirmed"), by_program=True)
    source: str | None = text(
        _("Source"), wide=True, help=_("The document that shows it, such as a letter from the verifier. It is printed.")
    )
