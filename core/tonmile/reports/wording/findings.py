"""A check in words, for the page, the terminal and the review."""

from collections.abc import Iterator
from typing import Any, NamedTuple

from tonmile.index.check.claims import steps_of
from tonmile.index.check.findings import Check, ClaimStatus, Finding
from tonmile.index.inputs.review import Claimed
from tonmile.reports.wording.plain_text import grounds_data, verdict_text
from tonmile.reports.wording.verdict import Verdict
from tonmile.schema.fields import entries
from tonmile.working.language import Language
from tonmile.working.messages import Figure, Message, _
from tonmile.working.notices import printable

STATUSES: dict[ClaimStatus, Message] = {"agrees": _("Agrees"), "follows": _("Follows"), "differs": _("Differs")}
NO_CLAIMS = _("No figure is claimed, so none has been compared.")
NO_CAUSE = _("None of the usual mistakes gives this figure.")
_LACKING = _("This ship has no such step.")


class FindingLine(NamedTuple):
    key: str
    status: ClaimStatus
    label: Message
    symbol: str
    claimed: str
    calculated: str
    effect: str
    citation: str
    step_id: str
    remark: Message | None


def cause_of(finding: Finding) -> Message | None:
    if finding.is_lacking:
        return _LACKING
    if len(finding.causes) > 1:
        return _("Several mistakes would give this figure: {causes}.", causes=tuple(finding.causes))
    return _("Likely cause: {cause}.", cause=finding.causes[0]) if finding.causes else None


def finding_lines(check: Check, language: Language) -> list[FindingLine]:
    lines = []
    for each in check.findings:
        spec, steps = entries(Claimed)[each.key].spec, [step for _weight, step in steps_of(each.key, check.result)]
        is_root = each.status == "differs"
        lines.append(
            FindingLine(
                each.key,
                each.status,
                spec.label,
                spec.symbol,
                each.claim.text,
                "–" if each.calculated is None else language.number(each.calculated),
                "" if not is_root else "?" if each.effect is None else language.signed(each.effect),
                steps[0].citation if steps else "",
                steps[0].id if steps else "",
                (cause_of(each) or NO_CAUSE) if is_root else None,
            )
        )
    return lines


def conclusions(check: Check, language: Language) -> Iterator[Message]:
    if not check.findings:
        yield NO_CLAIMS
        return
    index, roots = check.finding("attained"), check.roots
    causes = [each for each in roots if each.key not in ("attained", "required", "reduction")]
    if not roots and all(each.status == "agrees" for each in check.findings):
        yield _("Every claimed figure agrees with the recalculation.")
    elif index is None:
        yield _("The attained index is not claimed, so it has not been checked.")
    elif index.status == "agrees":
        yield _("The claimed index agrees with the recalculation, though other figures do not.")
    else:
        whole = language.signed(index.claim.value - check.index)
        if index.status == "follows" and causes:
            yield _("The findings explain the whole difference of {difference}.", difference=whole)
        elif index.status == "follows":
            yield _("The difference of {difference} comes from rounded figures.", difference=whole)
        elif causes:
            rest = language.signed(index.effect or 0)
            yield _(
                "The other findings do not explain the whole difference of {difference}: {rest} is left.",
                difference=whole,
                rest=rest,
            )
        else:
            yield _("No other claimed figure explains the difference of {difference}.", difference=whole)
    yield from (coarse_text(each, effect, language) for each, effect in check.coarse)
    if change := _change_of_verdict(check):
        yield change


def coarse_text(finding: Finding, effect: float, language: Language) -> Message:
    return _(
        "{name}: {claimed} stands for {calculated}. Rounding so far moves the index by {effect}.",
        name=entries(Claimed)[finding.key].spec.label,
        claimed=finding.claim.text,
        calculated=finding.calculated,
        effect=language.signed(effect),
    )


def _change_of_verdict(check: Check) -> Message | None:
    result, claimed = check.result, check.claimed_pass
    if claimed is None or result.is_within is None:
        return None
    if claimed == result.is_within:
        return _("The verdict does not change: {verdict}", verdict=Verdict(result).title)
    if claimed:
        return _("The verdict changes. The file's figures pass, but the ship does not comply.")
    return _(
        "The verdict changes. The file's figures fail, but the recalculation gives {index}: {verdict}",
        index=Figure(check.index, 4),
        verdict=Verdict(result).title,
    )


def check_data(check: Check, language: Language) -> dict[str, Any]:
    result, index, claimed = check.result, check.finding("attained"), check.claimed_pass
    findings = [
        {
            "key": each.key,
            "claimed": each.claim.text,
            "calculated": each.calculated,
            "effect": each.effect,
            "cause": (cause := cause_of(each)) and language.text(cause),
            "status": each.status,
        }
        for each in check.findings
    ]
    return {
        "findings": findings,
        "explained": index and index.status != "differs",
        "verdict_changes": None if not findings or None in (claimed, result.is_within) else claimed != result.is_within,
        "status": result.status,
        "attained": result.attained,
        "required": result.required,
        **grounds_data(result, language),
    }


def check_text(check: Check, language: Language) -> str:
    say, verdict = language.text, Verdict(check.result)
    lines = [verdict_text(verdict, language), *(f"  - {say(each)}" for each in verdict.lines), ""]
    lines += (*map(say, conclusions(check, language)), "")
    for each in finding_lines(check, language):
        figures = _("claimed {claimed}, recalculated {calculated}", claimed=each.claimed, calculated=each.calculated)
        lines.append(f"{say(STATUSES[each.status])}: {say(each.label)} ({each.key}): {say(figures)}")
        if each.remark:
            lines.append(f"    {say(_('Effect on the index'))}: {each.effect}. {say(each.remark)}")
    return "\n".join(map(printable, lines)).rstrip()
