"""The library: finding, versions, renaming, pins and bundles."""

import re

from accessibility import assert_accessible
from playwright.sync_api import expect
from samples import cell, skill, task


def lasting(name, span, **changes):
    return skill(name, parameters={"span": {"type": "time", "default": span}}, **changes)


def furnish(server, stem, **of_task):
    """The task STEM runs STEM-outer, which runs STEM-inner."""
    outer = skill(f"{stem}-outer", afterwards=[{"name": "call", "skill": f"{stem}-inner"}], activities=["wait"])
    steps = [{"name": "go", "skill": f"{stem}-outer"}]
    for data in (skill(f"{stem}-inner"), outer, cell(stem), task(stem, cell=stem, steps=steps, **of_task)):
        server.api.post(f"/{data['kind']}s", json=data).raise_for_status()


def click(page, name):
    page.get_by_role("button", name=name, exact=True).click()


def give_name(page, verb, old, new):
    click(page, f"{verb} {old}")
    page.get_by_label("New name").fill(new)
    click(page, verb)
    expect(page.get_by_role("heading", name=new, exact=True, level=2)).to_be_visible()


def rows(page):
    return page.get_by_role("table").get_by_role("button")


def choose(page, name):
    rows(page).get_by_text(name, exact=True).click()


def type_in_draft(page, kind, name, change):
    """As an edit in another view leaves it. ``change`` is JavaScript that alters ``content``."""
    page.evaluate(
        f"""async () => {{
            const answer = await fetch("/api/v1/{kind}s/{name}");
            const base = {{ content: await answer.json(), etag: answer.headers.get("ETag") }};
            const content = structuredClone(base.content);
            {change};
            const drafts = JSON.parse(localStorage.getItem("snugfit.drafts"))?.state.drafts ?? {{}};
            drafts["{kind}/{name}"] = {{ base, content }};
            localStorage.setItem("snugfit.drafts", JSON.stringify({{ state: {{ drafts }}, version: 1 }}));
        }}"""
    )


def save(page):
    click(page, "Save")
    expect(page.get_by_text("Saved", exact=True)).to_be_visible()


def test_search_describe_restore_duplicate_and_delete_with_no_task_open(page, server):
    furnish(server, "shelf")
    server.api.put("/skills/shelf-inner", json=lasting("shelf-inner", "7 s"))
    page.goto("/?view=library")
    choose(page, "pick")
    expect(page.get_by_role("region", name="Parameters")).to_contain_text("Range: 1 mm/s to 500 mm/s.")
    assert_accessible(page)
    page.get_by_label("Activity", exact=True).select_option("wait")
    expect(rows(page)).to_have_text(["shelf-outer"])
    page.get_by_label("Search the library").fill("no such words")
    click(page, "Show all skills")
    page.get_by_label("Search the library").fill("SHELF")
    expect(rows(page)).to_have_text(["shelf-inner", "shelf-outer"])

    choose(page, "shelf-inner")
    click(page, "Edit description")
    page.get_by_label("Description").fill("<b>Waits</b>")
    click(page, "Save as a new version")
    expect(page.get_by_role("table")).to_contain_text("<b>Waits</b>")
    page.get_by_role("tab", name="Versions").click()
    page.get_by_role("button", name="Version 1").click()
    expect(page.get_by_role("list", name="Differences")).to_contain_text("default0.2 s → 7 s")
    click(page, "Restore version 1")
    expect(page.get_by_text("Restored version 1.")).to_be_visible()
    assert server.api.get("/skills/shelf-inner").json() == skill("shelf-inner")
    assert_accessible(page)

    click(page, "Delete shelf-inner")
    expect(page.get_by_role("dialog")).to_contain_text("through shelf-outer")
    click(page, "Keep it")
    give_name(page, "Duplicate", "shelf-inner", "shelf-copy")
    click(page, "Delete shelf-copy")
    click(page, "Delete")
    expect(rows(page)).to_have_count(2)
    click(page, "Undo")
    expect(rows(page)).to_have_count(3)
    assert server.api.get("/skills/shelf-copy").json() == skill("shelf-copy")


def test_skill_in_use_is_renamed_undone_saved_and_reloaded_with_every_reference_intact(page, server):
    furnish(server, "used", pins={"used-inner": 1, "used-outer": 1})
    run = server.ended(server.deploy("used"))
    page.goto("/logo.svg")
    type_in_draft(page, "task", "used", "content.steps.push({name: 'more', skill: 'used-inner'})")
    type_in_draft(page, "skill", "used-inner", "content.description = 'unsaved'")
    page.goto(f"/tasks/used/runs/{run['id']}?view=library&entry=used-inner")
    give_name(page, "Rename", "used-inner", "used-core")
    click(page, "Undo")
    expect(page.get_by_role("heading", name="used-inner", level=2)).to_be_visible()
    assert server.api.get("/skills/used-outer").json()["afterwards"][0]["skill"] == "used-inner"
    click(page, "Redo")
    expect(page.get_by_role("heading", name="used-core", level=2)).to_be_visible()
    save(page)

    # Someone else renames it again while this browser is away with a draft that names it.
    page.goto("/logo.svg")
    type_in_draft(page, "task", "used", "content.steps.push({name: 'last', skill: 'used-core'})")
    server.api.post("/skills/used-core/rename?to=used-last").raise_for_status()
    page.goto("/?view=library&entry=used-core")
    expect(page.get_by_role("heading", name="used-last", level=2)).to_be_visible()
    etag = server.api.get("/tasks/used").headers["ETag"]
    draft = "JSON.parse(localStorage['snugfit.drafts']).state.drafts['task/used']"
    page.wait_for_function(f"etag => {draft}.base.etag === etag", arg=etag)
    page.get_by_role("link", name=re.compile("^used")).click()
    save(page)

    stored = server.api.get("/tasks/used").json()
    assert [step["skill"] for step in stored["steps"]] == ["used-outer", "used-last", "used-last"]
    assert (
        server.api.get(f"/skills/used-last/versions/{stored['pins']['used-last']}").json()["description"] == "unsaved"
    )
    assert server.api.post("/check", json=stored).json() == {"problems": []}
    assert server.api.get(f"/runs/{run['id']}").json() == run


def test_pinned_task_runs_what_the_user_sees_upgrades_and_travels_as_one_file(page, server, tmp_path, expected_errors):
    def show(address):
        page.evaluate("address => history.pushState(null, '', address)", address)

    def deploy():
        with page.expect_response(
            lambda answer: answer.request.method == "POST" and answer.url.endswith("/runs")
        ) as sent:
            page.get_by_role("button", name="Deploy").click()
        return server.ended(sent.value.json()["id"])["duration_s"]

    def pins():
        return server.api.get("/tasks/held").json()["pins"]

    furnish(server, "held")
    sheet = "/tasks/held?view=library&kind=task&entry=held"
    page.goto(sheet)
    expect(page.get_by_role("button", name="Pin held-inner")).to_be_visible()
    click(page, "Pin held-outer")
    save(page)
    assert pins() == {"held-inner": 1, "held-outer": 1}

    server.api.put("/skills/held-inner", json=lasting("held-inner", "0.6 s"))
    page.reload()
    click(page, "Upgrade v1 of held-outer")
    expect(page.get_by_role("region", name="Changes to held-inner")).to_contain_text("0.2 s → 0.6 s")
    assert_accessible(page)
    click(page, "Keep version 1")
    before = deploy()

    show(sheet)
    click(page, "Upgrade v1 of held-outer")
    click(page, "Upgrade")
    outer = server.api.get("/skills/held-outer").json()
    server.api.put("/skills/held-outer", json=outer | {"description": "Theirs."})
    show("/tasks/held?view=skill&skill=held-outer&action=hold")
    page.locator("""[data-field='["skill/held-outer","actions",0,"until"]']""").first.fill("time >= span + 0.3 s")
    expected_errors.append("412")
    page.get_by_role("button", name="Deploy").click()
    click(page, "Keep both")
    assert 0.65 < deploy() - before < 0.75
    assert pins() == {"held-inner": 2, "held-outer": 3}

    show(sheet)
    with page.expect_download() as download:
        click(page, "Export")
    download.value.save_as(file := tmp_path / download.value.suggested_filename)
    server.api.put("/cells/held", json=cell("held", description="Moved since."))
    page.get_by_label("Bundle file").set_input_files(file)
    expect(page.get_by_role("dialog")).to_contain_text("new, as held-2")
    click(page, "Import")
    expect(page.get_by_role("heading", name="held-2", level=1)).to_be_visible()
    assert server.api.get("/tasks/held-2").json()["cell"] == "held-2"

    give_name(page, "Rename", "held-2", "held-copy")
    click(page, "Delete held-copy")
    click(page, "Delete")
    expect(page.get_by_role("heading", name="No task is open", level=1)).to_be_visible()
    click(page, "Undo")
    expect(page.get_by_role("heading", name="held-copy", level=2)).to_be_visible()
