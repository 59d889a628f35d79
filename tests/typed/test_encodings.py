import pytest

from tonmile.typed.encodings import decode


@pytest.mark.parametrize("encoding", ["utf-8", "utf-8-sig", "utf-16", "utf-16-le", "utf-16-be", "cp1252"])
@pytest.mark.parametrize(
    "text",
    [
        "Nombre,Tipo,TPM,Potencia (kW)\nAmber,tanker,19683,7.03,,,,,\n€,tanker,5000,7.5,,,,,",
        "Buque;Año;Volumen (m³)\r\nRío Ulúa;2024;1\u00a0200",
        "0.1\t0.2\t0.3\n" * 200,
        '<meta charset="windows-1252"><p>Añil',
        "",
    ],
    ids=range(5),
)
def test_a_text_comes_back_as_it_was_saved(text, encoding):
    assert decode(text.encode(encoding)) == text
