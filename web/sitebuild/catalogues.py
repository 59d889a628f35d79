"""Finds every user-facing string. Run as a module, it brings the translators' catalogues up to date."""

from collections.abc import Iterator
from pathlib import Path

from babel.messages.extract import extract_from_file
from babel.messages.pofile import escape, read_po

from sitebuild.workspace import CORE, ROOT, WEB
from wheel_hook import compile_catalogues

_JINJA = "jinja2.ext:babel_extract"
_EXTRACTORS = {".py": "python", ".js": "javascript", ".html": _JINJA, ".svg": _JINJA}


def strings_in(*folders: Path) -> Iterator[str]:
    for path in (path for folder in folders for path in sorted(folder.rglob("*")) if path.suffix in _EXTRACTORS):
        options = {"silent": "false", "template_string": "true", "parse_template_string": "true"}
        # Only a template translates with `plain`. In Python that name is another function.
        keywords = dict.fromkeys(("_", "plain") if _EXTRACTORS[path.suffix] == _JINJA else ("_",))
        for found in extract_from_file(_EXTRACTORS[path.suffix], path, keywords, options=options):
            if isinstance(found[1], str):
                yield found[1]


def all_strings() -> list[str]:
    return list(dict.fromkeys(strings_in(CORE, WEB / "templates", WEB / "js", WEB / "sitebuild")))


def update(path: Path) -> None:
    head = path.read_text(encoding="utf-8").split("\n\n")[0].strip()
    with path.open("rb") as file:
        known = {message.id: message.string for message in read_po(file)}
    entries = (f"msgid {escape(text)}\nmsgstr {escape(str(known.get(text, '')))}" for text in all_strings())
    path.write_text("\n\n".join((head, *entries)) + "\n", encoding="utf-8", newline="\n")


if __name__ == "__main__":
    for catalogue in (CORE / "locale").glob("*.po"):
        update(catalogue)
    compile_catalogues(ROOT)
