"""The EEDI or EEXI technical file."""

from tonmile.case.electric_loads import GROUPS, RULES, Load, group_title
from tonmile.reports.charts.bars import index_shares, load_shares
from tonmile.reports.charts.required_chart import required_chart
from tonmile.reports.charts.speed_chart import speed_chart
from tonmile.reports.charts.wind_chart import wind_chart
from tonmile.reports.panels import result_panel
from tonmile.reports.papers.documents import NO_INDEX, document
from tonmile.reports.papers.file_contents import Contents
from tonmile.reports.wording.verdict import Verdict, remarks
from tonmile.rules.power.power_table import Terms, load_of, terms_of
from tonmile.rules.result import Result
from tonmile.working.language import Language
from tonmile.working.messages import Message, _


def technical_file(result: Result, language: Language, base: str = "") -> str:
    """`base` is the site that the QR code points at."""
    if result._design is None or result._attained is None:
        raise NO_INDEX.error()
    contents, wind = Contents(result, language), result._attained.credits.wind
    speed, required = speed_chart(result._design, result._attained), required_chart(result)
    return document(
        "papers/technical_file.html",
        _("{index} technical file", index=Verdict(result).index),
        result,
        language,
        base,
        contents=contents,
        speed_chart=speed and speed.svg(language),
        required_chart=required and required.svg(language),
        wind_chart=wind and wind_chart(wind.selection, language),
        shares=index_shares(result),
        load_shares=load_shares(result),
        loads=_loads(result) if result._step("p_load") else {},
        rules=RULES,
        working=result_panel.working(result, language, linked=False),
        remarks=remarks(result.notices),
        weather=[step for step in map(result._step, ("f_w_at_sea", "attained_weather")) if step],
    )


def _loads(result: Result) -> dict[Message, list[tuple[Load, Terms | None, float]]]:
    groups: dict[str, list[tuple[Load, Terms | None, float]]] = {letter: [] for letter in GROUPS}
    for row, load in enumerate(result._case.auxiliary_power.loads):
        terms = terms_of(load, row)
        groups[load.group].append((load, terms, load_of(terms)))
    return {group_title(letter): rows for letter, rows in groups.items() if rows}
