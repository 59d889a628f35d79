"""The propulsion, the electric supply, the fuels and the energy-saving equipment."""

from collections.abc import Iterator

from tonmile.index.advice.what_ifs import index_without
from tonmile.index.inputs.machinery import AUXILIARY_METHODS
from tonmile.index.inputs.non_conventional import PROPULSIONS
from tonmile.index.inputs.technologies import Technology
from tonmile.index.rules.assessment import Assessment
from tonmile.reports.charts.schematic import schematic
from tonmile.reports.charts.wind_chart import wind_chart
from tonmile.reports.documents.model import Block, Heading, Illustration, Paragraph, Table, Text
from tonmile.reports.papers.front import FILE
from tonmile.reports.papers.pen import ABSENT, Fact, Pen, facts, label_at
from tonmile.reports.papers.working_pages import figure_of, figures_of
from tonmile.ship import glossary as q
from tonmile.working.messages import _

_TANK = ("fuel", "volume_m3", "density_kg_m3", "filling_rate")


def supply(result: Assessment, pen: Pen) -> Iterator[Block]:
    case, picture = pen.case, f"{FILE}.schematic"
    yield Heading(_("Propulsion and electric supply"))
    if pen.has(picture):
        yield pen.picture(picture, pen.language.text(label_at(picture)))
    else:
        yield Illustration(schematic(case, pen.language))
    yield Heading(_("Propulsion"), 2)
    rows = [(label_at("propulsion"), PROPULSIONS[case.propulsion].label), *pen.asked(f"{FILE}.propeller")]
    yield from pen.all_under(rows, "shaft_generators", "shaft_motors", "shaft_mode")
    yield Heading(_("Electric supply"), 2)
    method = "auxiliary_power.method"
    rows = [*pen.asked(f"{FILE}.generators"), (label_at(method), AUXILIARY_METHODS[case.auxiliary_power.method].label)]
    rows += figures_of(result.steps_for((q.P_LOAD, q.P_AE)), pen.language, 4)
    # The steps have these two, unless a what-if stands in for P_AE.
    in_steps = () if case.supposed and case.supposed.p_ae_kw is not None else ("power_kw", "load_kw")
    hidden = (method, *(f"auxiliary_power.{key}" for key in ("loads", *in_steps)))
    yield from pen.all_under(rows, "auxiliary_power", "generator_efficiency", "generators", but=hidden)
    if pen.has("fuel_tanks") or any(each.c_f is not None for each in case.own_fuels):
        yield Heading(_("Fuels and tanks"), 2)
        yield from _tanks(result, pen)
    if case.ship.type == "lng_carrier":
        yield Heading(_("Boil-off handling"), 2)
        yield from pen.all_under(pen.asked(f"{FILE}.cargo_tanks"), "boil_off")


def _tanks(result: Assessment, pen: Pen) -> Iterator[Block]:
    tanks = [q.TANK.row(row) for row in range(len(pen.case.fuel_tanks))] if pen.has("fuel_tanks") else []
    rows: list[list[Text]] = []
    for tank in tanks:
        energy = result.step(q.TANK_ENERGY, tank)
        cells = (pen.cell(f"{tank.path}.{key}") for key in _TANK)
        rows.append(
            [
                pen.cell(f"{tank.path}.name", tank.title),
                *cells,
                pen.language.number(energy.value, 4) if energy else ABSENT,
            ]
        )
    if rows:
        head = (_("Tank"), _("Fuel"), _("Net volume, m³"), _("Density, kg/m³"), _("Filling rate"), _("Energy, GJ"))
        yield Table(rows, (22, 22, 15, 15, 13, 13), head, figures=range(2, 6))
    listed = [f"{tank.path}.{key}" for tank in tanks for key in ("name", *_TANK)]
    # A blend serves the CII alone.
    blends = [f"own_fuels.{row}" + ".blend" * (each.c_f is not None) for row, each in enumerate(pen.case.own_fuels)]
    yield from pen.all_under(
        [(_("Source"), pen.source(f"{FILE}.tank_source"))], "fuel_tanks", "own_fuels", but=listed + blends
    )


def equipment(result: Assessment, pen: Pen) -> Iterator[Block]:
    yield Heading(_("Energy-saving equipment"))
    for row, each in enumerate(pen.case.technologies):
        part = q.TECHNOLOGY.row(row)
        path = part.path
        asked = [f"{path}.kind", f"{path}.description"]
        asked += [f"{path}.trial_estimated_rate_pct"] if each.kind == "air_lubrication" else []
        steps = result.steps_for(
            [q.CURVE_SAVING, q.EDR_FULL, q.ADR_FULL, q.P_PEFF_AL, q.P_BLOWERS, q.P_AVAILABLE], part
        )
        of_wind = result.steps_for([q.P_WIND]) if each.kind == "wind" else []
        figures = figures_of([*steps, *of_wind], pen.language, 4)
        for step in result.steps_for([q.P_PEFF_AL], part, q.AT_TRIAL):
            figures.append((_("Propulsion power saved at the trial draught"), figure_of(step, pen.language, 4)))
        yield Heading(each.name or part.title, 2)
        rows = [*pen.asked(*asked), (_("Source"), pen.source(f"{path}.source"))]
        yield from pen.all_under(rows, path, but=(*asked, f"{path}.source", f"{path}.name"))
        yield from facts([*figures, *_effect(each, result, pen)], _("Effect"))
    if wind := result.evaluated().attained.credits.wind:
        yield Heading(_("Wind propulsion"), 2)
        yield Illustration(wind_chart(wind.selection, pen.language))
        yield from pen.all_under((), "wind")
    if pen.case.technologies:
        yield Heading(_("Not counted in the index"), 2)
    else:
        yield Paragraph(_("The index counts no energy-saving device."))
    yield from facts(pen.asked(f"{FILE}.other_equipment"))


def _effect(technology: Technology, result: Assessment, pen: Pen) -> list[Fact]:
    if (without := index_without(pen.case, technology)) is None:
        return []
    figures = ((_("Attained index without it"), without), (_("Attained index with it"), result.attained))
    return [(label, f"{pen.language.figure(value or 0, 4)} {q.INDEX_UNIT}") for label, value in figures]
