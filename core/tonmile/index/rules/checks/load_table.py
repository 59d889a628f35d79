"""Rows of an electric power table that seem to be counted too high or too low."""

import re
from collections.abc import Iterator, Sequence

from tonmile.index.rules.checks.subject import Subject
from tonmile.index.rules.power.power_table import PATH
from tonmile.index.rules.texts import doubts, notices
from tonmile.schema.changes import Changes
from tonmile.ship.electric_loads import RULES, Load
from tonmile.working.notices import Notice, Offer
from tonmile.working.running import Working

RATING_TOLERANCE = 0.05
MOST_NOTICES = 20
# Words by which a load's description suggests a rule that the user has not chosen.
_SUGGESTS = {
    "ballast": re.compile(r"ballast|lastre", re.IGNORECASE),
    "thruster": re.compile(r"thruster|impulsor|hélice (de proa|de popa|de maniobra|transversal)", re.IGNORECASE),
    "cargo": re.compile(r"cargo (oil )?(pump|hold|crane|gear)|reefer|bombas? de carga|bodega", re.IGNORECASE),
}
_CARGO = re.compile(
    r"\bcargo|\bcarga\b|\bholds?\b|reefer|bodega|crane|grúa|hatch|escotilla|inert|container|contenedor", re.IGNORECASE
)
_CHILLER = re.compile(
    r"chiller|enfriador|refrigerador|refrigerating|compres+or|hvac|\b(a/?c|air.?con\w*) (plant|unit|machine)",
    re.IGNORECASE,
)
_BESIDE_CHILLER = re.compile(r"\bfans?\b|pump|bomba|ventila|heater|calentador|handling|tratamiento", re.IGNORECASE)
# A spare chiller among several shows as a duty factor (4.1.6), which is then at least this.
LEAST_DUTY = 0.5


def check_loads(loads: Sequence[Load], w: Working) -> None:
    """Notices at the rows themselves, with an offer to set the rule."""
    before = len(w.notices)
    for row, load in enumerate(loads):
        if len(w.notices) - before >= MOST_NOTICES:
            return
        if load.rule or load.group == "N":
            continue
        derived = _derived_rating(load)
        if derived and load.rated_kw is not None and abs(derived - load.rated_kw) > _tolerance(load.rated_kw):
            w.notice(notices.RATING_DISAGREES, f"{PATH}.{row}.rated_kw", power=derived)
        field = f"{PATH}.{row}.rule"
        rule = next((rule for rule, words in _SUGGESTS.items() if words.search(load.description or "")), None)
        # The lighting of cargo spaces counts (4.1.9).
        if rule and load.group != "I" and 0 not in (load.k_l, load.k_d, load.k_t):
            w.notice(notices.LOOKS_EXCLUDED, field, Offer(RULES[rule].label, {field: rule}))
        elif _is_chiller(load) and any(k not in (None, 1) for k in (load.k_l, load.k_d, load.k_t)):
            w.notice(notices.LOOKS_LIKE_CHILLER, field, Offer(RULES["chiller"].label, {field: "chiller"}))


def of_loads(subject: Subject) -> Iterator[Notice]:
    """One doubt for all rows of a kind, since together they may matter where one does not."""
    if subject.case.auxiliary_power.method != "table":
        return
    rows = [(f"{PATH}.{row}", load) for row, load in enumerate(subject.case.auxiliary_power.loads)]

    unexplained = {
        path: load
        for path, load in rows
        if load.group == "N" and not load.rule and _rating(load) and not _CARGO.search(load.description or "")
    }
    if unexplained:
        counted: Changes = {f"{path}.group": "M" for path in unexplained}
        counted |= {f"{path}.rated_kw": _rating(load) for path, load in unexplained.items()}
        yield doubts.NOT_CARGO.at(
            next(iter(counted)), otherwise=[counted], power=sum(map(_rating, unexplained.values()))
        )

    rows = [(path, load) for path, load in rows if load.group != "N" and load.rule in (None, "chiller")]
    chillers = {path: load for path, load in rows if not load.rule and _is_chiller(load) and _is_reduced(load)}
    if chillers:
        in_full: Changes = {f"{path}.{k}": 1.0 for path in chillers for k in ("k_l", "k_t")}
        in_full |= {f"{path}.k_d": 1.0 for path, load in chillers.items() if 0 < (load.k_d or 0) < LEAST_DUTY}
        yield doubts.CHILLER.at(
            f"{next(iter(chillers))}.rule", otherwise=[in_full], power=sum(map(_rating, chillers.values()))
        )

    entered = {
        f"{path}.rated_kw": (load.rated_kw, _derived_rating(load) or load.mechanical_kw or 0) for path, load in rows
    }
    if low := {field: (P_r, P) for field, (P_r, P) in entered.items() if P_r is not None and P_r + _tolerance(P_r) < P}:
        derived = {field: P for field, (_P_r, P) in low.items()}
        yield doubts.LOW_RATING.at(
            next(iter(low)),
            otherwise=[derived],
            entered=float(sum(P_r for P_r, _P in low.values())),
            power=sum(derived.values()),
        )


def _tolerance(rating: float) -> float:
    return max(RATING_TOLERANCE * rating, 0.1)


def _derived_rating(load: Load) -> float | None:
    return load.mechanical_kw and load.efficiency and load.mechanical_kw / load.efficiency


def _rating(load: Load) -> float:
    return float(load.rated_kw or _derived_rating(load) or load.mechanical_kw or 0)


def _is_chiller(load: Load) -> bool:
    words = load.description or ""
    return load.group == "F" and bool(_CHILLER.search(words)) and not _BESIDE_CHILLER.search(words)


def _is_reduced(load: Load) -> bool:
    """By more than a spare explains."""
    return load.k_l not in (None, 1) or load.k_t not in (None, 1) or 0 < (load.k_d or 0) < LEAST_DUTY
