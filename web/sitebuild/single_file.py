"""The whole app as one HTML file that opens from a disk."""

import base64

from markupsafe import Markup

from sitebuild import page
from sitebuild.packs import asset_entry
from sitebuild.scripts import scripts
from sitebuild.workspace import WEB, Files, integrity
from tonmile.reports.assets import script_source, with_font_embedded


def single_file(packs: Files, public_url: str) -> bytes:
    """An asset's address here is the id of the element that holds it in base64."""
    worker = f"data:text/javascript;base64,{_base64(scripts().worker.encode())}"
    data = {
        **page.page_data(),
        "assets": {name: asset_entry(f"#asset-{name}", content) for name, content in packs.items()},
        "worker": worker,
        "publicUrl": public_url,
    }
    style = with_font_embedded(page.styles())
    probe, main = scripts().probe, scripts().main
    assert "</script" not in probe + main
    policy = (
        f"script-src '{integrity(probe.encode())}' '{integrity(main.encode())}' {script_source()} "
        "'wasm-unsafe-eval' blob:; "
        f"style-src '{integrity(style.encode())}'; worker-src data: blob:; font-src data:; img-src data:"
    )
    return page.render(
        "single_file.html",
        shells=page.shells(hosted=False),
        data=data,
        policy=policy,
        icon=_base64((WEB / "icon.svg").read_bytes()),
        inline={name: Markup(text) for name, text in (("style", style), ("probe", probe), ("main", main))},
        embedded={name: Markup(_base64(content)) for name, content in packs.items()},
    ).encode()


def _base64(content: bytes) -> str:
    return base64.b64encode(content).decode()
