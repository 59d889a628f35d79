"""What the technical file says in its first five sections, and what it still lacks."""

from collections.abc import Iterator, Sequence
from typing import Literal, NamedTuple

from tonmile.advice.what_ifs import index_without
from tonmile.case.labels import field_label
from tonmile.case.machinery import AUXILIARY_METHODS
from tonmile.case.non_conventional import PROPULSIONS
from tonmile.case.technologies import Technology
from tonmile.reports.wording.inputs import Inputs, Row, Table
from tonmile.reports.wording.markup import rich
from tonmile.rules.assessment import Assessment
from tonmile.rules.texts import glossary as q
from tonmile.rules.texts import notices
from tonmile.working.formula import Quantity
from tonmile.working.language import Language
from tonmile.working.messages import Message, _
from tonmile.working.steps import Part

# A picture is named here and drawn by the template, so that the checklist costs no drawing.
Picture = Literal["speed", "schematic", "loads", "wind"]
FILE = "technical_file"
_DERIVED = {"ship.deadweight_t": [q.DEADWEIGHT], "ship.draught_m": [q.DRAUGHT], "ship.lpp_m": [q.LENGTH]}
_PARTICULARS = (
    f"{FILE}.loa_m", "ship.lpp_m", "ship.breadth_m", f"{FILE}.depth_m", "ship.draught_m", "ship.deadweight_t",
    "ship.gross_tonnage",
)  # fmt: skip
_IDENTITY = (
    "ship.name", "ship.imo_number", f"{FILE}.builder", f"{FILE}.hull_number", "ship.type", f"{FILE}.type_grounds",
    f"{FILE}.class_notations",
)  # fmt: skip
TITLE_BLOCK = (f"{FILE}.drawing_number", f"{FILE}.revision", f"{FILE}.date", f"{FILE}.prepared_by")


class Block(NamedTuple):
    title: Message | None
    items: Sequence[Row | Table] = ()
    picture: Picture | None = None

    @property
    def rows(self) -> list[Row]:
        return [item for item in self.items if isinstance(item, Row)]

    @property
    def tables(self) -> list[Table]:
        return [item for item in self.items if isinstance(item, Table)]


class Contents:
    def __init__(self, result: Assessment, language: Language) -> None:
        self.result, self.language = result, language
        self.case, self.inputs = result.case, Inputs(result.case, language)
        self.title_block = self.inputs.rows(*TITLE_BLOCK)

    def sections(self, *, with_effects: bool = True) -> dict[Message, list[Block]]:
        return {
            _("Data"): list(self._data()),
            _("Speed-power curves"): list(self._curves()),
            _("Propulsion and electric supply"): list(self._supply()),
            _("How the speed was obtained"): [Block(None, self.inputs.rows("speed.method", f"{FILE}.speed_notes"))],
            _("Energy-saving equipment"): list(self._equipment(with_effects)),
        }

    def gaps(self) -> list[tuple[str, Message]]:
        """Each field to fill in, with its name."""
        blocks = [block for section in self.sections(with_effects=False).values() for block in section]
        rows = [*self.title_block, *(row for block in blocks for row in block.rows)]
        if self.result.step(q.WEATHER_INDEX):
            rows.append(self.inputs.row("sea_conditions"))
        return [(row.field, _gap_label(row)) for row in rows if row.text is None]

    def _steps(self, quantities: Sequence[Quantity], *parts: Part) -> list[Row]:
        steps = self.result.steps_for(quantities, *parts)
        return [Row(each.formula.quantity.label, f"{self.language.number(each.value)} {each.unit}") for each in steps]

    def _data(self) -> Iterator[Block]:
        case, inputs = self.case, self.inputs
        yield Block(_("General"), inputs.rows(*_IDENTITY))
        particulars = [(self._steps(_DERIVED.get(path, [])) or inputs.rows(path))[0] for path in _PARTICULARS]
        others = inputs.under("ship", "cargo_gear", "given", but=(*_PARTICULARS, *_IDENTITY))
        others += inputs.under(f"{FILE}.ice_notation")
        yield Block(_("Principal particulars"), [*particulars, *others])
        electric = case.propulsion == "diesel_electric"
        main = q.MOTOR if electric else q.MAIN_ENGINE
        for part, makes, count in (
            (main, "main_engines", len(case.drives)),
            (q.AUXILIARY_ENGINE, "auxiliary_engines", len(case.auxiliary_engines)),
        ):
            for row in range(count):
                path = f"{part.path}.{row}"
                asked = [f"{FILE}.{makes}.{row}.{key}" for key in ("maker", "model", "rpm")]
                asked += [] if part is q.MOTOR else [f"{path}.mcr_kw"]
                number = inputs.row(f"{path}.count")
                items = [*inputs.rows(*asked), number._replace(text=number.text or "1")]
                yield Block(part.title.given(number=row + 1), [*items, *inputs.under(path, but=[*asked, number.field])])
        limiter = inputs.rows(f"{FILE}.limiter") if any(row.limit for row in case.drives) else []
        figures = self._steps([q.P_ME, q.P_ME_NET, q.P_PTI, q.P_AE, q.V_REF])
        yield Block(
            _("Power and speed of the index"),
            [*limiter, *figures, *inputs.under("level_2_assessment", "level_2_power_kw", "extrapolate_sfc")],
        )
        if supposed := inputs.under("supposed"):
            yield Block(q.ONLY_SUPPOSED, supposed)
        if chosen := self.result.evaluated().switches:
            yield Block(
                _("Open readings"), [Row(each.label, self.language.text(each.name_of(each.chosen))) for each in chosen]
            )

    def _curves(self) -> Iterator[Block]:
        items = [*self.inputs.under("speed", but=["speed.method"]), *self._steps([q.POWER_RATIO])]
        estimates = (each for kind in notices.EXTRAPOLATIONS[:2] for each in self.result.notices_of(kind))
        items += (Row(_("Extrapolated"), rich(each.text, self.language)) for each in estimates)
        if self.case.speed.method == "given":
            yield Block(None, [Row(_("A speed-power curve"), None, "speed.method"), *items])
        else:
            yield Block(None, items, "speed")

    def _supply(self) -> Iterator[Block]:
        case, inputs, say = self.case, self.inputs, self.language.text
        kind = inputs.row("propulsion")._replace(text=say(PROPULSIONS[case.propulsion].label))
        machines = inputs.under("propulsion_limit_kw", "shaft_generators", "shaft_motors", "shaft_mode")
        yield Block(_("Propulsion"), [kind, *inputs.rows(f"{FILE}.propeller"), *machines])
        method = inputs.row("auxiliary_power.method")._replace(
            text=say(AUXILIARY_METHODS[case.auxiliary_power.method].label)
        )
        supply = inputs.under(
            "auxiliary_power", "generator_efficiency", "generators", but=[method.field, "auxiliary_power.loads"]
        )
        yield Block(_("Electric supply"), [*inputs.rows(f"{FILE}.generators"), method, *supply])
        schematic = inputs.row(f"{FILE}.schematic")
        yield Block(schematic.label, picture="schematic") if schematic.text else Block(None, [schematic])
        if self.result.step(q.P_LOAD):
            yield Block(_("Electric power table"), self._steps([q.P_LOAD]), "loads")
        if fuels := inputs.under("fuel_tanks", "own_fuels"):
            yield Block(_("Fuels and tanks"), fuels)
        if case.ship.type == "lng_carrier":
            yield Block(_("Boil-off handling"), [*inputs.rows(f"{FILE}.cargo_tanks"), *inputs.under("boil_off")])

    def _equipment(self, with_effects: bool) -> Iterator[Block]:
        for row, each in enumerate(self.case.technologies):
            part = q.TECHNOLOGY.row(row)
            path = part.path
            asked = [f"{path}.kind", f"{path}.description"]
            asked += [f"{path}.trial_estimated_rate_pct"] if each.kind == "air_lubrication" else []
            figures = self._steps([q.EDR_FULL, q.ADR_FULL, q.P_PEFF_AL, q.P_BLOWERS, q.P_AVAILABLE], part)
            figures += self._steps([q.P_WIND]) if each.kind == "wind" else []
            at_trial = self._steps([q.P_PEFF_AL], part, q.AT_TRIAL)
            figures += [item._replace(label=_("Propulsion power saved at the trial draught")) for item in at_trial]
            items = [*self.inputs.rows(*asked), *self.inputs.under(path, but=asked), *figures]
            yield Block(part.title, items + (self._effect(each) if with_effects else []))
        if self.result.step(q.P_WIND):
            yield Block(_("Wind propulsion"), self.inputs.under("wind"), "wind")
        yield Block(_("Not counted in the index"), self.inputs.rows(f"{FILE}.other_equipment"))

    def _effect(self, technology: Technology) -> list[Row | Table]:
        if (without := index_without(self.case, technology)) is None:
            return []
        figures = ((_("Attained index without it"), without), (_("Attained index with it"), self.result.attained))
        return [Row(label, f"{self.language.figure(value or 0, 4)} {q.INDEX_UNIT}") for label, value in figures]


def _gap_label(row: Row) -> Message:
    """Named with its engine or technology, where there can be several."""
    in_list = any(key.isdecimal() for key in row.field.split("."))
    return (field_label(row.field) if in_list else None) or row.label
