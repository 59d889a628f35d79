"""The EEDI or EEXI technical file."""

from tonmile.advice.breakdown import terms_of_index, terms_of_load
from tonmile.case.electric_loads import RULES
from tonmile.reports.charts.bars import bars
from tonmile.reports.charts.required_chart import required_chart
from tonmile.reports.charts.speed_chart import speed_chart
from tonmile.reports.charts.wind_chart import wind_chart
from tonmile.reports.papers.documents import document
from tonmile.reports.papers.file_contents import Contents
from tonmile.reports.wording.verdict import Verdict, remarks
from tonmile.reports.wording.working_html import working_html
from tonmile.rules.assessment import Assessment
from tonmile.rules.power.power_table import Counted, by_group, part_of
from tonmile.rules.texts import glossary as q
from tonmile.working.language import Language
from tonmile.working.messages import _
from tonmile.working.steps import Step


def technical_file(result: Assessment, language: Language, base: str = "") -> str:
    """`base` is the site that the QR code points at."""
    evaluation = result.evaluated()
    contents, wind = Contents(result, language), evaluation.attained.credits.wind
    speed, required = speed_chart(result), required_chart(result)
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
        shares=bars(terms_of_index(result)),
        load_shares=bars(terms_of_load(result)),
        loads=_loads(result),
        rules=RULES,
        working=working_html(result, language, linked=False),
        remarks=remarks(result.notices),
        weather=result.steps_for((q.F_W_AT_SEA, q.WEATHER_INDEX)),
    )


def _loads(result: Assessment) -> list[tuple[Step, list[Counted]]]:
    """Each group's step with its rows."""
    groups = by_group(result.case.auxiliary_power.loads) if result.step(q.P_LOAD) else {}
    return [(step, rows) for letter, rows in groups.items() if (step := result.step(q.P_GROUP, part_of(letter)))]
