import io
import json
import os
import subprocess
import sys
from pathlib import Path

import openpyxl
import pytest

import tonmile
from tests.ships import REFERENCE_CASES, build
from tonmile.cli import main

SAMPLE = REFERENCE_CASES["imo-sample-eedi"]
COMMAND = [sys.executable, "-m", "tonmile"]
ENVIRONMENT = {**os.environ, "PYTHONPATH": str(Path(tonmile.__file__).parents[1]), "PYTHONIOENCODING": "ascii"}


@pytest.fixture
def sample(tmp_path):
    path = tmp_path / "hull #v1.json"
    path.write_text(json.dumps(SAMPLE["case"]))
    return str(path)


@pytest.fixture
def cli(capsys, monkeypatch):
    def call(*argv, stdin=b""):
        monkeypatch.setattr(sys, "stdin", io.TextIOWrapper(io.BytesIO(stdin)))
        try:
            status = main(argv)
        except SystemExit as stop:
            status = stop.code
        return status, *capsys.readouterr()

    return call


def test_a_ship_that_does_not_comply_is_still_a_success(cli, sample):
    status, out, err = cli("calc", sample)
    assert (status, err) == (0, "")
    assert out.splitlines()[1:4] == [
        "Attained EEDI: 2.99 g/t·nm",
        "Required EEDI, phase 1: 2.94 g/t·nm",
        "Does not comply: 1.72 % above the required value",
    ]


def test_json(cli, sample):
    data = json.loads(cli("calc", sample, "--json")[1])
    assert list(data) == [
        "status",
        "attained",
        "required",
        "compliant",
        "values",
        "notices",
        "conditions",
        "minimum_power",
        "level_2",
        "version",
        "steps",
    ]
    assert (data["status"], data["compliant"], data["version"]) == ("exceeds", False, tonmile.__version__)
    assert (data["attained"], data["required"]) == pytest.approx((2.99039181, 2.93986397))
    assert data["values"] == SAMPLE["expected"]["values"]
    assert {tuple(each) for each in data["steps"]} == {("id", "value", "unit", "citation")}
    assert {tuple(each) for each in data["notices"]} == {("code", "level", "field", "message")}


def test_a_case_comes_from_a_file_a_link_or_standard_input(cli, sample):
    status, link, _err = cli("link", sample, "--base", "https://tonmile.example/")
    assert (status, link.split("#v1.")[0]) == (0, "https://tonmile.example/")
    expected = cli("calc", sample)
    assert cli("calc", link.strip()) == expected
    assert cli("calc", cli("link", link)[1].strip()) == expected
    assert cli("calc", "-", stdin=link.encode()) == expected
    assert cli("calc", "-", stdin=Path(sample).read_bytes()) == expected


def test_the_language_may_stand_before_or_after_the_command(cli, sample):
    spanish = cli("--lang", "es", "calc", sample)
    assert "EEDI obtenido: 2,99" in spanish[1]
    assert cli("calc", sample, "--lang=es") == spanish


@pytest.mark.parametrize(
    ("argv", "stdin", "said"),
    [
        ([], "", "COMMAND"),
        (["calc", "-", "--js"], "", "--js"),
        (["calc", "-", "--lang", "fr"], "", "--lang"),
        (["calc", "no such file"], "", "“no such file” cannot be used"),
        (["calc", "."], "", "“.” cannot be used"),
        (["calc", "#v1." + "A" * 5000], "", "damaged"),
        (["calc", "-"], "", "empty"),
        (["calc", "-"], "PK\x03\x04\x14\0", "This is a packed archive"),
        (["calc", "-"], '{"\\ud800": 1}', "tonmile: "),
        (["calc", "-", "--json"], json.dumps(build(dwt=-5)), "ship.deadweight_t"),
        (["link", "-"], json.dumps(build(sped=1)), "Did you mean “speed”?"),
    ],
    ids=lambda value: str(value)[:20],
)
def test_bad_input_has_status_2_a_cause_and_no_output(cli, argv, stdin, said):
    status, out, err = cli(*argv, stdin=stdin.encode())
    assert (status, out) == (2, "")
    assert said in err


def test_version(cli):
    assert cli("--version") == (0, f"{tonmile.__version__}\n", "")


def test_the_output_is_utf_8_whatever_the_console(sample):
    done = subprocess.run([*COMMAND, "calc", sample], env=ENVIRONMENT, capture_output=True)
    assert (done.returncode, done.stderr) == (0, b"")
    assert "0.75 × n × MCR".encode() in done.stdout


def test_a_reader_that_stops_early_causes_no_traceback(sample):
    read_end, write_end = os.pipe()
    os.close(read_end)
    done = subprocess.run([*COMMAND, "calc", sample], env=ENVIRONMENT, stdout=write_end, stderr=subprocess.PIPE)
    os.close(write_end)
    assert (done.returncode, done.stderr) == (0, b"")


def test_a_technical_file_is_a_case(cli, sample, tmp_path):
    report = str(tmp_path / "file.HTML")
    assert cli("report", sample, "-o", report, "--lang", "es") == (0, "", "")
    assert cli("calc", report, "--json") == cli("calc", sample, "--json")


def test_the_extension_chooses_the_document(cli, sample, tmp_path):
    cli("report", sample, "-o", str(tmp_path / "check.xlsx"))
    cli("report", sample, sample, "--database", "-o", str(tmp_path / "imo.xlsx"))
    cli("report", sample, sample, "-o", str(tmp_path / "imo.csv"))
    assert openpyxl.load_workbook(tmp_path / "check.xlsx").sheetnames == ["Working", "Inputs"]
    assert openpyxl.load_workbook(tmp_path / "imo.xlsx").active.max_row == 3
    assert len((tmp_path / "imo.csv").read_bytes().splitlines()) == 3


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("eedi.json -o out.pdf", "must end in one of: .docx, .html, .xlsx, .csv"),
        ("eedi.json --database -o out.html", "must end in one of: .xlsx, .csv"),
        ("eedi.json eedi.json -o out.html", "Only the database report"),
        ("eedi.json eexi.json -o out.csv", "tonmile: eexi.json: "),
        ("eedi.json absent.json -o out.csv", "“absent.json” cannot be used"),
        ("eedi.json -o absent/out.html", "out.html” cannot be used"),
        *((f"steam.json -o out.{extension}", "has no index") for extension in ("html", "xlsx", "csv")),
    ],
)
def test_a_refused_report_writes_nothing(cli, tmp_path, monkeypatch, arguments, message):
    monkeypatch.chdir(tmp_path)
    ships = {"eedi": SAMPLE["case"], "eexi": build(), "steam": build(index="eedi", propulsion="steam_turbine")}
    for name, case in ships.items():
        Path(f"{name}.json").write_text(json.dumps(case))
    status, output, errors = cli("report", *arguments.split())
    assert (status, output, list(tmp_path.glob("out.*"))) == (2, "", [])
    assert message in errors
