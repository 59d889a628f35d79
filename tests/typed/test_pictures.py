import struct

import pytest

from tests.reports.papers.reading import png
from tonmile import CaseError
from tonmile.typed.pictures import read_image


def jpeg(width, height):
    return b"\xff\xd8\xff\xe0\x00\x04ab\xff\xc2" + struct.pack(">HBHHI", 11, 8, height, width, 0x01011100) + b"\xff\xd9"


def test_sizes():
    assert read_image(png())[2:] == (29, 29)
    assert read_image(jpeg(640, 480))[2:] == (640, 480)


@pytest.mark.parametrize(
    ("content", "words"),
    [
        (b"", "damaged"),
        (b"GIF89a", "damaged"),
        (png()[:-1], "damaged"),
        (png()[:50] + b"x" + png()[51:], "damaged"),
        (jpeg(9, 9)[:-2], "damaged"),
        (jpeg(60_000, 60_000), "too large"),
        (png().ljust(600_000), "too large"),
    ],
    ids=range(7),
)
def test_a_bad_picture_is_named(content, words):
    with pytest.raises(CaseError, match=words):
        read_image(content)
