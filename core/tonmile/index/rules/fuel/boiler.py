"""The SFC of a steam turbine from its boiler's consumption (2.2.7.2)."""

from tonmile.index.inputs.machinery import MainEngine
from tonmile.index.inputs.non_conventional import Boiler
from tonmile.index.rules.texts import notices
from tonmile.index.rules.texts.editions import eedi
from tonmile.schema.errors import need
from tonmile.ship import glossary as q
from tonmile.working.formula import formula
from tonmile.working.messages import _
from tonmile.working.running import Working


@formula(q.P_BOILER_TEST, eedi("2.2.7.2"))
def standard_power(MCR: float) -> float:
    return 0.83 * MCR


@formula(q.SFC_TEST, eedi("2.2.7.2"))
def measured(FC: float, P: float) -> float:
    return 1000 * FC / P


@formula(q.SFC, eedi("2.2.7.2"), _("Corrected to LNG at SNAME conditions."))
def corrected(SFC_test: float, LCV_test: float, eta_test: float, eta_LNG: float, k_SNAME: float) -> float:
    return SFC_test * (LCV_test / 48_000) * (eta_test / eta_LNG) * k_SNAME


def turbine_sfc(turbine: MainEngine, boiler: Boiler, path: str, w: Working) -> float:
    SFC_test = w[measured](boiler.consumption_kg_h, boiler.power_kw or w[standard_power](turbine.mcr_kw))
    eta_test = eta_LNG = 1.0
    if boiler.test_efficiency or boiler.lng_efficiency:
        eta_test = need(boiler.test_efficiency, f"{path}.boiler.test_efficiency")
        eta_LNG = need(boiler.lng_efficiency, f"{path}.boiler.lng_efficiency")
    elif boiler.test_lcv_kj_kg != 48_000:
        w.notice(notices.BOILER_EFFICIENCIES, f"{path}.boiler.test_efficiency")
    if boiler.ambient_factor is None:
        w.notice(notices.AT_SNAME, f"{path}.boiler.ambient_factor")
    return w[corrected](SFC_test, boiler.test_lcv_kj_kg, eta_test, eta_LNG, boiler.ambient_factor or 1.0)
