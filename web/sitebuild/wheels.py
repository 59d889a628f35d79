"""The core's own wheel, and the pinned wheels that the site ships with it."""

import subprocess
import sys
from pathlib import Path

from hatchling.builders.wheel import WheelBuilder

from sitebuild.pyodide_release import PACKAGE, PYTHON, WHEEL_PLATFORM
from sitebuild.workspace import DIST, ROOT, WEB, cached, say

PINS = WEB / "wheels.txt"
# By the name under which each is imported, which also starts its file's name.
OPTIONAL = ("charset_normalizer", "imagesize", "segno", "xlrd", "xlsxwriter")
_FOR_PYODIDE = ("--only-binary=:all:", f"--python-version={PYTHON}", f"--platform={WHEEL_PLATFORM}")


def core_wheel() -> Path:
    (path,) = WheelBuilder(str(ROOT)).build(directory=str(DIST), versions=["standard"])
    return Path(path)


def pinned_wheels() -> dict[str, Path]:
    def download(folder: Path) -> None:
        say("Downloading the wheels that the site ships")
        pip = (sys.executable, "-m", "pip", "download", "-qq", "--no-deps", "--require-hashes", *_FOR_PYODIDE)
        subprocess.run([*pip, "-r", PINS, "-d", folder], check=True)

    return {
        path.name.split("-")[0].lower(): path for path in sorted(cached("wheels", [PINS, PACKAGE], download).iterdir())
    }
