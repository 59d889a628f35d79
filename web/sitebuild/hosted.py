"""The hosted site. Every address in it is relative, and every file that may change has its hash in its name."""

from sitebuild import page, scripts
from sitebuild.font import math_font
from sitebuild.notices import notices
from sitebuild.workspace import WEB, Files, digest


def asset_entry(url: str, content: bytes) -> dict[str, object]:
    """`check` is the checksum in gzip's trailer, by which the worker knows that it got this very file."""
    return {"url": url, "size": len(content), "check": int.from_bytes(content[-8:-4], "little")}


def hosted_site(packs: Files) -> Files:
    app = {name: source.encode() for name, source in scripts.modules().items()}
    app |= {"style.css": page.styles().encode(), "math.woff2": math_font()}
    folder = f"app-{digest(app.values())}"
    # A harmless extension: company filters block .whl and .wasm, and no server unpacks .bin on the way.
    urls = {name: f"assets/{name}-{digest([content])}.bin" for name, content in packs.items()}
    data = {
        **page.page_data(),
        "assets": {name: asset_entry(urls[name], content) for name, content in packs.items()},
        "worker": f"{folder}/worker.js",
    }
    preloaded = [name for name in app if name.endswith(".js") and name not in scripts.NOT_FOR_THE_PAGE]
    index = page.render("index.html", shells=page.shells(), data=data, app=folder, modules=preloaded)
    return {
        "index.html": index.encode(),
        "icon.svg": (WEB / "icon.svg").read_bytes(),
        "third-party-notices.txt": notices().encode(),
        **{f"{folder}/{name}": content for name, content in app.items()},
        **{urls[name]: content for name, content in packs.items()},
    }
