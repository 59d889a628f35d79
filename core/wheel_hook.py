"""Compiles the gettext catalogues whenever a wheel is built, so that only their sources are kept in git."""

import os
from pathlib import Path
from typing import Any

from babel.messages.mofile import write_mo
from babel.messages.pofile import read_po
from hatchling.builders.hooks.plugin.interface import BuildHookInterface


def compile_catalogues(root: Path) -> None:
    for source in (root / "core" / "tonmile" / "locale").glob("*.po"):
        # Parallel test runs compile too, and must never read half a file.
        partial = source.with_suffix(f".{os.getpid()}.mo")
        with source.open("rb") as text, partial.open("wb") as binary:
            write_mo(binary, read_po(text))
        partial.replace(source.with_suffix(".mo"))


class CompileCatalogues(BuildHookInterface):  # type: ignore[type-arg]
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        compile_catalogues(Path(self.root))
