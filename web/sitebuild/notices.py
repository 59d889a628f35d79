"""The licences of what the site ships, taken from the packages themselves."""

import re
from collections.abc import Iterator
from importlib.metadata import Distribution, PathDistribution, distribution
from zipfile import Path as ZipPath

from sitebuild import pyodide_release
from sitebuild.wheels import pinned_wheels
from sitebuild.workspace import MODULES, ROOT
from tonmile.reports.assets import MATH_FONT

_LICENCE_FILE = re.compile(r"dist-info/(licenses/)?(LICEN[CS]E|COPYING)", re.IGNORECASE)


def notices() -> str:
    return "\n\n\n".join(f"{title}\n{'=' * len(title)}\n\n{text.strip()}" for title, text in _entries()) + "\n"


def _entries() -> Iterator[tuple[str, str]]:
    yield "Tonmile", (ROOT / "LICENSE").read_text(encoding="utf-8")
    yield (
        f"Pyodide {pyodide_release.VERSION}",
        "Mozilla Public License 2.0: https://mozilla.org/MPL/2.0/\n"
        f"Its source: https://github.com/pyodide/pyodide/tree/{pyodide_release.VERSION}\n"
        "It holds CPython, copyright (c) 2001 Python Software Foundation, under the PSF License Version 2\n"
        "(https://docs.python.org/3/license.html), and Emscripten's runtime, under the MIT licence.\n"
        "Here its scripts are joined, and the standard library is compiled to bytecode.",
    )
    for wheel in pinned_wheels().values():
        folder = next(each for each in ZipPath(wheel).iterdir() if each.name.endswith(".dist-info"))
        yield _of_package(PathDistribution(folder))
    yield (
        "The global wind probability matrix",
        "From IMO's MEPC.1/Circ.896, annex 1, appendix 2, as transcribed by Asensio, Saldaña, González-Pérez, "
        "Oñederra\n"
        "and Ordoño (UPV/EHU) in multifunctional-flettner-rotors. CC BY 4.0: https://creativecommons.org/licenses/by/4.0/",
    )
    yield _of_package(distribution("markupsafe"))
    for name in ("idb", "idiomorph"):
        yield name, (MODULES / name / "LICENSE").read_text(encoding="utf-8")
    yield "STIX Two Math (a subset)", MATH_FONT.with_suffix(".LICENSE").read_text(encoding="utf-8")


def _of_package(package: Distribution) -> tuple[str, str]:
    texts = [file.read_text("utf-8") for file in package.files or () if _LICENCE_FILE.search(str(file))]
    assert texts, f"{package.name} carries no licence"
    return f"{package.name} {package.version}", "\n".join(texts)
