"""The form, from the models' field metadata: a tree for the templates, and the same tree as data for the scripts."""

import re
from dataclasses import dataclass
from typing import Any

from tonmile.case.model import Case
from tonmile.case.parts import PART_OF
from tonmile.operation.outgoing import RATED_PARTICULARS
from tonmile.schema.fields import PARTICULARS, SECTIONS, Section, Spec, entries
from tonmile.schema.labels import field_model
from tonmile.schema.model import Model
from tonmile.schema.predicates import ALWAYS, NEVER

# Groups that a case need not have, though the form shows their fields wherever they apply.
OPEN_GROUPS = (
    "technical_file",
    "manual",
    "claimed",
    "review",
    "operation",
    "approved",
    "operation.earlier_ratings",
    "dcs",
    "seemp",
)
# The forms of web/js/ship/views.js that show each part. The first is where a link to one of its fields leads.
OF_AN_INDEX = ("index", "review")
VIEWS_BY_PART = {
    "ship": ("overview", *OF_AN_INDEX, "documents"),
    "calculation": OF_AN_INDEX,
    "papers": ("documents",),
    "review": ("review",),
    "log": ("operation",),
    "overrides": ("operation",),
    "yearly": ("seemp",),
}
# The details of the papers that a verdict can rest on, which therefore stand beside the inputs too.
IN_A_VERDICT = re.compile(r"sources|technical_file(\.limiter|\.\w+_engines|\..*(_source|rpm|rpm_limit_kw))?")
# The tables whose rows the form shows inside the cards that they describe.
BESIDE = {
    "main_engines": "technical_file.main_engines",
    "propulsion_motors": "technical_file.main_engines",
    "auxiliary_engines": "technical_file.auxiliary_engines",
}


@dataclass(frozen=True)
class Item:
    """A field. In a path, `*` stands for a row's number. A `fixed` group is always there and has no frame."""

    key: str
    path: str
    spec: Spec
    children: list["Item"]
    fixed: bool
    default: object

    @property
    def addable(self) -> bool:
        return not self.spec.by_program and (self.spec.shown is not ALWAYS or self.spec.kind == "group")

    @property
    def beside(self) -> list["Item"]:
        path = BESIDE.get(self.path)
        return items(field_model(path), f"{path}.*.") if path else []

    @property
    def is_drawn(self) -> bool:
        return self.key.endswith("sfc_curve") or self.path in ("speed.points", "speed.trial.runs")

    @property
    def takes_a_table(self) -> bool:
        """Whether rows can be pasted or loaded into this list of cards. A picture cannot stand in a table."""
        return not self.spec.by_program and all(each.spec.kind != "image" for each in self.children)

    @property
    def may_be_blank(self) -> bool:
        return not self.spec.initial or bool(self.spec.more_choices and self.spec.needed is not ALWAYS)


def items(model: type[Model] = Case, prefix: str = "") -> list[Item]:
    found = []
    for key, (spec, inner, default) in entries(model).items():
        if spec.kind != "internal":
            children = items(inner, f"{prefix}{key}." + ("" if spec.kind == "group" else "*.")) if inner else []
            fixed = spec.kind == "group" and (
                spec.needed is ALWAYS or default is not None or prefix + key in OPEN_GROUPS
            )
            found.append(Item(key, prefix + key, spec, children, fixed, default))
    return found


def sections() -> dict[Section, list[Item]]:
    found: dict[Section, list[Item]] = {section: [] for section in SECTIONS}
    for item in items():
        if item.spec.lasting:
            continue
        assert item.spec.section
        for each in item.children if item.fixed else [item]:
            if each.path not in BESIDE.values():
                found[each.spec.section or item.spec.section] += each.children if each.fixed else [each]
    # Dimensions and dates come from two parts of a case.
    found[PARTICULARS].sort(key=lambda each: ("number", "date", "text").index(each.spec.kind))
    return found


def schema(fields: list[Item]) -> dict[str, Any]:
    """The shape is `Field` in web/js/ui/data.js."""
    return {item.key: _described(item) for item in fields}


def _views(path: str) -> tuple[str, ...]:
    """Nothing for a field that shows wherever the one that holds it does."""
    top, *inside = path.split(".")
    views = VIEWS_BY_PART[PART_OF[top]]
    if top == "approved":
        return ("overview", "dcs")
    if top == "dcs" and not inside:
        return ("dcs",)
    if top == "own_fuels":
        return (*OF_AN_INDEX, "overview", "operation", "seemp")
    if top == "ship":
        return (*views, "operation", "dcs") if not inside or inside[0] in RATED_PARTICULARS else views
    if top == "technical_file" or path == "sources":
        return (*views, *OF_AN_INDEX) if IN_A_VERDICT.fullmatch(path) else views
    # An engine's card holds its maker's details.
    if top in BESIDE and len(inside) < 3:
        return views if inside else (*views, "documents")
    return () if inside else views


def _described(item: Item) -> dict[str, Any]:
    spec = item.spec
    described = {
        "kind": spec.kind,
        "when": spec.when is not ALWAYS and spec.when.data,
        "shown": spec.shown is not ALWAYS and spec.shown.data,
        "needed": spec.needed is not NEVER and spec.needed.data,
        "initial": spec.initial,
        "perChoice": spec.per_choice,
        "choices": [(key, choice.when.data) for key, choice in spec.choices.items()],
        "moreChoices": spec.more_choices,
        "fixed": item.fixed,
        "optional": item.path in OPEN_GROUPS,
        "beside": BESIDE.get(item.path),
        "elsewhere": item.path in BESIDE.values() or spec.lasting,
        "lasting": spec.lasting,
        "views": _views(item.path),
        "part": PART_OF.get(item.path),
        "most": (item.children or spec.kind == "image") and int(spec.limits[1]),
        "fields": schema(item.children),
    }
    return {key: value for key, value in described.items() if value}
