import re
import sys

import pytest

import build
from sitebuild import pyodide_release
from sitebuild.workspace import ROOT, WEB


@pytest.mark.parametrize(("platform", "path"), [("win32", ".venv/Scripts/ruff.exe"), ("linux", ".venv/bin/ruff")])
def test_a_tool_is_named_in_full(monkeypatch, platform, path):
    monkeypatch.setattr(sys, "platform", platform)
    assert build.tool("ruff") == ROOT / path


def test_only_the_package_file_names_a_version_of_pyodide():
    parts = (pyodide_release.VERSION, pyodide_release.PYTHON, pyodide_release.LOCK_INFO["abi_version"])
    sources = [ROOT / "build.py", *(WEB / "js").rglob("*.js"), *(WEB / "sitebuild").glob("*.[pm]*")]
    pattern = re.compile("|".join(map(re.escape, parts)))
    assert [path.name for path in sources if pattern.search(path.read_text(encoding="utf-8"))] == []
    assert pyodide_release.VERSION in (WEB / "package.json").read_text(encoding="utf-8")
