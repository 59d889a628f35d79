"""Builds, serves and tests Tonmile. Needs Python 3.11+ and Node 20+, and installs the rest inside the checkout."""

import argparse
import hashlib
import os
import shutil
import subprocess
import sys
import venv
from collections.abc import Sequence
from pathlib import Path

ROOT = Path(__file__).resolve().parent
WEB = ROOT / "web"
ENVIRONMENT = ROOT / ".venv"
PROGRAMS = {
    "chromium": ("chromium", "chromium-browser"),
    "firefox-esr": ("firefox-esr", "firefox"),
    "webkit2gtk-driver": ("WebKitWebDriver",),
    "xvfb": ("Xvfb",),
    "libreoffice-calc": ("soffice",),
    "libreoffice-writer": ("lowriter",),
    "libreoffice-math": ("lomath",),
    "poppler-utils": ("pdftotext",),
}


def tool(name: str) -> Path:
    """A program of the build's own environment. Before Python 3.12, `shutil.which` adds no .exe to a path."""
    return ENVIRONMENT / "Scripts" / f"{name}.exe" if sys.platform == "win32" else ENVIRONMENT / "bin" / name


PYTHON = tool("python")


def say(doing: str) -> None:
    print(f"{doing} ...", flush=True)


def run(*command: str | Path, cwd: Path = ROOT) -> None:
    program = shutil.which(str(command[0])) or sys.exit(f"build.py: {command[0]} is needed but is not installed.")
    paths = os.pathsep.join(map(str, (ROOT / "core", WEB, ROOT)))
    environment = {**os.environ, "PYTHONPATH": paths, "PYTHONUTF8": "1", "DEBIAN_FRONTEND": "noninteractive"}
    if status := subprocess.run([program, *command[1:]], cwd=cwd, env=environment, check=False).returncode:
        sys.exit(status)


def install(what: str, pins: Path, folder: Path, command: Sequence[str | Path]) -> None:
    """Runs the command unless the folder was already installed from these pins."""
    stamp, digest = folder / ".installed", hashlib.sha256(pins.read_bytes()).hexdigest()
    if not stamp.exists() or stamp.read_text() != digest:
        say(f"Installing {what}, which can take a few minutes")
        run(*command, cwd=pins.parent)
        stamp.write_text(digest)


def set_up() -> None:
    if not (PYTHON.exists() and tool("pip").exists()):
        say(f"Creating a Python environment in {ENVIRONMENT.name}")
        venv.create(ENVIRONMENT, with_pip=True, clear=True)
    pins = ROOT / "requirements.txt"
    install(
        "the Python tools", pins, ENVIRONMENT, (PYTHON, "-m", "pip", "install", "-q", "--require-hashes", "-r", pins)
    )
    npm = ("npm", "ci", "--no-audit", "--no-fund", "--ignore-scripts", "--engine-strict")
    install("Pyodide and the JavaScript tools", WEB / "package-lock.json", WEB / "node_modules", npm)


def install_programs() -> None:
    """Only root can install Debian's packages. Tests that need another missing program than Chromium are skipped."""
    absent = [package for package, names in PROGRAMS.items() if not any(map(shutil.which, names))]
    if absent and sys.platform == "linux" and shutil.which("apt-get") and os.geteuid() == 0:
        say(f"Installing {', '.join(absent)}")
        run("apt-get", "update", "-q")
        run("apt-get", "install", "-qy", "--no-install-recommends", *absent, "fonts-dejavu-core", "fonts-liberation")
    elif "chromium" in absent:
        say("Fetching Chromium")
        run(PYTHON, "-m", "playwright", "install", "chromium")


def lint() -> None:
    say("Running the linters and the type checkers")
    run(tool("ruff"), "check")
    run(tool("ruff"), "format", "--check")
    run(tool("mypy"))
    run(tool("lint-imports"), "--no-cache")
    run("npm", "run", "--silent", "check", cwd=WEB)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("task", nargs="?", default="build", choices=("build", "serve", "test", "bench", "messages"))
    parser.add_argument("--port", default="8000", help="serve: the port on 127.0.0.1")
    parser.add_argument("--public-url", default="", help="the hosted site, to which links made in the one file point")
    parser.add_argument("--quick", action="store_true", help="test: linters and unit tests, without a browser")
    arguments = parser.parse_args()
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("build.py: Python 3.11 or later is needed.")
    if arguments.public_url and not arguments.public_url.startswith(("https://", "http://")):
        parser.error("--public-url must start with https:// or http://")
    set_up()

    if arguments.task == "messages":
        run(PYTHON, "-m", "sitebuild.catalogues")
        return run(PYTHON, "-m", "sitebuild.reference")
    if arguments.task == "test":
        lint()
        run("node", "--test", cwd=WEB)
        if arguments.quick:
            return run(PYTHON, "-m", "pytest", "-q", "-n", "auto", "-m", "not slow", "tests", "docs")
    if arguments.task in ("test", "bench"):
        install_programs()
    run(PYTHON, "-m", "sitebuild", arguments.public_url)
    if arguments.task == "bench":
        run(PYTHON, "-m", "bench")
    if arguments.task == "serve":
        run(PYTHON, "-m", "sitebuild.server", arguments.port)
    if arguments.task == "test":
        run(PYTHON, "-m", "pytest", "-n", "2")
    return None


if __name__ == "__main__":
    try:
        main()
    except KeyboardInterrupt:
        sys.exit(130)
