import pytest

from tonmile.index.check.pasting import read_claims

BOTH = {"p_me": "11,250", "v_ref": "14.250"}


@pytest.mark.parametrize(
    "text",
    [
        "P_ME\t11,250\nVref\t14.250",
        "Parameter\tValue\tUnit\r\n1\tPME (kW)\t11,250\tkW\r\n2\tReference speed\t14.250\tkn\t2.2.2\t[4]",
        "PME (kW)\tFuel\tSpeed Vref (knots)\n11,250\tDiesel oil\t14.250",
        "P ME = 11,250 kW\nVelocidad de referencia: 14.250 nudos",
        "PME 11,250 kW\nVref 14.250",
    ],
)
def test_layouts(text):
    assert read_claims(text) == (BOTH, [])


def test_what_could_be_read_two_ways_is_left_and_named():
    claims, unread = read_claims("PAE\t600\t625\nMCR\t15000\nfj\t1.0\nfj\t0.9\nAttained EEXI\t5,35 g/t·nm\nPME\t9 MW")
    assert claims == {"attained": "5,35"}
    assert unread == ["PAE 600 625", "MCR 15000", "fj 1.0", "fj 0.9", "PME 9 MW"]


def test_a_figure_goes_only_to_its_own_name():
    claims, unread = read_claims("fj\t-\tfi\t1.02\nPME(1)\t3724\nAttained EEDI (weather)\t4.1\nfc\t2.8\tN/A")
    assert (claims, len(unread)) == ({"f_i": "1.02"}, 3)
