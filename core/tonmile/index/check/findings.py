"""Judges each claim given those that feed it, so that a wrong figure is one finding and its consequences none."""

from collections.abc import Iterator, Mapping, Sequence, Set
from dataclasses import dataclass, field
from functools import cached_property
from math import isclose
from typing import Literal

from tonmile.index.check.claims import Printed, read_printed, steps_of
from tonmile.index.check.mistakes import Mistake, mistakes
from tonmile.index.check.rerun import Departure, fixed, rerun
from tonmile.index.inputs.review import Review
from tonmile.index.rules.assessment import Assessment
from tonmile.index.rules.attained.index import shaft_motors
from tonmile.schema.changes import Changes
from tonmile.ship import glossary as q
from tonmile.ship.size import BY_TONNAGE, size
from tonmile.working.messages import Message

ClaimStatus = Literal["agrees", "follows", "differs"]
Pins = Mapping[str, float]
_FACTORS = ("f_j", "f_i", "f_c", "f_l", "f_m")
_BARE_ONE = 0.0005
# The share of the index by which the rounding of one figure must move it to be worth a remark.
_COARSE = 0.01
_TOTALS = ("e_me", "e_ae", "transport_work", "attained")
_SUPPOSED = {"p_eff": "supposed.propulsion_saving_kw", "p_aeeff": "supposed.electrical_saving_kw"}


@dataclass
class Finding:
    """`expected` is the figure given the claims that feed it. `causes` are the mistakes that reproduce the claim.

    The file's author went on with `used`, or with anything from `low` to `high`.
    """

    key: str
    claim: Printed
    calculated: float | None
    status: ClaimStatus
    expected: float | None = None
    used: float = 0
    low: float = 0
    high: float = 0
    is_lacking: bool = False
    effect: float | None = 0
    causes: Sequence[Message] = field(default_factory=list)


class Check:
    """`findings` has the departures first, by the size of their effect."""

    def __init__(self, result: Assessment, review: Review) -> None:
        self.result, self.review, self.index = result, review, float(result.evaluated().attained.value)
        claims = review.claimed.dumped(exclude_none=True) if review.claimed else {}
        self._steps = {key: steps_of(key, result) for key in (*claims, "attained", "v_ref", "sfc_me", "p_me")}
        self._calculated = {
            key: self._value(key, {each.id: each.value for each in result.steps}) for key in self._steps
        }
        self._judged: list[Finding] = []
        self._habit = Departure()
        for key in sorted(claims, key=self._place):
            self._judged.append(self._judge(key, self._printed(key, claims[key])))
        for finding in self.roots:
            finding.effect = self._effect(finding)
        order = {"differs": 0, "follows": 1, "agrees": 2}
        self.findings = sorted(self._judged, key=lambda each: (order[each.status], -abs(each.effect or 0)))

    @property
    def roots(self) -> list[Finding]:
        return [each for each in self._judged if each.status == "differs"]

    def finding(self, key: str) -> Finding | None:
        return next((each for each in self._judged if each.key == key), None)

    @cached_property
    def claimed_pass(self) -> bool | None:
        """Whether the file's own figures meet its own requirement, as its reader sees them."""
        printed = {each.key: each.claim.value for each in self._judged}
        figures = self._run(printed, self._habit) | printed
        return figures["attained"] <= figures["required"] if {"attained", "required"} <= figures.keys() else None

    @cached_property
    def coarse(self) -> list[tuple[Finding, float]]:
        """The claims that agree only for their few digits, with what the printed figure does to the index."""
        index = self.finding("attained")
        if index and index.status != "follows":
            return []
        least = max(2 * index.claim.half, _COARSE / 5 * self.index) if index else _COARSE * self.index
        rounded = [each for each in self._judged if each.status == "agrees" and each.low != each.high]
        effects = (
            (each, self._run({each.key: each.claim.value}).get("attained", self.index) - self.index) for each in rounded
        )
        return [(each, effect) for each, effect in effects if abs(effect) > least]

    def _printed(self, key: str, text: str) -> Printed:
        found = read_printed(text, self._calculated[key])
        # A bare 1 says that a factor does not apply. It is no rounded 0.76.
        return found._replace(half=_BARE_ONE) if key in _FACTORS and found.text == "1" else found

    def _place(self, key: str) -> int:
        return max((self.result.steps.index(step) for _weight, step in self._steps[key]), default=-1)

    def _value(self, key: str, values: Mapping[str, float]) -> float | None:
        steps = self._steps[key]
        if not steps or any(step.id not in values for _weight, step in steps):
            return None
        return sum(weight * values[step.id] for weight, step in steps) / sum(weight for weight, _step in steps)

    def _pins(self) -> dict[str, float]:
        """In an electric ship two claims are about the same engines. One that departs goes last, and so counts."""
        return {each.key: each.used for each in sorted(self._judged, key=lambda each: each.status == "differs")}

    def _pinned(self, key: str, value: float) -> Departure:
        steps, calculated = [step for _weight, step in self._steps[key]], self._calculated[key]
        if not steps:
            return self._added(key, value)
        scale = value / calculated if calculated else 1
        forces = {step.id: fixed(value if len(steps) == 1 else step.value * scale) for step in steps}
        if key == "p_me":
            # The load that an SFC is read at goes by each engine's own power.
            forces |= {
                each.id: fixed(each.value * scale) for each in self.result.steps if each.formula.quantity is q.P_ENGINE
            }
        return Departure(steps=forces)

    def _added(self, key: str, value: float) -> Departure:
        """A term that this ship does not have."""
        if key in _SUPPOSED and value > 0:
            return Departure({_SUPPOSED[key]: value})
        if key == "p_pti":
            f_j = self.result.values["f_j"] or 1
            return Departure(steps={"e_ae": lambda own, terms: own + shaft_motors.function(f_j, value, terms[-1])})
        return Departure()

    def _run(self, pins: Pins, departure: Departure | None = None) -> dict[str, float]:
        whole = departure or Departure()
        for key, value in pins.items():
            whole |= self._pinned(key, value)
        return rerun(self.result.case, whole)

    def _habits(self, *, power_moves: bool = False) -> Iterator[Departure]:
        """A file need not say if a wrong power moved the speed and the SFC, or a wrong capacity is a wrong size."""
        wrong = {each.key: each for each in self.roots}
        habits = [Departure()]
        for key in (
            ("v_ref", "sfc_me") if power_moves or wrong.keys() & {"p_me", "p_ae", "p_pti", "p_pto", "capacity"} else ()
        ):
            if (value := self._calculated[key]) is not None:
                habits += [each | self._pinned(key, value) for each in habits]
        if (capacity := wrong.get("capacity")) and capacity.calculated and not capacity.causes:
            ship = self.result.ship
            path = "ship.gross_tonnage" if ship.type in BY_TONNAGE else "ship.deadweight_t"
            other: Changes = {
                path: size(ship) * capacity.used / capacity.calculated,
                "ship.displacement_t": None,
                "ship.load_lines": [],
            }
            habits += [each | Departure(other) for each in habits]
        yield from habits

    def _span(self, key: str, habit: Departure) -> tuple[float, float, float] | None:
        """The figure given the claims so far, and its least and greatest value given their rounding."""
        pins = self._pins()
        expected = self._value(key, self._run(pins, habit))
        if expected is None:
            return None
        lowering, raising = dict(pins), dict(pins)
        for each in (each for each in self._judged if each.low != each.high):
            ends = [(self._value(key, self._run(pins | {each.key: end}, habit)), end) for end in (each.low, each.high)]
            lowering[each.key], raising[each.key] = (end for _value, end in sorted((v or expected, e) for v, e in ends))
        corners = [expected, *(self._value(key, self._run(each, habit)) or expected for each in (lowering, raising))]
        return expected, min(corners), max(corners)

    def _judge(self, key: str, claim: Printed) -> Finding:
        if not self._steps[key]:
            calculated = self.result.values.get(key)
            if claim.value == 0 and key.startswith(("p_", "f_dfgas")):
                return Finding(key, claim, 0.0, "agrees")
            return Finding(
                key, claim, calculated, "differs", None, claim.value, claim.value, claim.value, is_lacking=True
            )
        calculated = self._calculated[key]
        assert calculated is not None
        expected = self._value(key, self._run(self._pins(), self._habit)) if self._judged else calculated
        if claim.fits(calculated):
            possible = [calculated, claim.value, *([expected] if expected and claim.fits(expected) else [])]
            return Finding(key, claim, calculated, "agrees", expected, calculated, min(possible), max(possible))
        for habit in (self._habit, *self._habits()):
            if (span := self._span(key, habit)) and claim.fits(*span[1:]):
                self._habit = habit
                used, low, high = (min(max(each, claim.value - claim.half), claim.value + claim.half) for each in span)
                return Finding(
                    key, claim, calculated, "follows", span[0], used, min(low, claim.value), max(high, claim.value)
                )
        return self._root(key, claim, calculated, expected)

    def _root(self, key: str, claim: Printed, calculated: float, expected: float | None) -> Finding:
        fitting: dict[Message, float] = {}
        forced: list[Set[str]] = []
        for mistake in self._mistakes:
            # A wider form of a mistake that fits already says nothing more.
            is_wider = any(each and each < mistake.departure.steps.keys() for each in forced)
            if not is_wider and (value := self._reproduced(key, claim, mistake)) is not None:
                fitting.setdefault(mistake.text, value)
                forced.append(mistake.departure.steps.keys())
        # A wrong figure with few digits is taken nearly as it stands, lest a second mistake hide in its rounding.
        half = 0 if key in _FACTORS and claim.value == 1 else min(claim.half, _COARSE / 4 * abs(claim.value))
        possible = [claim.value, *fitting.values(), claim.value - half, claim.value + half]
        used = next(iter(fitting.values()), claim.value)
        return Finding(
            key, claim, calculated, "differs", expected, used, min(possible), max(possible), causes=list(fitting)
        )

    @cached_property
    def _mistakes(self) -> list[Mistake]:
        return [each for each in mistakes(self.result) if each.departure.changes or each.departure.steps]

    def _reproduced(self, key: str, claim: Printed, mistake: Mistake) -> float | None:
        """The author went on with the exact figures or with the printed ones, and the mistake must be what moves it."""
        moves_power = (
            any(each.endswith((".power", "p_p", "capacity")) for each in mistake.departure.steps) and key in _TOTALS
        )
        exact, as_printed = self._pins(), {each.key: each.claim.value for each in self._judged}
        for habit in self._habits(power_moves=True) if moves_power else (self._habit,):
            for pins in (exact, as_printed) if as_printed != exact else (exact,):
                run = self._run(pins, habit | mistake.departure)
                value = self._value(key, run)
                has_every_step = all(
                    not self._steps[each.key] or self._value(each.key, run) is not None for each in self._judged
                )
                if value is not None and claim.fits(value) and has_every_step:
                    without = self._value(key, self._run(pins, habit))
                    return value if without is not None and not isclose(value, without) else None
        return None

    def _effect(self, finding: Finding) -> float | None:
        """Of this departure alone. A figure that the file has right stays as it is."""
        held = {each.key: each.used for each in self._judged if each.status == "agrees" and each.key not in _TOTALS}
        held = {key: value for key, value in held.items() if value and self._steps[key] != self._steps[finding.key]}
        if finding.is_lacking:
            own = self._added(finding.key, finding.used)
            if not (own.changes or own.steps):
                return 0.0 if finding.key in ("required", "reduction") else None
        elif finding.key == "attained" and finding.expected is not None:
            return finding.claim.value - finding.expected
        elif finding.expected and finding.calculated:
            own = self._pinned(finding.key, finding.calculated * finding.used / finding.expected)
        else:
            own = self._pinned(finding.key, finding.used)
        habit = Departure(self._habit.changes if finding.key == "capacity" else {}, self._habit.steps)
        index = self._run(held, habit | own).get("attained")
        return None if index is None else round(index - self.index, 12)
