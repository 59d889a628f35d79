"""The figures on a ship's certificate. They are shown beside her calculations, and feed none."""

from tonmile.schema import measures as m
from tonmile.schema.fields import Date, day, number, text
from tonmile.schema.model import Model
from tonmile.working.messages import _


class Approved(Model):
    eedi: float | None = number(_("Approved EEDI"), m.INDEX, descriptive=True)
    eexi: float | None = number(_("Approved EEXI"), m.INDEX, descriptive=True)
    approved_by: str | None = text(_("Approved by"))
    date: Date | None = day(_("Date of approval"), descriptive=True)
