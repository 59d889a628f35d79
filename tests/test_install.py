"""The package as a user gets it: installed by pip into a fresh environment, far from the checkout."""

import json
import os
import subprocess
import sys
from pathlib import Path

import pytest

from tests.ships import REFERENCE_CASES

ROOT = Path(__file__).parents[1]
SCRIPT = "import json, tonmile; print(tonmile.calculate(json.load(open('ship.json'))).attained, tonmile.__file__)"


@pytest.mark.slow
@pytest.mark.parametrize("source", ["wheel", "git"])
def test_an_installed_package_works(source, tmp_path):
    environment = {key: value for key, value in os.environ.items() if key != "PYTHONPATH"}

    def run(*command):
        done = subprocess.run(command, cwd=tmp_path, env=environment, capture_output=True, encoding="utf-8")
        assert done.returncode == 0, done.stdout + done.stderr
        return done.stdout.strip()

    run(sys.executable, "-m", "venv", "venv")
    scripts = tmp_path / "venv" / ("Scripts" if os.name == "nt" else "bin")
    python, tonmile = scripts / "python", scripts / "tonmile"
    if source == "wheel":
        run(python, "-m", "pip", "wheel", "--no-deps", ROOT)
    package = next(tmp_path.glob("tonmile-*-py3-none-any.whl")) if source == "wheel" else f"git+{ROOT.as_uri()}"
    run(python, "-m", "pip", "install", package)
    (tmp_path / "ship.json").write_text(json.dumps(REFERENCE_CASES["imo-sample-eedi"]["case"]))

    assert "Attained EEDI: 2.99" in run(tonmile, "calc", "ship.json")
    assert "EEDI obtenido: 2,99" in run(tonmile, "calc", run(tonmile, "link", "ship.json"), "--lang", "es")
    attained, module = run(python, "-c", SCRIPT).split(maxsplit=1)
    assert float(attained) == pytest.approx(2.99039181)
    assert Path(module).resolve().is_relative_to(tmp_path.resolve())
