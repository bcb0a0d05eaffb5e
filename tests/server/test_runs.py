"""Runs through a real server, worker and simulator."""

import errno
import json
from concurrent.futures import ThreadPoolExecutor

import pytest
from samples import cell, furnish, task
from serving import PATIENCE, Command, eventually
from websockets.exceptions import InvalidStatus

from snugfit.documents.library import open_task
from snugfit.program.compiler import compile_task
from snugfit.runtime.recording import Recorder, read_recording
from snugfit.runtime.simulation import simulate


def as_json(messages):
    return [message.model_dump(mode="json") for message in messages]


def test_deployed_run_is_the_local_run_in_stream_recording_and_history(server, tmp_path):
    expected = []
    simulate(compile_task(*open_task("box-in-fixture")).program, 7, sink=expected.append)
    expected = as_json(expected)
    scene = server.api.get("/tasks/box-in-fixture/scene").json()

    run = server.deploy("box-in-fixture", seed=7)
    with server.websocket(f"/runs/{run}/stream", origin=server.url, max_queue=None) as stream:
        assert [json.loads(text) for text in stream] == expected
    stored = server.api.get(f"/runs/{run}").json()
    identity = {"id": run, "task": "box-in-fixture", "worker": "simulator", "started": stored["started"]}
    assert stored == expected[-1]["result"] | identity | {"recorded": True}
    assert (stored["outcome"], stored["truth"]["assembled"]) == ("succeeded", True)

    assert server.api.put("/cells/box-in-fixture", json=cell("box-in-fixture")).status_code == 200
    server.restart()
    assert server.api.get("/cells/box-in-fixture").json() == cell("box-in-fixture")
    assert server.api.get("/runs").json() == {"items": [stored], "next": None}
    assert server.api.get(f"/runs/{run}/scene").json() == scene
    with server.websocket(f"/runs/{run}/stream") as stream:
        assert [json.loads(text) for text in stream] == expected
    (tmp_path / "run.mcap").write_bytes(server.api.get(f"/runs/{run}/recording").content)
    assert as_json(read_recording(tmp_path / "run.mcap")) == expected


def test_worker_takes_one_run_at_a_time_until_it_is_stopped(server, refused):
    api = server.api
    furnish(api)
    api.post("/tasks", json=task("wrong", span="3 N"))
    assert refused(api.post("/runs", json={"task": "wrong"}), 422)["problems"][0]["field"] == "steps[0].with.span"
    refused(api.post("/runs", json={"task": "none"}), 404)
    refused(api.post("/runs", json={"task": "short", "worker": "none"}), 404)
    refused(api.post("/runs", json={"task": "short"}, headers={"Origin": "http://example.invalid"}), 403)
    refused(api.post("/runs/none/stop"), 404)
    for origin, status in ((server.url, 404), ("null", 403)):
        with pytest.raises(InvalidStatus, match=str(status)), server.websocket("/runs/none/stream", origin=origin):
            pass

    with ThreadPoolExecutor(6) as pool:
        answers = list(pool.map(lambda _: api.post("/runs", json={"task": "long"}), range(6)))
    assert sorted(answer.status_code for answer in answers) == [201, 409, 409, 409, 409, 409]
    (running,) = api.get("/runs").json()["items"]
    run = running["id"]
    assert running["outcome"] is None
    idle = {"name": "simulator", "simulated": True, "pace": None, "robot": None}
    assert api.get("/workers").json()["items"] == [idle | {"run": run}]
    refused(api.get(f"/runs/{run}/recording"), 409)

    with server.websocket(f"/runs/{run}/stream", max_queue=None) as early:
        so_far = [early.recv(PATIENCE) for _ in range(5)]
    with server.websocket(f"/runs/{run}/stream", max_queue=None) as late:
        assert [late.recv(PATIENCE) for _ in range(5)] == so_far
        assert api.post(f"/runs/{run}/stop").status_code == 200
        assert json.loads(list(late)[-1])["result"]["outcome"] == "stopped"
    stopped = api.get(f"/runs/{run}").json()
    assert (stopped["outcome"], stopped["reason"]) == ("stopped", "Stopped by the operator.")

    # Stopping a run that has ended must not touch the one that has its worker now.
    following = server.deploy("short")
    assert api.post(f"/runs/{run}/stop").json() == stopped
    assert server.ended(following)["outcome"] == "succeeded"
    first = api.get("/runs?limit=1").json()
    second = api.get("/runs", params={"cursor": first["next"]}).json()
    assert [item["id"] for item in first["items"] + second["items"]] == [following, run]
    assert first["items"][0]["seed"] != stopped["seed"]
    assert api.get("/runs?task=long").json()["items"] == [stopped]


def test_run_that_cannot_be_recorded_is_stopped(api, tmp_path, monkeypatch):
    def full_disk(recorder, message):
        raise OSError(errno.ENOSPC, "No space left on device")

    monkeypatch.setattr(Recorder, "add", full_disk)
    furnish(api)
    worker = Command(tmp_path, "worker", "--server", api.base_url, "--name", "own")
    try:
        run = api.post("/runs", json={"task": "long", "worker": "own"}).json()["id"]
        eventually(lambda: api.get(f"/runs/{run}").json()["outcome"], "the run to end")
    finally:
        worker.stop()
    ended = api.get(f"/runs/{run}").json()
    assert (ended["outcome"], "No space left on device" in ended["reason"]) == ("stopped", True)
