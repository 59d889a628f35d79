"""Asks the bridge as the page does: a ship goes in parts, and her pictures by name."""

import json
from zlib import crc32

from tonmile.bridge import handle
from tonmile.case.parts import in_parts

_WITH_PICTURES = ("papers.make", "papers.preview", "papers.whole_set", "files.save")


def _each_picture(node, convert):
    if isinstance(node, list):
        return [_each_picture(each, convert) for each in node]
    if not isinstance(node, dict):
        return node
    return {
        key: convert(value) if key in ("schematic", "picture") and value else _each_picture(value, convert)
        for key, value in node.items()
    }


def parts_of(values, pictures=None):
    """`pictures` gets each picture under its name."""

    def named(picture):
        if picture.startswith("picture:"):
            return picture
        name = f"picture:{len(picture)}:{crc32(picture.encode()):08x}"
        if pictures is not None:
            pictures[name] = picture
        return name

    return in_parts(_each_picture(values, named))


def request_for(op, lang="en", **request):
    """`values` are those of a whole ship."""
    if "values" in request:
        pictures = {}
        request["parts"] = parts_of(request.pop("values"), pictures)
        if op in _WITH_PICTURES:
            request["pictures"] = pictures
    if op in ("advice.compare", "papers.database"):
        key = "variants" if op == "advice.compare" else "ships"
        request[key] = list(map(parts_of, request[key]))
    return json.dumps({"op": op, "lang": lang, **request})


def ask(op, content=b"", lang="en", **request):
    return json.loads(handle(request_for(op, lang, **request), content))


def values_in(loaded):
    """Joins the parts and pictures that `files.load` gave."""
    values = {key: value for part in loaded["parts"].values() for key, value in part.items()}
    return _each_picture(values, loaded["pictures"].__getitem__)


def opened(data, lang="en"):
    loaded = ask("files.load", json.dumps(data).encode(), lang)["result"]
    return {**loaded, "values": values_in(loaded)}


def whole_ship(values, this_year=2027):
    """As the register and the overview send her."""
    parts = parts_of(values)
    calculation = {
        "id": "c",
        "index": values.get("index"),
        "title": "Index",
        "is_main": True,
        "has_new_limit": False,
        "parts": parts,
    }
    calculations = [calculation] if "calculation" in parts else []
    return {"parts": parts, "calculations": calculations, "today": f"{this_year}-06-01"}


def standing(values, this_year=2027):
    return ask("register.standings", ships=[whole_ship(values, this_year)])["result"][0]
