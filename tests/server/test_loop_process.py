"""The loop process on its own, with this test in the worker's place."""

import json
import subprocess
import sys

import pytest
from samples import cell, skill, task

from snugfit.documents.files import to_yaml
from snugfit.documents.library import open_task
from snugfit.program.compiler import compile_task
from snugfit.runtime.worker.wire import Start


@pytest.mark.parametrize(("hang_up", "reason"), [(True, "The worker was lost."), (False, "did not respond")])
def test_robot_is_braked_when_the_worker_goes_or_falls_silent(tmp_path, hang_up, reason):
    # Nobody could stop a clean-up now, so it must not run.
    cleanup = [{"name": "linger", "until": "time > 800 s", "within": {"time": "900 s"}}]
    for data in (skill(cleanup=cleanup), cell(), task(span="800 s")):
        (tmp_path / f"{data['kind']}.yaml").write_text(to_yaml(data))
    start = Start(program=compile_task(*open_task(str(tmp_path))).program, seed=0)
    patience = 900 if hang_up else 1
    script = f"from snugfit.runtime.worker import loop_process as loop; loop.PATIENCE = {patience}; loop.main()"

    with subprocess.Popen([sys.executable, "-c", script], stdin=subprocess.PIPE, stdout=subprocess.PIPE) as loop:
        assert loop.stdout.readline() == b"\n"
        loop.stdin.write(start.model_dump_json().encode() + b"\n")
        loop.stdin.flush()
        if hang_up:
            assert json.loads(loop.stdout.readline())["type"] != "ended"
            loop.stdin.close()
        end = next(report for report in map(json.loads, loop.stdout) if report["type"] == "ended")
    assert end["result"]["outcome"] == "stopped"
    assert reason in end["result"]["reason"]
    assert loop.returncode == 0
