"""A list with a row for each ship and year."""

import csv

import pytest

from tests.operation.operating import HFO
from tonmile.cli import main


def test_a_list_of_years(tmp_path):
    rows = ["Name,Type,DWT,GT,Year,Distance (nm),HFO (t)"]
    rows += [f"=Ada,Bulk carrier,80000,44000,{year},50000,5600" for year in (2025, 2023, 2024)]
    rows += ["Bea,Tanker,4000,3000,2025,30000,900", "Cy,Tanker,50000,30000,2025,,900", "Di,Tug,300,400,2025,900,90"]
    rows += ["Eva,Tanker,50000,30000,2025,40000,4000"] * 2
    (source := tmp_path / "years.csv").write_text("\n".join(rows))
    main(["fleet", str(source), "--index", "cii", "-o", str(tmp_path / "rated.csv")])
    found = list(csv.DictReader((tmp_path / "rated.csv").read_text(encoding="utf-8-sig").splitlines()))
    assert [each["status"] for each in found] == [
        *["rated"] * 3,
        "no_requirement",
        "error",
        "out_of_scope",
        *["error"] * 2,
    ]
    assert [(each["rating"], each["corrective_plan"]) for each in found[:3]] == [("D", "true"), *[("D", "false")] * 2]
    assert float(found[0]["attained"]) == pytest.approx(5600 * HFO / 4000)
    assert not found[0]["name"].startswith("=")


def test_its_fuels_are_read_as_a_logs_are(tmp_path, capsys):
    rows = [
        "Ship,Ship type,Deadweight (t),Year,Distance,ME VLSFO,AE VLSFO,Total VLSFO",
        "Ada,Tanker,50000,2025,40000,3600,400,4000",
    ]
    (source := tmp_path / "years.csv").write_text("\n".join(rows))
    assert main(["fleet", str(source), "--index", "cii"]) == 2
    assert main(["fleet", str(source), "--index", "cii", "--value", "VLSFO=hfo"]) == 0
    (found,) = csv.DictReader(capsys.readouterr().out.splitlines())
    assert float(found["co2_t"]) == pytest.approx(4000 * HFO)
