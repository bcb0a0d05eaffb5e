"""What becomes of a run, and of the other processes, when one of them ends."""

import json
import os
import signal
import socket
import subprocess
import sys

from samples import furnish
from serving import PATIENCE, Command, Server, eventually


def snugfit(*arguments):
    command = [sys.executable, "-m", "snugfit", *map(str, arguments)]
    return subprocess.run(command, capture_output=True, text=True, timeout=PATIENCE)


def living():
    """The parent of every process."""
    table = subprocess.check_output(["ps", "-A", "-o", "pid=,ppid=,stat="], text=True)
    return {int(pid): int(parent) for pid, parent, state in map(str.split, table.splitlines()) if state[0] != "Z"}


def only_child(pid):
    (child,) = [child for child, parent in living().items() if parent == pid]
    return child


def worker_and_loop(server):
    worker = only_child(server.command.process.pid)
    return worker, only_child(worker)


def gone(*pids):
    eventually(lambda: not living().keys() & set(pids), "the processes to end")


def under_way(server, **request):
    """A long run that has sent a second of samples."""
    run = server.deploy("long", **request)
    with server.websocket(f"/runs/{run}/stream", max_queue=None) as stream:
        for _ in range(26):
            stream.recv(PATIENCE)
    return run


def recovered(server):
    eventually(lambda: server.api.get("/health").status_code == 200, "the worker to be back")


def test_losing_the_loop_or_the_worker_fails_the_run_and_the_next_one_works(server):
    furnish(server.api)
    for victim, reason in ((1, "control loop's process ended"), (0, "link to the worker 'simulator' was lost")):
        run = under_way(server)
        processes = worker_and_loop(server)
        os.kill(processes[victim], signal.SIGKILL)
        ended = server.ended(run)
        assert (ended["outcome"], ended["states"], ended["truth"]) == ("failed", ["hold"], None)
        assert reason in ended["reason"]
        gone(processes[1])
        with server.websocket(f"/runs/{run}/stream") as stream:
            messages = [json.loads(text) for text in stream]
        assert len(messages) > 26
        assert messages[-2]["t"][-1] == messages[-1]["result"]["duration_s"] == ended["duration_s"]
        recovered(server)
    assert server.ended(server.deploy("short"))["outcome"] == "succeeded"


def test_killed_server_leaves_no_robot_running_and_nothing_resumes(server):
    furnish(server.api)
    remote = Command(server.folder, "worker", "--server", server.url, "--name", "second")
    try:
        assert remote.announcement == {"name": "second", "server": server.url}
        twin = snugfit("worker", "--server", server.url, "--name", "second")
        assert (twin.returncode, "already connected" in twin.stderr) == (2, True)

        runs = [under_way(server), under_way(server, worker="second")]
        processes = [*worker_and_loop(server), only_child(remote.process.pid)]
        server.stop(signal.SIGKILL)
        gone(*processes)
        server.start()
        for run in runs:
            closed = server.api.get(f"/runs/{run}").json()
            assert (closed["outcome"], "server went down" in closed["reason"]) == ("failed", True)
        eventually(lambda: len(server.api.get("/workers").json()["items"]) == 2, "the worker to reconnect")
        assert [worker["run"] for worker in server.api.get("/workers").json()["items"]] == [None, None]

        run = under_way(server, worker="second")
        assert remote.stop(signal.SIGINT) == 0
        ended = server.ended(run)
        assert (ended["outcome"], ended["reason"]) == ("stopped", "The worker was shut down.")
        assert "Traceback" not in remote.log
    finally:
        remote.stop()


def test_serve_opens_the_browser_and_on_a_signal_stops_the_robot_and_its_children(tmp_path):
    browser, opened = tmp_path / "browser", tmp_path / "opened"
    browser.write_text(f'#!/bin/sh\necho "$1" > "{opened}"\n')
    browser.chmod(0o755)
    with socket.socket() as dead_proxy:
        dead_proxy.bind(("127.0.0.1", 0))
        proxy = f"http://127.0.0.1:{dead_proxy.getsockname()[1]}"
        proxies = dict.fromkeys(("http_proxy", "https_proxy", "ws_proxy", "all_proxy"), proxy) | {"no_proxy": ""}
        with Server(tmp_path, proxies | {"BROWSER": str(browser)}, browser=True) as server:
            assert eventually(lambda: opened.exists() and opened.read_text(), "the browser") == f"{server.url}/\n"
            furnish(server.api)
            run = under_way(server)
            children = worker_and_loop(server)
            assert server.stop(signal.SIGINT) == 0
            assert not living().keys() & set(children)

            server.start()
            ended = server.api.get(f"/runs/{run}").json()
            assert (ended["outcome"], ended["reason"]) == ("stopped", "The server was shut down.")
            assert ended["truth"] is not None
            under_way(server)
            children = worker_and_loop(server)
            assert server.stop(signal.SIGTERM) == 0
            assert not living().keys() & set(children)
            assert server.command.log == ""


def test_port_in_use_or_unusable_folder_is_a_clear_error(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = snugfit("serve", "--port", port, "--data", tmp_path / "data", "--no-browser")
    assert (result.returncode, result.stderr) == (2, f"Port {port} is in use. Choose another with --port.\n")

    (tmp_path / "file").write_text("mine")
    result = snugfit("serve", "--port", 0, "--data", tmp_path / "file", "--no-browser", "--json")
    assert result.returncode == 2
    assert "is a file. Choose another with --data." in json.loads(result.stdout)["error"]
    assert (tmp_path / "file").read_text() == "mine"
