"""The font and styles that the page and the documents share."""

import base64
from pathlib import Path

HERE = Path(__file__).parent
MATH_FONT = HERE / "math.woff2"


def stylesheet(name: str) -> str:
    return (HERE / "styles" / f"{name}.css").read_text(encoding="utf-8")


def with_font_embedded(styles: str) -> str:
    return styles.replace(MATH_FONT.name, f"data:font/woff2;base64,{base64.b64encode(MATH_FONT.read_bytes()).decode()}")
