"""The propeller's working point in adverse weather, against the engine's load limit."""

from tonmile.index.inputs.level_2 import Level2
from tonmile.index.rules.required.level_2 import Estimate
from tonmile.reports.charts.plot import Axis, Curve, Mark, Plot
from tonmile.working.messages import Figure, _


def level_2_chart(inputs: Level2, found: Estimate, installed: float) -> Plot:
    """The working point is never green, since an estimate is no pass."""
    shares = sorted((each.rpm_pct / 100, each.power_pct / 100) for each in inputs.engine_limit)
    limit = [(speed * inputs.propeller_rpm, power * installed) for speed, power in shares]
    curves, legend = [Curve(limit, "main")], [("curve main", _("Load limit of the engine"))]
    if found.smallest_kw:
        smallest = [(speed * inputs.propeller_rpm, power * found.smallest_kw) for speed, power in shares]
        curves.append(Curve(smallest, "dashed series-1"))
        legend.append(("curve dashed series-1", _("The same for the smallest engine that would do")))
    label = _("{power} kW at {rpm} rpm", power=Figure(found.required_kw, 4), rpm=Figure(found.rpm, 3))
    point = Mark((found.rpm, found.required_kw), "" if found.is_enough else "exceeds", label)
    legend.append((f"mark {point.style}", _("Working point of the propeller")))
    x, y = (Axis.spanning(each, 7) for each in zip(*(p for c in curves for p in c.points), point.point, strict=True))
    title = _("The propeller's working point against the engine's limit")
    return Plot(title, _("Propeller speed, rpm"), _("Power, kW"), x, y, curves, [point], 300, legend)
