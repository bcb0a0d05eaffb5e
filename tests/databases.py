"""A real PostgreSQL on loopback for the whole test run, and a fixture that gives a test each kind of database."""

import itertools
import os
import runpy
import secrets
import signal
import socket
import subprocess
import tempfile
import time
from pathlib import Path

import psycopg
import pytest

_find_postgresql = runpy.run_path(str(Path(__file__).resolve().parents[1] / "scripts/postgresql.py"))["find_postgresql"]


def free_port():
    with socket.create_server(("127.0.0.1", 0)) as listener:
        return listener.getsockname()[1]


class PostgreSQL:
    def __init__(self, folder):
        self.programs = _find_postgresql()
        assert self.programs, "No PostgreSQL was found. Run 'make test', which installs one."
        self._folder, self._numbers = folder, itertools.count()
        self.port, self.password = free_port(), secrets.token_hex(8)
        # PostgreSQL refuses to run as root.
        self._as = {"cwd": folder, "user": 65534 if os.geteuid() == 0 else None}
        (folder / "password").write_text(self.password)
        for path in (folder, folder / "password") if self._as["user"] else ():
            os.chown(path, self._as["user"], -1)
        flags = ["--username=snugfit", "--pwfile=password", "--auth=scram-sha-256", "--encoding=UTF8", "--no-locale"]
        subprocess.run([self.programs / "initdb", "--no-sync", *flags, "data"], check=True, **self._as)
        self.start()

    def start(self):
        settings = ["listen_addresses=127.0.0.1", f"port={self.port}", "unix_socket_directories=", "fsync=off"]
        # A zone that is not UTC shows up any time that is read without its zone.
        settings.append("timezone=Asia/Kolkata")
        command = [self.programs / "postgres", "-D", "data", *(f"--{setting}" for setting in settings)]
        with (self._folder / "log").open("a") as log:
            self._process = subprocess.Popen(command, stderr=log, **self._as)
        while True:
            assert self._process.poll() is None, (self._folder / "log").read_text()
            try:
                return self._execute("SELECT 1")
            except psycopg.OperationalError:
                time.sleep(0.05)

    def stop(self):
        self._process.send_signal(signal.SIGINT)
        self._process.wait()

    def new_database(self):
        """The address of an empty one."""
        name = f"test_{next(self._numbers)}"
        self._execute(f"CREATE DATABASE {name}")
        return self._address(name)

    def _address(self, name):
        return f"postgresql://snugfit:{self.password}@127.0.0.1:{self.port}/{name}"

    def _execute(self, statement):
        with psycopg.connect(self._address("postgres"), autocommit=True) as connection:
            connection.execute(statement)


@pytest.fixture(scope="session")
def postgresql():
    # Only their owner can enter pytest's own folders.
    with tempfile.TemporaryDirectory() as folder:
        server = PostgreSQL(Path(folder))
        yield server
        server.stop()


def pytest_generate_tests(metafunc):
    """A module whose routes only compute sets DATABASES to one kind."""
    if "new_database" in metafunc.fixturenames:
        kinds = getattr(metafunc.module, "DATABASES", ["sqlite", "postgresql"])
        metafunc.parametrize("new_database", kinds, indirect=True)


@pytest.fixture
def new_database(request):
    """Makes what ``--database`` takes: the address of an empty database, or None for SQLite."""
    return request.getfixturevalue("postgresql").new_database if request.param == "postgresql" else lambda: None


@pytest.fixture
def database(new_database):
    return new_database()
