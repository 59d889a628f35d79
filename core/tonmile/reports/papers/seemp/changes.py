"""The log of a SEEMP's revisions, and what has changed since the last one."""

from collections.abc import Iterator, Sequence

from tonmile.formats.revisions import Standing
from tonmile.operation.seemp.revisions import Plan, latest_in_force, thawed
from tonmile.operation.yearly import PlannedMeasure, SeempRevision
from tonmile.reports.documents.model import Block, Heading, Paragraph, Table, Text
from tonmile.reports.papers.pen import ABSENT, label_at
from tonmile.reports.wording.inputs import Inputs, value_text
from tonmile.reports.wording.seemp import effect_of, measure_name
from tonmile.schema.fields import entries
from tonmile.working.language import Language
from tonmile.working.messages import Message, _

_LONGEST = 120


def revisions(plan: Plan, issued: Sequence[SeempRevision], now: Standing, language: Language) -> Iterator[Block]:
    """The last of those `issued` is the plan itself, unless that is pending."""
    yield Heading(_("Log of reviews"))
    rows: list[list[Text]] = [
        [
            each.name,
            str(each.date),
            _("Withdrawn: {why}", why=each.withdrawn) if each.withdrawn else each.note or ABSENT,
        ]
        for each in issued
    ]
    rows += [[now.name, _("Not yet issued"), ABSENT]] if now.pending else []
    yield Table(rows, (14, 22, 64), (_("Revision"), _("Date of issue"), _("Reason")))
    earlier = issued if now.pending else issued[: latest_in_force(issued)]
    if (place := latest_in_force(earlier)) is None:
        return
    yield Heading(_("Changes since revision {name}", name=earlier[place].name), 2)
    changes = list(_changes(thawed(earlier[place]), plan, language))
    head = (_("Input"), _("Before"), _("Now"))
    yield Table(changes, (40, 30, 30), head, "dense") if changes else Paragraph(_("No input has changed."))


def _short(text: str | None) -> str:
    return ABSENT if not text else f"{text[:_LONGEST]}…" if len(text) > _LONGEST else text


def _changes(before: Plan, after: Plan, language: Language) -> Iterator[list[Text]]:
    old, new = (Inputs(language, each.hull, each.yearly) for each in (before, after))
    for path, found in (old.found | new.found).items():
        if not (found.entry.inner or found.in_table or path.startswith(("seemp.measures", "seemp.base_year"))):
            texts = [each.row(path).text for each in (old, new)]
            if texts[0] != texts[1]:
                yield [label_at(path), *map(_short, texts)]
    if before.forecast.base_year != after.forecast.base_year:
        yield [_("Base year"), str(before.forecast.base_year), str(after.forecast.base_year)]
    yield from _of_measures(before.seemp.measures, after.seemp.measures, language)
    was = {each.year: f"{language.figure(each.attained, 4)} · {each.rating}" for each in before.forecast.ahead}
    for each in after.forecast.planned:
        if was.get(each.year) != (now := f"{language.figure(each.attained, 4)} · {each.rating}"):
            yield [_("Planned CII for {year}", year=each.year), was.get(each.year, ABSENT), now]


def _of_measures(
    before: Sequence[PlannedMeasure], after: Sequence[PlannedMeasure], language: Language
) -> Iterator[list[Text]]:
    """A measure is known by its name."""
    left = list(enumerate(before))
    for place, measure in enumerate(after):
        name, pair = measure_name(measure, place), next((each for each in left if each[1].name == measure.name), None)
        if pair is None:
            yield [name, ABSENT, effect_of(measure)]
            continue
        left.remove(pair)
        for key, entry in entries(PlannedMeasure).items():
            if (values := (getattr(pair[1], key), getattr(measure, key)))[0] != values[1]:
                label = Message("{whole} › {part}").given(whole=name, part=entry.spec.label)
                yield [
                    label,
                    *(_short(None if each is None else value_text(entry.spec, each, language)) for each in values),
                ]
    for place, each in left:
        yield [measure_name(each, place), effect_of(each), _("Removed")]
