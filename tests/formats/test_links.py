import base64
import json
import textwrap
import tracemalloc
import zlib

import pytest

from tests.ships import REFERENCE_CASES, build
from tonmile import CaseError
from tonmile.case.files import case_from_link, read_case
from tonmile.case.model import parse_case
from tonmile.formats.links import make_link

SITE = "https://tonmile.example/app/"
DATA = build(ship={"name": "Señora 丸"})
LINK = make_link(DATA, SITE)
# Made by the first release. It must open for ever.
PINNED = (
    "#v1.eNpdUMlOwzAQ_Zc5gWRF2RqaXCuOSNwRstx4Go-aOMFLF1X5d8ZQIcCnmee32Tc4zG5SAbpCAFmNF-gAURMIGCJpHMmiZ-zl-XWXVU398N"
    "Q-8t1ilMcvkTe0QHeDcF0YgH0cj7JXzhE65mlU-ow0mCBTxibnI2BcFjlBV9Y87x1Tgkl7WrVTMbF5LepVwKTISrTDd423G0y9k8fz3YvjD70c"
    "GDCMNBsBh4gj19CEnof1XYCKFxpJuesfm1-6ssz_68RPTJNC-jlarl8lO7_w96QHTxjMzBMMdELLkqOdg0-1s3LDzb06oZZnCiaxT-g8zZbpeV"
    "ZkOdNVCPy25FVmbZtXbbEV4PAjkruDVbtt6nX9BCoDhBM"
)


def fragment(content):
    return "#v1." + base64.urlsafe_b64encode(zlib.compress(content)).decode().rstrip("=")


def code(link):
    with pytest.raises(CaseError) as caught:
        case_from_link(link)
    return caught.value.problems[0].code


@pytest.mark.parametrize("name", REFERENCE_CASES)
def test_the_documented_format_in_both_directions(name):
    data = REFERENCE_CASES[name]["case"]
    site, payload = make_link(data, SITE + "#old").split("#v1.")
    assert (site, json.loads(zlib.decompress(base64.urlsafe_b64decode(payload + "==")))) == (SITE, data)
    assert "=" not in payload
    assert case_from_link(fragment(json.dumps(data).encode())) == parse_case(data)


def test_a_link_of_the_first_release():
    case = case_from_link(PINNED)
    assert (case.ship.deadweight_t, case.main_engines[0].mcr_kw, case.speed.knots) == (150_000, 15_000, 14.25)


def test_a_link_cut_at_any_length_is_damaged():
    assert {code(LINK[:length]) for length in range(len(LINK))} == {"damaged_link"}


def test_a_link_that_lost_any_one_character_is_damaged():
    assert {code(LINK[:at] + LINK[at + 1 :]) for at in range(len(SITE), len(LINK))} == {"damaged_link"}


@pytest.mark.parametrize("joint", ["\r\n", "\n> ", "=\r\n", "%20", "%0D%0A", "\u200b"])
def test_a_link_wrapped_anywhere_by_mail(joint):
    links = [joint.join(textwrap.wrap(LINK, width, break_on_hyphens=False)) for width in range(20, 80)]
    assert all(case_from_link(link) == parse_case(DATA) for link in links)


@pytest.mark.parametrize("form", ["<{}>", "({}).", "“{}”", "{}==", "Have a look: {}!"])
def test_a_link_in_a_sentence(form):
    assert case_from_link(form.format(LINK)) == parse_case(DATA)


@pytest.mark.parametrize("text", [LINK + "\r\n", LINK.removeprefix(SITE), LINK.removeprefix(SITE + "#")], ids=len)
def test_a_file_may_hold_a_link(text):
    assert read_case(text.encode("utf-16")) == parse_case(DATA)


def test_a_newer_link_or_case_says_so():
    later = {**DATA, "sails": 3, "saved_with": {"version": "99.0.0"}}
    links = (LINK.replace("#v1.", "#v2."), make_link({**DATA, "format": 2}), make_link(later))
    assert [code(link) for link in links] == ["newer_release"] * 3


def test_a_link_is_never_unpacked_beyond_the_limit():
    bomb = fragment(b" " * 60_000_000)
    tracemalloc.start()
    try:
        assert code(bomb) == "too_large"
        assert tracemalloc.get_traced_memory()[1] < 20_000_000
    finally:
        tracemalloc.stop()
