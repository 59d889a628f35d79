"""Word files, as python-docx and LibreOffice read them."""

import io
import re
import shutil
import subprocess
from zipfile import ZipFile

import docx
import pytest

import tonmile
from tests.reports.papers.reading import as_printed, png, reopened, word_text, written
from tests.ships import EXAMPLES
from tonmile.case.files import read_case
from tonmile.case.parts import assess_case
from tonmile.reports.wording.verdict import Verdict
from tonmile.typed.pictures import read_image
from tonmile.working.language import ENGLISH

FILE = "technical-file.docx"


def headline(case):
    result = assess_case(case)
    return [ENGLISH.figure(each, Verdict(result).digits) + " g CO₂" for each in (result.attained, result.required)]


@pytest.mark.parametrize("name", EXAMPLES)
def test_every_example_opens_with_its_figures_and_reopens(name):
    content = written(EXAMPLES[name], FILE)
    assert all(each in word_text(content) for each in headline(EXAMPLES[name]))
    assert reopened(content) == as_printed(EXAMPLES[name])
    docx.Document(io.BytesIO(content)).save(again := io.BytesIO())
    assert read_case(again.getvalue()) == read_case(content)


def test_it_is_made_of_what_word_can_edit():
    document = docx.Document(io.BytesIO(written(EXAMPLES["retrofit"], FILE, firm="Firm", logo=read_image(png()))))
    styles = {each.style.name for each in document.paragraphs}
    assert {"Title", "Heading 1", "Heading 2", "toc 1", "List Bullet", "Caption"} <= styles
    (section,) = document.sections
    assert section.header.paragraphs[0].text == "EEXI technical file · Panamax 2010 · 1234567\tEX-101 · Rev. A"
    assert section.footer.paragraphs[0].text.startswith("Firm · Tonmile")
    body = document.element.body
    assert body.xpath(".//w:instrText[contains(., 'TOC ')]")
    assert len(body.xpath(".//m:oMath//m:f")) > 10
    assert len(body.xpath(".//*[local-name() = 'wgp']")) == 3
    assert len(document.tables) > 15
    assert png() in [each.blob for each in document.part.package.image_parts]


@pytest.mark.slow
@pytest.mark.skipif(not all(map(shutil.which, ("lowriter", "lomath", "pdftotext"))), reason="No LibreOffice Writer")
def test_libreoffice_shows_the_figures_numbers_the_contents_and_keeps_the_case(tmp_path):
    for name, case in EXAMPLES.items():
        (tmp_path / f"{name}.docx").write_bytes(written(case, FILE))
    office = ["soffice", f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}", "--headless", "--convert-to"]
    for kind, names in (("pdf", EXAMPLES), ("docx", ["retrofit"])):
        files = [f"{name}.docx" for name in names]
        subprocess.run([*office, kind, "--outdir", "out", *files], cwd=tmp_path, check=True, capture_output=True)
    for name, case in EXAMPLES.items():
        text = subprocess.check_output(
            ["pdftotext", "-layout", tmp_path / "out" / f"{name}.pdf", "-"], encoding="utf-8"
        )
        pages = [" ".join(each.split()) for each in text.split("\f")]
        assert all(each in pages[0] for each in headline(case)), name
        assert "¿" not in text, name
        numbered = re.search(r"(\d+) Source documents\.+ ?(\d+)", pages[1])
        assert f"{numbered[1]} Source documents" in pages[int(numbered[2]) - 1], name
        assert re.search(r"2 Data\.+ ?4", pages[1]), f"the summary of {name} is one page"
    assert read_case((tmp_path / "out" / "retrofit.docx").read_bytes()) == read_case(
        written(EXAMPLES["retrofit"], FILE)
    )


def test_a_word_file_without_its_case_or_cut_short_is_refused():
    docx.Document().save(other := io.BytesIO())
    with pytest.raises(tonmile.CaseError, match="holds no Tonmile calculation"):
        read_case(other.getvalue())
    content = written(EXAMPLES["bulk-carrier"], FILE)
    assert ZipFile(io.BytesIO(content)).testzip() is None
    with pytest.raises(tonmile.CaseError, match="damaged"):
        read_case(content[: len(content) // 2])
