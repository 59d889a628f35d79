"""Hours that a sheet shows as 24:00, and holds as 1."""

import io
import shutil
import subprocess
from datetime import date

import pytest
import xlsxwriter

from tests.operation.log.reading import Read
from tonmile.tables.sheets.opening import sheets_of

HEADERS = ("Date", "Time", "Hours since last report", "Distance", "HFO")


def workbook(*cells):
    """One row of numbers, each with its format, under the headers of a log."""
    with xlsxwriter.Workbook(file := io.BytesIO()) as book:
        sheet = book.add_worksheet()
        sheet.write_row(0, 0, HEADERS)
        for place, (number, code) in enumerate(cells):
            sheet.write(1, place, number, book.add_format({"num_format": code}))
    return file.getvalue()


def report(code="[h]:mm"):
    return workbook((45727, 14), (0.5, 20), (24.5 / 24, code), (300, "0"), (24, "0"))


def assert_its_time(content):
    assert Read(content).spans == ["2025-03-10 11:30/2025-03-11 12:00"]


@pytest.mark.parametrize("code", ["[h]:mm", "[hh]:mm:ss", "h:mm", 46, '[h]" h"'])
def test_in_a_workbook(code):
    assert_its_time(report(code))


def test_in_a_text():
    assert_its_time(f"{','.join(HEADERS)}\n2025-03-11,12:00,24:30,300,24".encode())


@pytest.mark.slow
@pytest.mark.skipif(not shutil.which("soffice"), reason="LibreOffice is not installed")
@pytest.mark.parametrize("extension", ["xls", "ods"])
def test_in_the_other_formats(tmp_path, extension):
    (path := tmp_path / "log.xlsx").write_bytes(report())
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    convert = ["soffice", profile, "--headless", "--convert-to", extension, "--outdir", tmp_path, path]
    subprocess.run(convert, check=True, capture_output=True)
    assert_its_time(path.with_suffix(f".{extension}").read_bytes())


@pytest.mark.parametrize("code", [14, 17, 31, 57, "mmmm", "[$-C0A]dd-mmm-yy;@"])
def test_each_format_of_a_date(code):
    (sheet,) = sheets_of(workbook((45727, code)))
    assert list(sheet.rows())[1] == (2, [date(2025, 3, 11)])
