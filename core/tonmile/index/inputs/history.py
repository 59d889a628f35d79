"""The revisions of a ship's file that were issued."""

from tonmile.schema import measures as m
from tonmile.schema.fields import Date, cards, day, image, number, paragraphs, text
from tonmile.schema.model import Model
from tonmile.schema.predicates import ALWAYS
from tonmile.working.messages import _

MOST_REVISIONS = 100


class FrozenPicture(Model):
    picture: str = image(_("Picture"), needed=ALWAYS)


class Revision(Model):
    """`case` is packed as in a link. It holds each picture by its name, and `pictures` holds those that are new."""

    name: str = text(_("Revision"), 40, needed=ALWAYS)
    date: Date = day(_("Date of issue"), needed=ALWAYS, descriptive=True)
    case: str = text(_("The case as issued"), 6_000_000, needed=ALWAYS)
    pictures: list[FrozenPicture] = cards(_("Pictures"), _("Picture {number}"), 20)
    withdrawn: str | None = text(_("Why it is withdrawn"))


class ListedRevision(Model):
    """An earlier revision, as the table of the technical file from which the ship was opened lists it."""

    name: str = text(_("Revision"), 40, needed=ALWAYS)
    date: Date = day(_("Date of issue"), needed=ALWAYS, descriptive=True)
    note: str | None = paragraphs(_("Reason"))
    attained: float | None = number(_("Attained index"), m.INDEX, descriptive=True)
    withdrawn: str | None = text(_("Why it is withdrawn"))
