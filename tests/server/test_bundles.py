import io
import json
import random
import time
import zipfile

import pytest
from samples import BRICK, cell, family, limit_stock, skill
from typer.testing import CliRunner

import snugfit
from snugfit.cli.app import app
from snugfit.documents.bundle import mesh_name, unpack
from snugfit.errors import SnugfitError
from snugfit.program.compiler import compile_task
from snugfit.server.app import create_app
from snugfit.server.services import services_for
from snugfit.store.folder import open_store

MESH = mesh_name(BRICK, ".stl")


def lasting(name, span):
    return skill(name, parameters={"span": {"type": "time", "default": span}})


@pytest.fixture(autouse=True)
def little_stock(monkeypatch):
    limit_stock(monkeypatch, "ur5e", "peg-in-hole", "insert-tilted")


@pytest.fixture
def packed(api):
    """The task 'pinned', which holds the second of three versions of 'inner'."""
    api.post("/uploads?filename=brick.stl", content=BRICK).raise_for_status()
    for data in family():
        api.post(f"/{data['kind']}s", json=data).raise_for_status()
    api.put("/cells/bench", json=cell(mesh=MESH)).raise_for_status()
    for span in ("0.4 s", "9 s"):
        api.put("/skills/inner", json=lasting("inner", span))
    api.put("/tasks/pinned", json=family()[-1] | {"pins": {"inner": 2, "outer": 1}})
    return api.get("/tasks/pinned/bundle").raise_for_status().content


@pytest.fixture
def other_store(tmp_path, new_database):
    with open_store(tmp_path / "other", new_database()) as store:
        yield store


@pytest.fixture
def other(other_store, host, tmp_path):
    return host(create_app(services_for(other_store), tmp_path / "ui"))


def state(api, store):
    return api.get("/library").json(), store.uploads.find(MESH)


def changes(answer):
    return {item["stored_as"]: item["change"] for item in answer.raise_for_status().json()["documents"]}


def members(content):
    with zipfile.ZipFile(io.BytesIO(content)) as archive:
        return {name: archive.read(name) for name in archive.namelist()}


def zipped(files):
    content = io.BytesIO()
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, data in files.items():
            if data is not None:
                archive.writestr(name, data if isinstance(data, bytes) else json.dumps(data))
    return content.getvalue()


def command(*arguments):
    return json.loads(CliRunner().invoke(app, [*map(str, arguments), "--json"], catch_exceptions=False).stdout)


def test_fresh_server_gets_the_same_program_with_pins_of_its_own(api, store, packed, other, other_store, monkeypatch):
    assert list(members(packed)) == [
        *("manifest.json", "skill-1-inner.json", "skill-2-outer.json", "robot.json", "cell.json", "task.json", MESH)
    ]
    monkeypatch.setattr(time, "time", lambda real=time.time: real() + 1e6)
    assert api.get("/tasks/pinned/bundle").content == packed

    before = state(other, other_store)
    preview = changes(other.post("/bundles?dry_run=true", content=packed))
    assert state(other, other_store) == before
    created = dict.fromkeys(("inner", "outer", "bench", "pinned"), "created")
    assert changes(other.post("/bundles", content=packed)) == preview == created | {"ur5e": "unchanged"}
    assert other.get("/tasks/pinned").json()["pins"] == {"inner": 1, "outer": 1}
    here, there = (compile_task(s.library.task("pinned"), s.library).program for s in (store, other_store))
    assert here == there
    for server in (api, other):
        assert set(changes(server.post("/bundles", content=packed)).values()) == {"unchanged"}


def test_clash_is_refused_kept_apart_or_replaced_as_asked(packed, other, other_store, refused):
    for data in (lasting("inner", "5 s"), family()[1], lasting("inner-2", "6 s")):
        other.post("/skills", json=data)
    before = state(other, other_store)
    assert "a different skill 'inner'" in refused(other.post("/bundles", content=packed), 409)["detail"]
    assert state(other, other_store) == before

    kept = changes(other.post("/bundles?on_clash=keep_both", content=packed))
    assert list(kept) == ["inner-3", "outer-2", "ur5e", "bench", "pinned"]
    assert other.get("/skills/inner").json() == lasting("inner", "5 s")
    assert other.get("/skills/outer-2").json()["afterwards"][0]["skill"] == "inner-3"
    assert other.get("/tasks/pinned").json()["pins"] == {"inner-3": 1, "outer-2": 1}
    assert changes(other.post("/bundles?on_clash=keep_both", content=packed)) == dict.fromkeys(kept, "unchanged")

    assert changes(other.post("/bundles?on_clash=replace", content=packed))["inner"] == "replaced"
    assert other.get("/tasks/pinned").json()["pins"] == {"inner": 2, "outer": 1}
    assert other.get("/skills/inner/versions/1").json() == lasting("inner", "5 s")


def test_bad_bundle_is_refused_with_its_cause_and_changes_nothing(packed, other, other_store, refused):
    files, junk = members(packed), mesh_name(b"junk", ".stl")
    two_parts = cell(parts=[{"name": name, "mesh": mesh, "units": "mm"} for name, mesh in (("a", MESH), ("b", junk))])
    altered = [
        ({"manifest.json": None}, "not a bundle"),
        ({"manifest.json": {"format": 2, "kind": "bundle"}, "new/thing": b""}, "format 2.*Upgrade"),
        ({"../beside.json": skill()}, "has no folders"),
        ({"/top.json": skill()}, "has no folders"),
        ({"a\\b.json": skill()}, "has no folders"),
        ({"big.json": b" " * 2_000_001}, "more than 2 MB"),
        ({f"{n}.json": b" " * 2_000_000 for n in range(6)}, "more than 10 MB"),
        ({f"{n}.json": b"" for n in range(1000)}, "more than 1000 files"),
        ({"extra.json": skill("pick")}, "does not use the skill 'pick'"),
        ({"extra.json": skill("inner")}, "two skills called 'inner'"),
        ({"skill-1-inner.json": None}, "lacks the skill 'inner'"),
        ({"skill-1-inner.json": skill("inner", action=[])}, "skill-1-inner.json: action: Unknown key"),
        ({"task.json": None}, "one task"),
        ({"task.json": b"[" * 100_000}, "Not valid JSON"),
        ({"task.json": b'{"name": 1, "name": 2}'}, "given twice"),
        ({"cell.json": cell(mesh="../brick.stl")}, "lacks the mesh"),
        ({"cell.json": cell(mesh=MESH, robot={"model": "../arm.urdf"})}, "lacks the robot"),
        ({MESH: BRICK + b" "}, "has been changed"),
        ({"cell.json": two_parts, junk: b"junk"}, r"b\.stl"),
    ]
    cases = [(zipped(files | change), cause) for change, cause in altered]
    cases += [(content, "damaged") for content in (b"", BRICK, packed[:-40], packed.replace(b"0.4 s", b"0.5 s"))]
    before = state(other, other_store)
    for content, cause in cases:
        with pytest.raises(SnugfitError, match=cause):
            raise SnugfitError(refused(other.post("/bundles?on_clash=replace", content=content), 422)["detail"])
    assert state(other, other_store) == before


def test_any_flipped_byte_is_refused_or_harmless(packed):
    whole, dice = unpack(packed, "x"), random.Random(4)
    for content in (packed, zipped(members(packed))):
        for at in (*range(80), *range(len(content) - 560, len(content)), *dice.sample(range(len(content)), 60)):
            try:
                found = unpack(content[:at] + bytes([content[at] ^ dice.randrange(1, 256)]) + content[at + 1 :], "x")
            except SnugfitError:
                continue
            assert found == whole


def test_command_line_writes_checks_runs_and_pushes_a_bundle(api, packed, other, tmp_path):
    file = tmp_path / "with space.snugfit"
    assert command("bundle", "pinned", "--server", api.base_url, "-o", file)["meshes"] == 1
    assert file.read_bytes() == packed
    assert command("check", file) == {"ok": True, "problems": []}
    result = command("run", file)
    assert result["outcome"] == "succeeded"
    assert 0.6 <= result["duration_s"] == snugfit.run(file).duration_s < 2
    other.post("/skills", json=skill("outer"))
    pushed = command("push", file, "--server", other.base_url, "--keep-both")
    assert [item["stored_as"] for item in pushed["documents"]] == ["inner", "outer-2", "ur5e", "bench", "pinned"]

    command("bundle", "peg-in-hole", "-o", file)
    assert members(file.read_bytes()) == members(api.get("/tasks/peg-in-hole/bundle").content)
    with pytest.raises(SnugfitError, match=r"ends in \.snugfit"):
        command("bundle", "peg-in-hole", "-o", tmp_path / "task.yaml")
