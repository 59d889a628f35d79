"""The tabs for documents and for the power-reserve record."""

from collections.abc import Iterator
from functools import partial

from markupsafe import Markup

from tonmile.index.revisions import latest_in_force
from tonmile.index.rules.assessment import Assessment
from tonmile.joint.reserve import Reserve
from tonmile.operation.overrides import uses
from tonmile.reports.papers.adoption import adopted_keys
from tonmile.reports.papers.by_name import submissions
from tonmile.reports.papers.database import database_gaps
from tonmile.reports.papers.pen import Stationery
from tonmile.reports.wording import reserve
from tonmile.reports.wording.markup import render
from tonmile.reports.wording.verdict import Verdict, remarks
from tonmile.typed.drafts import changes_json
from tonmile.working.language import ENGLISH, Language
from tonmile.working.messages import Message, _

_MOST_NAMED = 5


def papers_panel(result: Assessment, stationery: Stationery) -> Markup:
    if result.attained is None:
        return Markup()
    case, language = result.case, stationery.language
    found = submissions(result, stationery)

    def adopting(keys: list[str]) -> str:
        return changes_json({"technical_file.adopted": " ".join(keys) or None}, language)

    return render(
        "papers/papers.html",
        language,
        result=result,
        verdict=Verdict(result),
        submissions=found,
        standing=found["technical-file"].pen.standing,
        in_force=latest_in_force(result.papers),
        adopted=adopted_keys(result.papers),
        adopting=adopting,
        warnings=[each for each in remarks(result.notices) if each.level == "warning"],
        firm=stationery.letterhead.firm,
        database_gaps=[] if case.is_eexi else database_gaps(result),
    )


def objections(result: Assessment, stationery: Stationery) -> Iterator[Message]:
    """What the checklist would still list once the revision is issued."""
    if result.compliant is False:
        yield _("The ship does not comply, and the document says so.")
    yield from Verdict(result).conditions
    yield from (each.text for each in remarks(result.notices) if each.level == "warning")
    for each in submissions(result, stationery).values():
        gaps = each.gaps_once_issued
        yield from (Message("{whole}: {part}").given(whole=each.title, part=lack) for lack in each.lacks(gaps))
        if gaps:
            labels = (*(gap.label for gap in gaps[:_MOST_NAMED]), *(["…"] if gaps[_MOST_NAMED:] else []))
            yield _("Still missing: {count}", count=labels)


def reserve_panel(record: Reserve, language: Language) -> Markup:
    return render(
        "papers/reserve.html",
        language,
        case=record.case,
        manual=record.papers.manual,
        uses=uses(record.overrides.reserve_record)[::-1],
        text_of=partial(reserve.entry_text, language=language),
        corrections=partial(reserve.corrections, language=language),
        # A flag or a port may not read the ship's language.
        notification=lambda use: "\n\n\n".join(
            reserve.notification(use, record.hull, each) for each in dict.fromkeys((ENGLISH, language))
        ),
    )
