"""What a request misses is fetched, installed and then works, in the browser's own Python."""

import pytest

from e2e.browser import App
from sitebuild.wheels import OPTIONAL

KEEP_PYODIDE = """let kept;
Object.defineProperty(self, "pyodideRuntime", { get: () => kept, set(runtime) {
  kept = { ...runtime, loadPyodide: async (options) => (self.python = await runtime.loadPyodide(options)) };
}});"""
AS_NEXT_REQUEST = """(code) => python.runPython(`
from tonmile.bridge import form
form.own_calculate = getattr(form, "own_calculate", form.calculate)
form.calculate = lambda *given, **named: exec(${JSON.stringify(code)}, {}) or form.own_calculate(*given, **named)
`)"""
USES = {
    "charset_normalizer": """
from charset_normalizer import from_bytes
text = "Buque;Señal;Potencia (kW)\\nCabo Peñas;Año;12000"
for encoding in ("cp1252", "utf_16"):
    assert str(from_bytes(text.encode(encoding), cp_isolation=["utf_8", "utf_16", "cp1252"]).best()) == text
assert from_bytes(text.encode("cp1252")).best()""",
    "imagesize": """
import imagesize, io
assert imagesize.get(io.BytesIO(b"GIF89a\\x03\\x00\\x02\\x00" + bytes(40))) == (3, 2)""",
    "segno": "import segno; assert segno.make('Tonmile').svg_inline()",
    "xlrd": "import xlrd; assert xlrd.xldate_as_datetime(45658, 0).year == 2025",
    "xlsxwriter": "import io, xlsxwriter; xlsxwriter.Workbook(io.BytesIO(), {'in_memory': True}).close()",
}


@pytest.fixture
def run(new_context, site):
    context = new_context(service_workers="block")
    context.route(
        "**/worker.js",
        lambda route: route.fulfill(body=KEEP_PYODIDE + route.fetch().text(), content_type="text/javascript"),
    )
    app = App(context, site).example("bulk-carrier")

    def run(code):
        app.page.workers[0].evaluate(AS_NEXT_REQUEST, code)
        app.enter({"ship.name": "A"})

    return run


def test_each_optional_wheel_works(run):
    for name in OPTIONAL:
        run(USES[name])


def test_a_codec_is_found_by_its_name(run):
    run("assert b'\\x80'.decode('Windows-1252') == '€' and b'a'.decode('charmap') == 'あ'.encode('sjis').hex()[2]")
    run("try: b'a'.decode('no such codec')\nexcept LookupError: pass\nelse: assert False")


def test_a_first_result_loads_no_rule_for_a_trial_a_shop_test_or_level_2(run):
    run("""
import sys
late = ("rules.trial.", "fuel.shop_test", "required.level_2", "texts.measurements", "papers.measured")
assert [name for name in sys.modules if any(each in name for each in late)] == []""")
