"""What a file under review claims, and what its reviewer says of it."""

from typing import Any

from tonmile.schema.fields import CLAIMS, REVIEW, Date, cards, day, flag, group, paragraphs, printed, text
from tonmile.schema.model import Model, Part
from tonmile.schema.predicates import NEVER
from tonmile.working.messages import Message, _


def _rare(label: Message, symbol: str, unit: str = "") -> Any:
    return printed(label, unit, symbol=symbol, shown=NEVER)


class Claimed(Model):
    attained: str | None = printed(_("Attained index"), "g/t·nm")
    required: str | None = printed(_("Required index"), "g/t·nm")
    capacity: str | None = printed(_("Capacity"), "")
    v_ref: str | None = printed(_("Reference speed"), "kn", symbol="V_ref")
    p_me: str | None = printed(_("Main engine power"), "kW", symbol="P_ME")
    sfc_me: str | None = printed(_("SFC of the main engines"), "g/kWh")
    c_f_me: str | None = printed(_("C_F of the main engines"), "")
    p_ae: str | None = printed(_("Auxiliary power"), "kW", symbol="P_AE")
    sfc_ae: str | None = printed(_("SFC of the auxiliary engines"), "g/kWh")
    c_f_ae: str | None = printed(_("C_F of the auxiliary engines"), "")
    f_j: str | None = printed(_("Design factor"), "", symbol="f_j")
    f_i: str | None = printed(_("Capacity factor"), "", symbol="f_i")
    f_c: str | None = printed(_("Cubic capacity factor"), "", symbol="f_c")
    f_l: str | None = printed(_("Cargo gear factor"), "", symbol="f_l")
    f_m: str | None = printed(_("Ice class factor"), "", symbol="f_m")
    f_dfgas: str | None = _rare(_("Gas availability ratio"), "f_DFgas")
    p_pti: str | None = _rare(_("Shaft motor power"), "P_PTI", "kW")
    p_pto: str | None = _rare(_("Shaft generator power"), "P_PTO", "kW")
    p_eff: str | None = _rare(_("Propulsion power saved"), "P_eff", "kW")
    p_aeeff: str | None = _rare(_("Auxiliary power saved"), "P_AEeff", "kW")
    c_b: str | None = _rare(_("Block coefficient"), "C_b")
    reduction: str | None = _rare(_("Reduction factor"), "X", "%")
    e_me: str | None = _rare(_("CO₂ from the main engines"), "E_ME", "g/h")
    e_ae: str | None = _rare(_("CO₂ from the auxiliary load"), "E_AE", "g/h")
    transport_work: str | None = _rare(_("Transport work"), "W", "t·nm/h")


class ReviewComment(Model):
    about: str | None = text(_("Finding that it started from"), by_program=True)
    paragraph: str | None = text(_("Paragraph"))
    effect: str | None = text(_("Effect on the index"))
    text: str | None = paragraphs(_("Comment"))
    reply: str | None = paragraphs(_("Reply"))
    closed: bool = flag(_("Closed"))


class ReviewDetails(Model):
    file: str | None = text(_("File reviewed"), help=_("Its title or drawing number."))
    revision: str | None = text(_("Revision of that file"), 40)
    number: str | None = text(_("Number of the review"))
    reviewer: str | None = text(_("Reviewer"))
    date: Date | None = day(_("Date of the review"), descriptive=True)
    seen: str | None = paragraphs(_("Documents seen"), shown=NEVER)
    conclusion: str | None = paragraphs(_("Conclusion"), shown=NEVER)
    comments: list[ReviewComment] = cards(_("Comments"), _("Comment {number}"), 200)


class Review(Part):
    claimed: Claimed | None = group(_("Claimed figures"), section=CLAIMS)
    review: ReviewDetails | None = group(_("Review"), section=REVIEW)
