"""The carbon factor of a biofuel blend, as secondary sources report MEPC.1/Circ.905."""

from collections.abc import Iterator, Mapping, Sequence

from tonmile.operation.rules import texts as t
from tonmile.schema.editions import NEWEST
from tonmile.schema.placeholders import names_a_source
from tonmile.ship import glossary as q
from tonmile.ship.fuels import FUELS, Blend, OwnFuel
from tonmile.ship.known_fuels import Fuels, known_fuels, own_fuel
from tonmile.working.formula import formula, stated
from tonmile.working.messages import _
from tonmile.working.notices import Notice
from tonmile.working.running import PROBE, Working

Blends = Mapping[str, Blend]

MOST_INTENSITY = 33
REVISED_FROM = 2027

as_fossil = stated(t.C_F_BIO, t.BIOFUELS, _("Not certified at 33 gCO₂e/MJ or less, so that of its fossil equivalent."))


@formula(
    t.C_F_BIO,
    t.BIOFUELS,
    _("Certified at 33 gCO₂e/MJ or less."),
    governs=(_("The formula governs."), _("A factor under 0 is taken as 0.")),
)
def certified(GHG: float, LCV_bio: float) -> float:
    return max(GHG * LCV_bio / 1_000_000, 0)


@formula(t.BIO_SHARE, t.BIOFUELS)
def energy_share(m_bio: float, LCV_bio: float, LCV_fossil: float) -> float:
    return m_bio * LCV_bio / (m_bio * LCV_bio + (100 - m_bio) * LCV_fossil)


@formula(q.C_F, t.BIOFUELS, _("A blend is weighted by energy."))
def blended(e_bio: float, C_Fbio: float, C_Ffossil: float) -> float:
    return e_bio * C_Fbio + (1 - e_bio) * C_Ffossil


def _certified_intensity(blend: Blend) -> float | None:
    GHG = blend.intensity_g_mj
    return GHG if GHG is not None and GHG <= MOST_INTENSITY and names_a_source(blend.certificate) else None


def blend_factor(blend: Blend, w: Working) -> float:
    GHG, fossil = _certified_intensity(blend), FUELS[blend.fossil]
    C_Fbio = w[as_fossil](FUELS[blend.equivalent].c_f) if GHG is None else w[certified](GHG, blend.bio_lcv_kj_kg)
    return w[blended](w[energy_share](blend.bio_pct, blend.bio_lcv_kj_kg, fossil.lcv_kj_kg), C_Fbio, fossil.c_f)


def blends_among(own_fuels: Sequence[OwnFuel]) -> Blends:
    """Gives those whose C_F is worked out, by name. An approved one goes first."""
    return {own.name: own.blend for own in own_fuels if own.blend and own.c_f is None}


def fuels_in_service(own_fuels: Sequence[OwnFuel]) -> Fuels:
    blends = blends_among(own_fuels)
    worked_out = {
        own.name: own_fuel(own, blend_factor(blends[own.name], PROBE), row)
        for row, own in enumerate(own_fuels)
        if own.name in blends
    }
    return {**known_fuels(NEWEST["eedi"], own_fuels), **worked_out}


def notices_of(own_fuels: Sequence[OwnFuel], burnt: Mapping[str, object], year: int) -> Iterator[Notice]:
    for row, own in enumerate(own_fuels):
        if own.blend and own.c_f is None and own.name in burnt:
            if _certified_intensity(own.blend) is None:
                yield t.NOT_CERTIFIED.at(f"own_fuels.{row}.blend.certificate", name=own.name)
            elif year >= REVISED_FROM:
                yield t.REVISED_GUIDANCE.at(f"own_fuels.{row}.blend.certificate", name=own.name)
