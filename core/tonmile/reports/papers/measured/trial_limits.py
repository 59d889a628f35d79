"""Whether each pair of runs keeps the limits of a trial, and whether the powers span the index's."""

from collections.abc import Iterator

from tonmile.index.advice.trial_progress import MOST_KNOTS_APART, AfterPair, Progress
from tonmile.index.rules.trial.limits import Limit, LimitKind
from tonmile.reports.documents.model import Block, Paragraph, Styled, Table, Text
from tonmile.working.language import Language
from tonmile.working.messages import Figure, Message, _

_KINDS: dict[LimitKind, Message] = {"waves": _("Waves, m"), "wind": _("True wind, m/s"), "depth": _("Depth, m")}


def limits_table(progress: Progress, language: Language) -> Iterator[Block]:
    rows: list[list[Text]] = [
        [
            f"{each.pair.first.row + 1}, {each.pair.second.row + 1}",
            language.fixed(each.pair.power, 0),
            *(_against_bound(each.limits.get(kind), language) for kind in _KINDS),
            _powers_so_far(each),
        ]
        for each in progress.pairs
    ]
    if rows:
        head = (_("Runs"), _("Power, kW"), *_KINDS.values(), _("Powers so far"))
        yield Table(rows, (9, 12, 17, 17, 17, 28), head, "dense", (1,), _("The limits, pair by pair"))
    if limit := progress.displacement:
        text = _("The displacement is {value} % off the model test's. The limit is {bound} %.")
        said = text.given(value=Figure(limit.value, 2) if limit.value else 0, bound=limit.bound)
        yield Paragraph(said if limit.holds else Styled("bad", said))


def _against_bound(limit: Limit | None, language: Language) -> Text:
    if limit is None:
        return Styled("small", _("Not checked"))
    signs = "≥<" if limit.kind == "depth" else "≤>"
    decimals = 2 if limit.kind == "waves" else 1
    text = f"{language.fixed(limit.value, decimals)} {signs[not limit.holds]} {language.fixed(limit.bound, decimals)}"
    return Styled("good", f"✓ {text}") if limit.holds else Styled("bad", f"✗ {text}")


def _powers_so_far(after: AfterPair) -> Text:
    count = len(after.powers)
    if after.spans is None:
        return str(count)
    if not after.spans:
        return _("{count}, not spanning the index's", count=count)
    text = _("{count}, spanning the index's", count=count)
    return text if after.lacking_powers else Styled("good", ["✓ ", text])


def what_comes_next(progress: Progress) -> Iterator[Block]:
    """Advises the people on board."""
    if waiting := progress.waiting:
        heading = (float(waiting.run.heading_deg) + 180) % 360
        text = _("Run {number} waits for its partner, on {heading}° at the same engine setting.")
        yield Paragraph(Styled("strong", text.given(number=waiting.row + 1, heading=heading)))
    for number, problem in progress.problems:
        yield Paragraph(Styled("bad", _("Run {number}: {problem}", number=number, problem=problem.text)))
    if progress.problems or not progress.pairs:
        return
    last, power = progress.pairs[-1], progress.index_power
    needs = [
        _(
            "Runs {first} and {second} are outside a limit. Repeat the pair, or the verifier must accept it.",
            first=each.pair.first.row + 1,
            second=each.pair.second.row + 1,
        )
        for each in progress.pairs
        if not all(limit.holds for limit in each.limits.values())
    ]
    needs += [
        _(
            "The speeds of runs {first} and {second} differ by {knots} kn. Check both.",
            first=each.pair.first.row + 1,
            second=each.pair.second.row + 1,
            knots=Figure(each.knots_apart, 2),
        )
        for each in progress.pairs
        if each.knots_apart > MOST_KNOTS_APART
    ]
    if last.lacking_powers:
        needs.append(_("Run a pair at another power. A final file needs three powers."))
    if power is None:
        needs.append(_("Enter the ship's type, size and main engines to see whether the powers span the index's."))
    elif not last.spans:
        text = (
            _("Run a pair at {power} kW or less.") if power < last.powers[0] else _("Run a pair at {power} kW or more.")
        )
        needs.append(_("{advice} That is the power of the index.", advice=text.given(power=float(round(power)))))
    yield from (Paragraph(Styled("warn", each)) for each in needs)
    if not (needs or waiting) and power:
        text = _(
            "The runs keep the limits that could be checked, and their {count} powers span the index's {power} kW."
        )
        yield Paragraph(text.given(count=len(last.powers), power=float(round(power))))
