"""Prompts and clean-up, through a real server, worker and simulator."""

import json
import signal
from concurrent.futures import ThreadPoolExecutor

from samples import cell, skill, task
from serving import PATIENCE, Command, eventually

from snugfit.runtime.recording import read_recording

FOR_EVER = {"until": "time > 800 s", "within": {"time": "900 s"}}


def store(server, name, **content):
    server.api.post("/cells", json=cell())
    server.api.post("/skills", json=skill(name, **content)).raise_for_status()
    server.api.post("/tasks", json=task(name, steps=[{"name": "only", "skill": name}])).raise_for_status()


def await_action(server, run, action):
    with server.websocket(f"/runs/{run}/stream", max_queue=None) as stream:
        while json.loads(stream.recv(PATIENCE)).get("action") != action:
            pass


def open_prompt(server, run, text):
    def find():
        return [prompt for prompt in server.api.get(f"/runs/{run}/prompts").json()["items"] if prompt["text"] == text]

    return eventually(find, f"the prompt '{text}'")[0]


def test_prompt_takes_one_answer_in_time_and_the_recording_keeps_it(server, refused, tmp_path):
    brief = {"within": {"time": "0.1 s"}, "on_failure": {"go_to": "sort"}}
    branches = [{"outcome": "scrap", "go_to": "confirm"}, {"go_to": "failed"}]
    actions = [
        {"name": "hurry", "prompt": {"text": "Quick!"}, **brief},
        {"name": "sort", "prompt": {"text": "Keep it?", "choices": ["keep", "scrap"]}, "next": branches},
        {"name": "confirm", "prompt": {"text": "Sure?", "choices": ["scrap"]}},
    ]
    store(server, "asking", actions=actions)
    run = server.deploy("asking")

    def answer(number, choice):
        return server.api.post(f"/runs/{run}/prompts/{number}/answer", json={"choice": choice})

    number = open_prompt(server, run, "Keep it?")["number"]
    assert "timed out" in refused(answer(number - 1, "continue"), 409)["detail"]
    refused(answer(number + 1, "scrap"), 404)
    assert "Did you mean 'scrap'?" in refused(answer(number, "scrab"), 422)["problems"][0]["message"]
    refused(answer(number, None), 422)
    refused(server.api.get("/runs/none/prompts"), 404)

    def steer(command):
        server.api.post(f"/runs/{run}/pace", json={"command": command})
        wanted = f'"paused":{json.dumps(command == "pause")}'
        eventually(lambda: wanted in server.api.get("/workers").text, f"the run to {command}")

    steer("pause")
    assert "Resume it first" in refused(answer(number, "scrap"), 409)["detail"]
    steer("resume")
    with ThreadPoolExecutor(3) as pool:
        answers = list(pool.map(answer, [number] * 3, ["scrap"] * 3))
    assert sorted(response.status_code for response in answers) == [200, 409, 409]

    # The same word would suit the next prompt, which must still be waiting.
    last = open_prompt(server, run, "Sure?")["number"]
    assert answer(last, "scrap").json()["choice"] == "scrap"
    ended = server.ended(run)
    assert (ended["outcome"], ended["states"]) == ("succeeded", ["hurry", "sort", "confirm"])
    assert "has ended" in refused(answer(last, "scrap"), 409)["detail"]
    assert server.api.get(f"/runs/{run}/prompts").json()["items"] == []

    (tmp_path / "run.mcap").write_bytes(server.api.get(f"/runs/{run}/recording").content)
    messages = read_recording(tmp_path / "run.mcap")
    assert [message.text for message in messages if message.type == "prompt"] == ["Quick!", "Keep it?", "Sure?"]
    assert [message.choice for message in messages if message.type == "answer"] == [None, "scrap", "scrap"]


def test_stop_and_shutdown_run_the_cleanup_and_a_second_stop_cuts_it_short(server):
    work, tidy = [{"name": "work", **FOR_EVER}], {"name": "tidy", "until": "time > 0.5 s"}
    park = {"name": "park", "until": "time > 0.1 s"}
    store(server, "neat", actions=work, cleanup=[tidy, park])
    store(server, "slow", actions=work, cleanup=[tidy, {"name": "linger", **FOR_EVER}, park])

    run = server.deploy("slow")
    await_action(server, run, "work")
    server.api.post(f"/runs/{run}/stop")
    await_action(server, run, "linger")
    server.api.post(f"/runs/{run}/stop")
    ended = server.ended(run)
    assert (ended["outcome"], ended["states"]) == ("stopped", ["work", "tidy", "linger"])
    assert "Stopped by the operator." in ended["reason"]

    worker = Command(server.folder, "worker", "--server", server.url, "--name", "own")
    try:
        of_worker = server.deploy("neat", worker="own")
        await_action(server, of_worker, "work")
    finally:
        assert worker.stop(signal.SIGINT) == 0
    of_server = server.deploy("neat")
    await_action(server, of_server, "work")
    server.restart()
    for run, who in ((of_worker, "worker"), (of_server, "server")):
        ended = server.ended(run)
        assert (ended["outcome"], ended["states"]) == ("stopped", ["work", "tidy", "park"])
        assert f"The {who} was shut down." in ended["reason"]
