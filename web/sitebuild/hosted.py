"""The hosted site. Every address in it is relative, and every file that may change has its hash in its name."""

import json

from sitebuild import page
from sitebuild.packs import asset_entry
from sitebuild.scripts import scripts
from sitebuild.workspace import WEB, Files, digest, integrity
from tonmile.reports.assets import MATH_FONT, script_source

POLICY = (
    f"script-src 'self' {script_source()} 'wasm-unsafe-eval'; style-src 'self'; worker-src 'self'; connect-src 'self'; "
    "font-src 'self' data:; img-src 'self' data:; manifest-src 'self'"
)
MANIFEST = {
    "name": "Tonmile",
    "start_url": ".",
    "display": "standalone",
    "theme_color": "#0f3446",
    "background_color": "#f3f5f7",
    "icons": [{"src": "icon.svg", "sizes": "any", "type": "image/svg+xml"}],
}


def hosted_site(packs: Files, styles: str) -> Files:
    """All that the service worker keeps for use offline, and the service worker."""
    app = {f"{name}.js": getattr(scripts(), name).encode() for name in ("probe", "main", "worker")}
    app |= {"style.css": styles.encode(), MATH_FONT.name: MATH_FONT.read_bytes()}
    folder = f"app-{digest(app.values())}"
    # A harmless extension: company filters block .whl and .wasm, and no server unpacks .bin on the way.
    urls = {name: f"assets/{name}-{digest([content])}.bin" for name, content in packs.items()}
    data = {
        **page.page_data(),
        "assets": {name: asset_entry(urls[name], content) for name, content in packs.items()},
        "worker": f"{folder}/worker.js",
    }
    index = page.render("hosted.html", shells=page.shells(hosted=True), data=data, policy=POLICY, app=folder)
    files = {
        "index.html": index.encode(),
        "icon.svg": (WEB / "icon.svg").read_bytes(),
        "manifest.json": json.dumps(MANIFEST).encode(),
        **{f"{folder}/{name}": content for name, content in app.items()},
        **{urls[name]: content for name, content in packs.items()},
    }
    release = {"id": digest(files.values()), "files": {name: integrity(content) for name, content in files.items()}}
    source = (WEB / "service-worker" / "service-worker.js").read_text(encoding="utf-8")
    return {**files, "service-worker.js": f"const RELEASE = {json.dumps(release)};\n{source}".encode()}
