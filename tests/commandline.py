"""Runs the ``snugfit`` command as a user does, and edits the files that it works on."""

import contextlib
import io
import json
import shutil
import subprocess
import sys
from dataclasses import dataclass
from unittest import mock

from snugfit.cli import main
from snugfit.documents.files import read_data, to_yaml
from snugfit.documents.library import SKILL_STORE


@dataclass
class Done:
    status: int
    out: str
    err: str

    @property
    def json(self):
        """Fails unless standard output is exactly one JSON value."""
        return json.loads(self.out)


def spawn(*arguments, status=0):
    """In a process of its own."""
    done = subprocess.run([sys.executable, "-m", "snugfit", *map(str, arguments)], capture_output=True, text=True)
    return _checked(Done(done.returncode, done.stdout, done.stderr), status)


def snugfit(*arguments, status=0):
    """Through the same entry point in this process, which saves a second of imports. None allows any status."""
    out, err, code = io.StringIO(), io.StringIO(), 0
    argv = mock.patch.object(sys, "argv", ["snugfit", *map(str, arguments)])
    with argv, contextlib.redirect_stdout(out), contextlib.redirect_stderr(err):
        try:
            main()
        except SystemExit as leaving:
            code = leaving.code or 0
    return _checked(Done(code, out.getvalue(), err.getvalue()), status)


def _checked(done, status):
    assert "Traceback" not in done.err, done.err
    assert status in (None, done.status), f"exit status {done.status}\n{done.out}\n{done.err}"
    return done


def trial(task, runs, *flags):
    return snugfit("trial", task, "--runs", runs, "--jobs", 1, *flags, "--json").json


def copy_example(name, folder):
    """The example's files, with a copy of its first skill as skill.yaml."""
    shutil.copytree(SKILL_STORE / "examples" / name, folder, dirs_exist_ok=True)
    skill = read_data(folder / "task.yaml")[0]["steps"][0]["skill"]
    shutil.copy(SKILL_STORE / "skills" / f"{skill}.yaml", folder / "skill.yaml")
    return folder


@contextlib.contextmanager
def editing(path):
    """The data of a document, written back afterwards."""
    data, _ = read_data(path)
    yield data
    path.write_text(to_yaml(data))


def line_of(path, text):
    return next(number for number, line in enumerate(path.read_text().splitlines(), 1) if text in line)
