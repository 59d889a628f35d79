"""A review's numbered comments: the reviewer's own, then those of the check that are not yet among them."""

from collections.abc import Iterator
from typing import NamedTuple
from zlib import crc32

from tonmile.index.advice.trial_check import check_of_points
from tonmile.index.check.findings import Check
from tonmile.index.inputs.review import ReviewComment
from tonmile.reports.papers.pen import Stationery
from tonmile.reports.papers.technical_file.whole import file_submission
from tonmile.reports.wording.findings import coarse_text, finding_lines
from tonmile.reports.wording.verdict import Verdict, condition_text
from tonmile.ship import glossary as q
from tonmile.working.language import Language
from tonmile.working.messages import Figure, Message, _


class Comments(NamedTuple):
    """`lapsed` are the numbers of own, open comments whose finding has gone or changed."""

    own: list[ReviewComment]
    proposed: list[ReviewComment]
    lapsed: list[int]

    @property
    def all(self) -> list[ReviewComment]:
        return [*self.own, *self.proposed]


def comments_of(check: Check, language: Language) -> Comments:
    review = check.review.review
    own, found = review.comments if review else [], list(_proposed(check, language))
    taken, current = {each.about for each in own}, {None, *(each.about for each in found)}
    lapsed = [number for number, each in enumerate(own, 1) if each.about not in current and not each.closed]
    return Comments(own, [each for each in found if each.about not in taken], lapsed)


def _proposed(check: Check, language: Language) -> Iterator[ReviewComment]:
    """Each is known by its figures, so closing one never hides a later finding about the same step."""
    result, verdict = check.result, Verdict(check.result)

    def comment(about: str, text: Message, paragraph: str = "", effect: str = "") -> ReviewComment:
        return ReviewComment(
            about=about[:200], text=language.text(text), paragraph=paragraph or None, effect=effect or None
        )

    for finding, line in zip(check.findings, finding_lines(check, language), strict=True):
        if line.remark:
            text = _(
                "{name}: the file has {claimed}, and the recalculation gives {calculated}. {remark}",
                name=line.label, claimed=line.claimed, calculated=line.calculated, remark=line.remark,
            )  # fmt: skip
            yield comment(
                f"{line.key} {finding.claim.value:g} {finding.calculated or 0:.6g}", text, line.citation, line.effect
            )
    for finding, effect in check.coarse:
        text = coarse_text(finding, effect, language)
        yield comment(f"coarse {finding.key} {finding.claim.value:g}", text, effect=language.signed(effect))
    if result.compliant is False and (required := result.step(q.REQUIRED_INDEX)):
        text = _(
            "The recalculated index, {index}, is {detail}.",
            index=Figure(check.index, verdict.digits),
            detail=verdict.detail,
        )
        yield comment(f"exceeds {check.index:.6g}", text, required.citation)
    for each in result.conditions:
        effect_text = "" if each.attained is None else language.signed(each.attained - check.index)
        yield comment(f"{each.code} {each.field} {each.doubt.value}", condition_text(each), effect=effect_text)
    if (trial := check_of_points(result)) and (apart := [each for each in trial.differences() if each.is_apart]):
        most, own = max(abs(each.power_pct) for each in apart), trial.by_method(trial.analysis.method)
        text = _(
            "The corrected trial points with the numbers {points} differ from an analysis of the runs, by up to "
            "{share} % in power. Please submit the correction of each run.",
            share=Figure(most, 2), points=tuple(each.row + 1 for each in apart),
        )  # fmt: skip
        effect_text = language.signed(own.value - check.index) if own else ""
        yield comment(f"trial points {len(apart)} {most:.4g}", text, "MEPC.411(84) 4.3.8", effect_text)
    gaps = file_submission(result, Stationery(language)).gaps
    for missing, text, paragraph in (
        (
            [each for each in gaps if each.field.endswith("source")],
            _("No document has been seen for: {items}."),
            "4.2.6",
        ),
        (
            [each for each in gaps if ".trial." in each.field],
            _("The trial's particulars are lacking: {items}."),
            "4.3.3",
        ),
    ):
        if missing:
            about = f"evidence {crc32(' '.join(each.field for each in missing).encode()):08x}"
            cited = "" if result.case.is_eexi else f"MEPC.411(84) {paragraph}"
            yield comment(about, text.given(items=tuple(each.label for each in missing)), cited)
