from pathlib import Path

from wheel_hook import compile_catalogues

compile_catalogues(Path(__file__).parent)
