"""Search, where used, and pins."""

import pytest
from samples import family, limit_stock, skill, task

import snugfit
from snugfit.documents.files import to_yaml
from snugfit.program.compiler import compile_task

SLOW = skill("inner", parameters={"span": {"type": "time", "default": "9 s"}})


@pytest.fixture(autouse=True)
def little_stock(monkeypatch):
    limit_stock(monkeypatch, "ur5e", "pick")


@pytest.fixture(autouse=True)
def stored(little_stock, api):
    for data in family():
        api.post(f"/{data['kind']}s", json=data).raise_for_status()


def problems(api, body):
    return [(problem["field"], problem["message"]) for problem in api.post("/check", json=body).json()["problems"]]


def test_search_takes_words_in_any_order_case_and_accent_and_filters(api):
    def found(**params):
        return [entry["name"] for entry in api.get("/library", params=params).json()["items"]]

    api.post("/skills", json=skill("seat", description="Presses the Gehäuse 100% home.", activities=["press"]))
    assert found(search="GEHAUSE presses") == found(search="100%") == ["seat"]
    assert found(search="gehause absent") == []
    assert found(activity="press", origin="own") == ["seat"]
    assert found(kind="skill", origin="own") == ["inner", "outer", "seat"]
    assert found(kind="task", search="outer") == ["free", "pinned"]
    assert "pick" in found(activity="pick", origin="stock")
    first = api.get("/library", params={"origin": "own", "limit": 2}).json()
    assert found(origin="own", cursor=first["next"]) == ["outer", "seat", "free", "pinned"]
    api.post("/skills/inner/rename", params={"to": "core"}).raise_for_status()
    (entry,) = api.get("/library", params={"search": "inner", "limit": 1}).json()["items"]
    assert (entry["name"], entry["former_names"], entry["users"]) == ("core", ["inner"], 3)


def test_uses_lead_through_sub_skills_and_pins_and_block_deletion(api, refused):
    assert api.get("/skills/inner/uses").json()["items"] == [
        {"kind": "skill", "name": "outer", "through": [], "pinned": None},
        {"kind": "task", "name": "free", "through": ["outer"], "pinned": None},
        {"kind": "task", "name": "pinned", "through": ["outer"], "pinned": 1},
    ]
    api.put("/skills/outer", json=skill("outer"))
    assert [use["name"] for use in api.get("/skills/inner/uses").json()["items"]] == ["pinned"]
    assert "the task 'pinned' (through its pinned 'outer')" in refused(api.delete("/skills/inner"), 409)["detail"]
    api.delete("/tasks/pinned")
    assert api.delete("/skills/inner").status_code == 204


def test_pinned_task_keeps_its_program_when_a_sub_skill_is_edited(api, store):
    def programs():
        return [compile_task(store.library.task(name), store.library).program for name in ("free", "pinned")]

    free, pinned = programs()
    api.put("/skills/inner", json=SLOW).raise_for_status()
    assert [now == before for now, before in zip(programs(), (free, pinned), strict=True)] == [False, True]
    for name, is_slow in (("free", True), ("pinned", False)):
        text = api.post("/export?to=python", json=api.get(f"/tasks/{name}").json()).text
        assert ('"9 s"' in text) == is_slow


def test_pin_that_cannot_be_kept_is_an_error_at_its_field(api):
    pinned = family()[-1]
    assert problems(api, pinned) == problems(api, pinned | {"pins": {"inner": 1, "unused": 8}}) == []
    assert problems(api, pinned | {"pins": {"outer": 2, "inner": 1}}) == [
        ("pins.outer", "The skill 'outer' has no version 2. Upgrade it, or unpin it.")
    ]
    ((field, message),) = problems(api, pinned | {"pins": {"outer": 1}})
    assert field == "pins.outer"
    assert "Pin a version of 'inner' too" in message


def test_unsaved_skill_is_checked_in_place_of_its_pinned_version(api):
    needy = skill("inner", parameters={"span": {"type": "time"}})
    assert any("span" in message for _, message in problems(api, [needy, family()[-1]]))
    api.put("/skills/inner", json=needy)
    assert problems(api, family()[-1]) == []


def test_import_keeps_pins_only_where_they_mean_the_skills_in_the_file(api):
    pinned = family()[-1]
    text = api.post("/export?to=scxml", json=pinned).text
    assert api.post("/import", content=text).json()["document"] == pinned
    edited = api.post("/import", content=text.replace("0.2 s", "3 s")).json()
    assert "pins" not in edited["document"]
    assert [warning["field"] for warning in edited["warnings"]] == ["pins"]


def test_files_run_as_they_are_and_say_that_pins_do_not_hold(tmp_path):
    for data in family():
        (tmp_path / f"{data['name']}.yaml").write_text(to_yaml(data))
    (warning,) = snugfit.check(tmp_path / "pinned.yaml")
    assert (warning.severity, warning.field) == ("warning", "pins")


def test_saving_an_earlier_version_again_is_noted_as_a_restore(api):
    api.put("/tasks/free", json=task("free"))
    api.put("/tasks/free", json=api.get("/tasks/free/versions/1").json())
    assert [item["note"] for item in api.get("/tasks/free/versions").json()["items"]] == ["Restored version 1.", "", ""]
