"""Renders the page, which holds the whole interface once for each language."""

from typing import Any

from jinja2 import FileSystemLoader
from markupsafe import Markup

from sitebuild import form, manual
from sitebuild.catalogues import strings_in
from sitebuild.examples import TITLES, example_values
from sitebuild.workspace import WEB
from tonmile.fleet.keys import TEMPLATE
from tonmile.fleet.standing import RowStanding
from tonmile.index.rules.texts import doubts, measurements
from tonmile.operation.inputs import Period
from tonmile.operation.log.log import MOST_LOG_BYTES
from tonmile.operation.reserve_record import ReserveEntry
from tonmile.reports.assets import stylesheet
from tonmile.reports.panels import standing
from tonmile.reports.wording.letters import LETTERS_KEY
from tonmile.reports.wording.markup import make_environment
from tonmile.schema.envelope import MOST_CASE_BYTES
from tonmile.ship.fuels import OwnFuel
from tonmile.ship.particulars import SHIP_TYPES
from tonmile.tables.sheets.sheet import MOST_FILE_BYTES
from tonmile.version import VERSION
from tonmile.working.language import ENGLISH, LANGUAGES, Language, language

STYLES = (
    "base",
    "shell",
    "dialogs",
    "phone",
    "form",
    "results",
    "views",
    "papers",
    "register",
    "table-reading",
    "logs",
    "service",
    "exchange",
    "print",
)


def render(template: str, lang: Language = ENGLISH, **context: Any) -> Markup:
    environment = make_environment(lang, FileSystemLoader(WEB / "templates"))
    environment.policies["json.dumps_kwargs"] = {"separators": (",", ":"), "ensure_ascii": False}
    return Markup(environment.get_template(template).render(context))


def styles() -> str:
    own = ((WEB / "css" / f"{name}.css").read_text(encoding="utf-8") for name in STYLES)
    return "\n".join((stylesheet("figures"), *own))


def shells(**context: Any) -> dict[str, Markup]:
    context |= {
        "sections": form.sections(),
        "reserve_fields": [each for each in form.items(ReserveEntry) if not each.spec.by_program],
        "report_fields": {each.key: each for each in form.items(Period)},
        "fuel_fields": form.items(OwnFuel),
        "examples": TITLES,
        "manual": manual.TITLES,
        "languages": LANGUAGES,
        "version": VERSION,
        "ship_types": SHIP_TYPES,
        "doubts": (*doubts.ALL, *measurements.DOUBTS),
        "letters_key": LETTERS_KEY,
        "verdicts": standing.TITLES,
    }
    return {code: render("shell.html", language(code), **context) for code in LANGUAGES}


def page_data() -> dict[str, Any]:
    """The shape is `PageData` in web/js/ui/data.js, less the assets."""
    texts = sorted(set(strings_in(WEB / "js")))
    translated = [language(code) for code in LANGUAGES if code != ENGLISH.code]
    return {
        "fields": form.schema(form.items()),
        "examples": example_values(),
        "decimalMarks": {code: each.decimal_mark for code, each in LANGUAGES.items()},
        "strings": {lang.code: {text: lang.catalogue.gettext(text) for text in texts} for lang in translated},
        "fleetColumns": (*RowStanding._fields, "fitted_limit_kw"),
        "fleetTemplate": TEMPLATE,
        "mostFleetBytes": MOST_FILE_BYTES,
        "mostLogBytes": MOST_LOG_BYTES,
        "mostCaseBytes": MOST_CASE_BYTES,
    }
