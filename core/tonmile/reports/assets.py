"""The font and styles that the page and the documents share."""

import base64
from hashlib import sha256
from pathlib import Path

HERE = Path(__file__).parent
MATH_FONT = HERE / "math.woff2"


def stylesheet(name: str) -> str:
    return (HERE / "styles" / f"{name}.css").read_text(encoding="utf-8")


def with_font_embedded(styles: str) -> str:
    return styles.replace(MATH_FONT.name, f"data:font/woff2;base64,{base64.b64encode(MATH_FONT.read_bytes()).decode()}")


def page_number_script() -> str:
    return (HERE / "styles" / "page-numbers.js").read_text(encoding="utf-8")


def script_source() -> str:
    """What a Content-Security-Policy must name to let that script run."""
    return f"'sha256-{base64.b64encode(sha256(page_number_script().encode()).digest()).decode()}'"
