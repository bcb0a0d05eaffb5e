"""Pause, step and breakpoints through a real worker, and reading the run back by time."""

import csv
import json

import numpy as np
from serving import PATIENCE

from snugfit.documents.library import open_task
from snugfit.program.compiler import compile_task
from snugfit.runtime.simulation import simulate
from snugfit.runtime.telemetry import Samples


def next_pause(stream):
    while (message := json.loads(stream.recv(PATIENCE)))["type"] != "pace" or not message["paused"]:
        assert message["type"] != "ended", message
    return message


def test_run_pauses_steps_and_stops_and_is_read_back_by_time(server, refused):
    api = server.api
    skill = api.get("/tasks/peg-in-hole").json()["steps"][0]["skill"]
    first, second = ({"skill": skill, "action": name} for name in ("approach", "find-face"))
    run = server.deploy("peg-in-hole", speed=0.8, breakpoints=[first])
    pace = f"/runs/{run}/pace"
    with server.websocket(f"/runs/{run}/stream", max_queue=None) as stream:
        at_start = json.loads(stream.recv(PATIENCE))
        assert (at_start["type"], at_start["t"], at_start["speed"]) == ("pace", 0, 0.8)
        paused = next_pause(stream)
        assert paused["before"] == first
        assert api.get("/workers").json()["items"][0]["pace"] == paused
        for wrong in ({"speed": 2}, {"speed": 0}, {"command": "jump"}, {"breakpoints": ["x"]}, {"sped": 1}):
            assert refused(api.post(pace, json=wrong), 422)["problems"][0]["path"][0] in wrong
        assert api.post(pace, json={"command": "step", "speed": 1}).status_code == 204
        stepped = next_pause(stream)
        assert (stepped["before"], stepped["speed"], stepped["breakpoints"]) == (second, 1, [first])
        assert api.get(f"/runs/{run}/traces").json()["arms"]["arm"]["t"][0] == 0
        api.post(f"/runs/{run}/stop")
    assert server.ended(run)["states"] == ["approach", "find-face"]
    assert api.get("/workers").json()["items"][0]["pace"] is None
    refused(api.post(pace, json={"command": "resume"}), 409)
    for wrong in ("traces?start=-1", "traces?end=nan", "traces?spans=0", "samples?start=x", "recording?to=xls"):
        refused(api.get(f"/runs/{run}/{wrong}"), 422)
    for missing in (api.post("/runs/none/pace", json={}), api.get("/runs/none/traces"), api.get("/runs/none/samples")):
        refused(missing, 404)

    rows = list(csv.DictReader(api.get(f"/runs/{run}/recording?to=csv").text.removeprefix("\ufeff").splitlines()))
    within = [(float(row["t_s"]), float(row["fz_n"])) for row in rows if 0.3 <= float(row["t_s"]) <= 0.6]
    trace = api.get(f"/runs/{run}/traces?start=0.3&end=0.6").json()["arms"]["arm"]
    assert list(zip(trace["t"], (wrench[2] for wrench in trace["wrench"]), strict=True)) == within != []
    page = api.get(f"/runs/{run}/samples?start=0.3&limit=2").json()
    following = api.get(f"/runs/{run}/samples?limit=1&cursor={page['next']}").json()
    times = [t for samples in page["items"] + following["items"] for t in samples["t"]]
    assert 0.3 in page["items"][0]["t"]
    np.testing.assert_allclose(np.diff(times), times[1] - times[0])


def test_contact_arrows_lie_on_the_part_and_add_up_to_what_the_sensor_feels():
    messages = []
    program = compile_task(*open_task("box-in-fixture")).program
    assert simulate(program, 0, sink=messages.append).truth.assembled
    first, *_, last = (message for message in messages if isinstance(message, Samples))
    assert first.contacts == []
    contacts, [arm] = np.array(last.contacts), last.arms.values()
    net = contacts[:, 3:].sum(axis=0)
    assert net[2] > 1, "The floor pushes the box up."
    np.testing.assert_allclose(np.linalg.norm(net), np.linalg.norm(arm.wrench[-1][:3]), atol=0.5)
    assert np.linalg.norm(contacts[:, :3] - np.array(last.bodies)[-2:, None, :3], axis=2).max() < 0.2
