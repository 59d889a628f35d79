"""Gathers all that a result rests on, and finds the conditions among it."""

from collections.abc import Collection, Iterator, Sequence
from typing import NamedTuple

from tonmile.index.inputs.suppositions import Supposed
from tonmile.index.rules.attained.reduction import at_measurement, has_runs, has_shop_tests
from tonmile.index.rules.checks import evidence
from tonmile.index.rules.checks.auxiliary_load import of_auxiliary_load
from tonmile.index.rules.checks.consumption import of_engines
from tonmile.index.rules.checks.hull_and_factors import of_hull_and_factors
from tonmile.index.rules.checks.load_table import of_loads
from tonmile.index.rules.checks.other_powers import of_other_powers
from tonmile.index.rules.checks.savings import of_technologies
from tonmile.index.rules.checks.sfc_basis import of_sfc_basis
from tonmile.index.rules.checks.speed_and_power import of_size_and_power, of_speed_data
from tonmile.index.rules.checks.subject import Subject
from tonmile.index.rules.checks.unusual_values import of_unusual
from tonmile.index.rules.required.minimum_power import MinimumPower
from tonmile.index.rules.texts import doubts, notices
from tonmile.index.rules.verdict.outcomes import Variants
from tonmile.index.rules.verdict.switches import Switch, of_switch, switches
from tonmile.index.rules.verdict.weighing import conditions_of
from tonmile.schema.fields import entries
from tonmile.schema.survey import Found
from tonmile.working.conditions import Condition
from tonmile.working.notices import Notice
from tonmile.working.running import Working


class Grounds(NamedTuple):
    conditions: tuple[Condition, ...] = ()
    switches: Sequence[Switch] = ()


_FIRM = Grounds()


def grounds_of(
    subject: Subject, minimum: MinimumPower | None, unusual: Sequence[Found], as_entered: Collection[str], w: Working
) -> Grounds:
    entered, case, design = subject.entered, subject.case, subject.design
    found = [
        *of_other_powers(subject, w),
        *of_engines(subject),
        *of_size_and_power(subject),
        *of_speed_data(subject),
        *of_hull_and_factors(subject),
        *of_auxiliary_load(subject),
        *evidence.of_evidence(subject),
    ]
    if entered.stage != "preliminary":
        found += of_sfc_basis(subject)
    if case is not entered and has_shop_tests(entered):
        from tonmile.index.rules.checks.shop_tests import of_shop_tests  # Off the path to a first result.

        found += of_shop_tests(entered)
    if has_runs(entered):
        from tonmile.index.rules.checks.trial_runs import of_runs  # Off the path to a first result.

        found += of_runs(subject, w)
    if case.supposed:
        found[:0] = _of_suppositions(case.supposed, as_entered, w)
    if case.auxiliary_power.loads:
        found += of_loads(subject)
    if case.technologies:
        found += (*of_technologies(subject), *evidence.of_wind(subject, w.notices))
    if unusual:
        found += of_unusual(unusual, w)
    if minimum and minimum.status == "not_met":
        found.append(evidence.of_minimum_power(case, minimum))

    has_plant = design.shaft.p_pto or design.shaft.p_pti or design.electric or design.dual_fuel
    may_switch = has_plant or case.technologies or case.boil_off or case.supposed
    if not (found or may_switch or case.confirmations):
        return _FIRM
    variants = Variants(entered, subject.attained)
    open_readings = switches(subject, variants, w)
    found[:0] = (doubt for each in open_readings for doubt in of_switch(each, subject, variants))
    if case is not entered:
        found = [at_measurement(each, entered) for each in found]
    return Grounds(conditions_of(found, variants, subject.required.value, w), open_readings)


def _of_suppositions(supposed: Supposed, as_entered: Collection[str], w: Working) -> Iterator[Notice]:
    figures = {key: value for key, value in supposed.figures.items() if key not in as_entered}
    for key, value in figures.items():
        spec = entries(Supposed)[key].spec
        w.notice(notices.SUPPOSED, f"supposed.{key}", label=spec.label, value=float(value), unit=spec.unit)
    if figures:
        yield doubts.SUPPOSED.at(
            f"supposed.{next(iter(figures))}", otherwise=[{f"supposed.{key}": None for key in figures}]
        )
