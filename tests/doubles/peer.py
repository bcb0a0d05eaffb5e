"""A test's end of the doubles."""

import os
import signal
import subprocess
import sys
import tempfile
import time
from contextlib import contextmanager, nullcontext
from functools import partial
from multiprocessing import Pipe
from pathlib import Path

import pytest
from filelock import FileLock

# In lockstep nothing is ever late, so a busy computer cannot fail a test.
LOCKSTEP = {"patience": "10 s", "timeout": "10 s"}


def fixed_ports(kind):
    """The ports of a UR and of a Franka are fixed, so one computer has room for one of each."""
    return FileLock(Path(tempfile.gettempdir()) / f"snugfit-{kind}-double.lock")


class Peer:
    """Any other method is that of ``host.Host``, called in the doubles' process."""

    def __init__(self):
        self._pipe, theirs = Pipe()
        paths = [str(Path(__file__).parents[1]), *filter(None, [os.environ.get("PYTHONPATH")])]
        self._process = subprocess.Popen(
            [sys.executable, "-m", "doubles.host", str(theirs.fileno())],
            pass_fds=[theirs.fileno()],
            env=os.environ | {"PYTHONPATH": os.pathsep.join(paths)},
        )
        theirs.close()

    @contextmanager
    def robot(self, kind, layout, *, wiring=None, sensors=(), lockstep=True, seed=0, **keys):
        """Stands up 'ur', 'egm' or 'franka' in this cell, and a Net F/T for each of ``sensors``. Gives its settings."""
        with nullcontext() if kind == "egm" else fixed_ports(kind):
            try:
                settings = self.build(kind, layout, wiring or {}, sensors, lockstep, seed, **keys)
                yield {"address": "127.0.0.1"} | settings | (wiring or {}) | (LOCKSTEP if lockstep else {})
            finally:
                self._process.send_signal(signal.SIGCONT)
                self.unplug()

    def wait(self, seconds):
        """On the robot's clock."""
        end = self.now() + seconds
        while self.now() < end:
            time.sleep(0.02)

    def hang(self):
        """Like a pulled cable: the sockets stay open, and nothing answers, until the robot's block is left."""
        self._process.send_signal(signal.SIGSTOP)

    def close(self):
        self._process.kill()
        self._process.wait()
        self._pipe.close()

    def __getattr__(self, name):
        return partial(self._call, name)

    def _call(self, name, *arguments, **keys):
        self._pipe.send((name, arguments, keys))
        return self._pipe.recv()


@pytest.fixture(scope="session")
def peer():
    peer = Peer()
    yield peer
    peer.close()
