import json
import socket

import pytest
from samples import BRICK, cell, skill, task
from typer.testing import CliRunner

from snugfit.cli.app import app
from snugfit.documents.files import to_yaml
from snugfit.errors import SnugfitError


def write(folder, *documents):
    (folder / "brick.stl").write_bytes(BRICK)
    for data in documents:
        (folder / f"{data['kind']}.yaml").write_text(to_yaml(data))


def push(reference, url, *flags):
    arguments = ["push", str(reference), "--server", url, "--json", *flags]
    return json.loads(CliRunner().invoke(app, arguments, catch_exceptions=False).stdout)


def changes(answer):
    return [document["change"] for document in answer["documents"]]


def test_pushed_folder_runs_and_nothing_is_overwritten_unasked(server, tmp_path, monkeypatch):
    monkeypatch.setenv("http_proxy", server.url)
    monkeypatch.setenv("no_proxy", "")
    write(tmp_path, skill(), cell(mesh="brick.stl"), task())
    assert push(tmp_path, f"{server.url}/") == {
        "url": f"{server.url}/tasks/short",
        "documents": [
            {"kind": "skill", "name": "pause", "change": "created", "stored_as": "pause"},
            {"kind": "robot", "name": "ur5e", "change": "unchanged", "stored_as": "ur5e"},
            {"kind": "cell", "name": "bench", "change": "created", "stored_as": "bench"},
            {"kind": "task", "name": "short", "change": "created", "stored_as": "short"},
        ],
    }
    assert server.ended(server.deploy("short"))["outcome"] == "succeeded"
    assert changes(push(tmp_path, server.url)) == changes(push("peg-in-hole", server.url)) == ["unchanged"] * 4

    write(tmp_path, skill("rest"), task(steps=[{"name": "wait", "skill": "rest"}]))
    with pytest.raises(SnugfitError, match=r"a different task 'short'.*--replace"):
        push(tmp_path, server.url)
    assert server.api.get("/skills/rest").status_code == 404
    assert changes(push(tmp_path, server.url, "--replace")) == ["created", "unchanged", "unchanged", "replaced"]
    assert server.api.get("/tasks/short/versions/1").json() == task()

    (tmp_path / "brick.stl").write_bytes(b"")
    with pytest.raises(SnugfitError, match=r"cell.yaml:\d+: parts\[0\].mesh: .*brick.stl"):
        push(tmp_path, server.url)


def test_push_follows_lanes_sub_skills_and_a_robot_of_ones_own(api, tmp_path):
    robot = api.get("/robots/ur5e").json() | {"name": "own"}
    lanes = [{"name": "both", "parallel": {"arm": [{"name": "go", "skill": "outer"}]}}]
    outer = skill("outer", afterwards=[{"name": "call", "skill": "inner"}])
    write(tmp_path, robot, cell(robot={"model": "own"}), task(steps=lanes), outer)
    with pytest.raises(SnugfitError, match=r"skill.yaml:\d+: afterwards\[0\].skill: There is no skill called 'inner'"):
        push(tmp_path, str(api.base_url))
    (tmp_path / "inner.yaml").write_text(to_yaml(skill("inner")))
    pushed = push(tmp_path, str(api.base_url))
    assert [document["name"] for document in pushed["documents"]] == ["inner", "outer", "own", "bench", "short"]
    assert api.get("/robots/own").json() == robot


def test_robot_from_a_urdf_file_is_pushed_as_a_document(api, tmp_path, shared):
    write(tmp_path, skill(), cell(robot={"model": str(shared / "robots/ur5e/expanded/ur5e.urdf")}), task())
    push(tmp_path, str(api.base_url))
    name = api.get("/cells/bench").json()["robot"]["model"]
    assert api.get(f"/robots/{name}").json()["description"].startswith("Imported from ur5e.urdf.")
    assert api.get("/tasks/short/scene").json()["robot"] == name
    assert api.post("/check", json=task()).json() == {"problems": []}
    assert changes(push(tmp_path, str(api.base_url))) == ["unchanged"] * 4


def test_bad_or_silent_address_is_a_clear_error():
    for address in ("127.0.0.1:8000", "http://", "http://127.0.0.1:port"):
        with pytest.raises(SnugfitError, match="is not a server's address"):
            push("peg-in-hole", address)
    with socket.socket() as silent, pytest.raises(SnugfitError, match="Check that 'snugfit serve' is running"):
        silent.bind(("127.0.0.1", 0))
        push("peg-in-hole", f"http://127.0.0.1:{silent.getsockname()[1]}")
