"""The steps by which an author completes a document and issues it."""

from tonmile.schema.labels import field_spec


def leaves(node, path=""):
    if isinstance(node, dict | list):
        for key, value in node.items() if isinstance(node, dict) else enumerate(node):
            yield from leaves(value, f"{path}.{key}".lstrip("."))
    else:
        yield path, node


def fill(app, path, value):
    control = app.field(path)
    if field_spec(path).kind == "choice":
        control.select_option(str(value))
    else:
        control.fill(str(value))
        control.blur()


def clear_checklist(app, answers):
    """Goes from each gap to its field, as the author would."""
    gaps = app.ready().page.locator(".checklist .gaps [data-field]")
    while fields := gaps.evaluate_all("all => all.map((each) => each.dataset.field)"):
        for field in dict.fromkeys(fields):
            if not app.field(field).is_visible():
                app.ready().page.locator(f'.checklist [data-field="{field}"]').first.dispatch_event("click")
            fill(app, field, answers[field])
        app.ready()


def issue(app, note, *sisters):
    app.ready().act("issue").page.fill("#issue-note", note)
    for name in sisters:
        app.page.locator("#issue-sisters").get_by_label(name).check()
    app.act("confirm-issue").page.wait_for_selector("#issue-dialog", state="hidden")
    return app.ready()
