"""Real ``snugfit`` processes for tests: a server on a free loopback port with a data folder of its own, and workers."""

import json
import os
import signal
import subprocess
import sys
import time
from pathlib import Path

import httpx
import pytest
from websockets.sync.client import connect

# Seconds. Only a hang takes this long.
PATIENCE = 120


def eventually(probe, what):
    """The first true value that ``probe`` gives."""
    deadline = time.monotonic() + PATIENCE
    while not (value := probe()):
        assert time.monotonic() < deadline, f"Gave up waiting for {what}."
        time.sleep(0.05)
    return value


class Command:
    """A ``snugfit`` command that keeps running. ``announcement`` is the JSON value that it prints when ready."""

    def __init__(self, folder: Path, *arguments, environment=None):
        self._output, self._log = (folder / f"{arguments[0]}.{stream}" for stream in ("out", "log"))
        with self._output.open("w") as output, self._log.open("a") as log:
            command = [sys.executable, "-m", "snugfit", *map(str, arguments), "--json"]
            self.process = subprocess.Popen(command, stdout=output, stderr=log, env=os.environ | (environment or {}))
        try:
            self.announcement = eventually(self._announced, f"snugfit {arguments[0]}")
        except BaseException:
            self.stop(signal.SIGKILL)
            raise

    @property
    def log(self):
        return self._log.read_text()

    def stop(self, number=signal.SIGTERM):
        """Returns the exit status."""
        self.process.send_signal(number)
        try:
            return self.process.wait(PATIENCE)
        finally:
            self.process.kill()

    def _announced(self):
        assert self.process.poll() is None, self.log
        try:
            return json.loads(self._output.read_text())
        except ValueError:
            return None


class Server:
    """``snugfit serve``, ready to deploy. ``url`` is its page, and ``api`` a client of ``/api/v1``."""

    def __init__(self, folder: Path, environment=None, browser=False):
        self.folder, self.data = folder, folder / "data"
        self.port = 0
        self._environment, self._flags = environment, [] if browser else ["--no-browser"]
        self.start()
        self.api = httpx.Client(base_url=f"{self.url}/api/v1", trust_env=False, timeout=PATIENCE)

    def start(self):
        """On the same port and data folder as before, if it has run before."""
        arguments = ["serve", "--port", self.port, "--data", self.data, *self._flags]
        self.command = Command(self.folder, *arguments, environment=self._environment)
        self.url = self.command.announcement["url"]
        self.port = httpx.URL(self.url).port

    def stop(self, number=signal.SIGTERM):
        return self.command.stop(number)

    def restart(self, number=signal.SIGTERM):
        self.stop(number)
        self.start()

    def websocket(self, path, **options):
        return connect(f"ws://127.0.0.1:{self.port}/api/v1{path}", proxy=None, open_timeout=PATIENCE, **options)

    def deploy(self, task, **request):
        """Returns the run's id."""
        response = self.api.post("/runs", json={"task": task, **request})
        assert response.status_code == 201, response.text
        return response.json()["id"]

    def ended(self, run):
        """The run, once it has ended."""
        eventually(lambda: self.api.get(f"/runs/{run}").json()["outcome"], f"the end of run {run}")
        return self.api.get(f"/runs/{run}").json()

    def __enter__(self):
        return self

    def __exit__(self, *error):
        self.api.close()
        self.stop()
        # pytest shows this if the test has failed.
        print(self.command.log, file=sys.stderr)


@pytest.fixture
def store(tmp_path, database):
    """A data folder, opened in this process."""
    from snugfit.store.folder import open_store

    with open_store(tmp_path / "data", database) as opened:
        yield opened


@pytest.fixture
def server(tmp_path):
    with Server(tmp_path) as running:
        yield running
    assert "Traceback" not in running.command.log
