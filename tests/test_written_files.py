"""A command never destroys the file that it was to replace."""

import os
import stat
import subprocess
import sys

import pytest

from sitebuild.workspace import ROOT
from tests.fleet.lists import FLEETS

resource = pytest.importorskip("resource")
COMMANDS = {
    "out.html": ("report", ROOT / "examples" / "bulk-carrier.json"),
    "out.csv": ("fleet", FLEETS / "clean.csv"),
    "out.xlsx": ("fleet", FLEETS / "clean.csv"),
}


def write(target, **options):
    command = [sys.executable, "-B", "-m", "tonmile", *COMMANDS[f"out{target.suffix}"], "-o", target]
    return subprocess.run(command, check=False, **{"stderr": subprocess.PIPE, **options})


@pytest.mark.parametrize("name", COMMANDS)
def test_a_full_disk_leaves_the_old_file(tmp_path, name):
    (target := tmp_path / name).write_text("old")
    done = write(target, preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (300, 300)))
    assert (done.returncode, name in done.stderr.decode()) == (2, True)
    assert [(each.name, each.read_text()) for each in tmp_path.iterdir()] == [(name, "old")]


@pytest.mark.parametrize("link", [os.symlink, os.link])
def test_links_and_permissions_stay(tmp_path, link):
    (real := tmp_path / "real.csv").write_text("old" * 1000)
    real.chmod(0o600)
    link(real, target := tmp_path / "out.csv")
    assert write(target).returncode == 0
    assert (target.samefile(real), stat.S_IMODE(real.stat().st_mode)) == (True, 0o600)
    assert len(real.read_text(encoding="utf-8-sig").splitlines()) == 7


def test_the_file_is_written_though_nobody_reads_standard_error(tmp_path):
    unread, pipe = os.pipe()
    os.close(unread)
    for target, options in (("a.csv", {"stderr": pipe}), ("b.csv", {"preexec_fn": lambda: os.close(2)})):
        assert write(tmp_path / target, **options).returncode == 0
        assert "Golondrina" in (tmp_path / target).read_text(encoding="utf-8")
    os.close(pipe)
