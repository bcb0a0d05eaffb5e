"""The worker decides for itself whether its robot may move, whatever a server sends it."""

from types import SimpleNamespace

import numpy as np
import pytest
from programs import compiled
from real_robot import CELL, LIMITS
from rigs import Noisy, rig_for

from snugfit.documents.files import to_yaml
from snugfit.documents.problems import DocumentError
from snugfit.errors import SnugfitError
from snugfit.runtime.worker import post as module
from snugfit.runtime.worker.config import Setup, WorkerConfig, read_setup
from snugfit.runtime.worker.loop_process import _Job
from snugfit.runtime.worker.post import Controls, Post
from snugfit.runtime.worker.wire import Arming, Start

CONFIG = {"robot": {"driver": "abb-egm", "address": "127.0.0.1"}, "cell": "cell.yaml", "limits": LIMITS}
DRIFT = {"name": "drift", "axes": {"x": {"velocity": "20 mm/s"}}, "until": "time >= 1 s"}
PROGRAM = compiled({"actions": [DRIFT], "cleanup": [DRIFT | {"name": "tidy"}]}).program


@pytest.fixture
def bench(monkeypatch):
    """A post whose clock is the robot's, and that has heard nothing of the server since time zero."""
    robot, reports = Noisy(PROGRAM.layout), []
    monkeypatch.setattr(module, "open_robot", lambda *_: robot)
    monkeypatch.setattr(module, "time", SimpleNamespace(monotonic=lambda: robot._time))
    post = Post(Setup(config=WorkerConfig.model_validate(CONFIG), rig=rig_for(PROGRAM)), reports.append)
    post.look()

    def run(each_tick=lambda: None, program=PROGRAM):
        job = _Job(Start(program=program, seed=0))
        brake = lambda reason: job.stop(reason, cleanup=False)  # noqa: E731
        post.run(job.start, Controls(job.stop_reason, brake, job.answer, each_tick))
        return reports[-1].result

    return SimpleNamespace(post=post, robot=robot, run=run, arm=lambda on: post.set_armed(Arming(armed=on, number=1)))


def test_a_start_is_refused_until_it_is_armed_and_for_another_cell(bench):
    with pytest.raises(SnugfitError, match="not armed"):
        bench.run()
    bench.arm(True)
    with pytest.raises(SnugfitError, match="differs from the program's"):
        bench.run(program=compiled([DRIFT], robot={"model": "ur5e", "delay": "30 ms"}).program)
    assert bench.robot.commands == []


def test_a_silent_server_brakes_the_arm_without_a_clean_up_and_disarms_it(bench):
    bench.arm(True)
    result = bench.run()
    assert result.outcome == "stopped" and "The server was silent for 1 s" in result.reason
    assert result.duration_s < 1.2 and np.abs(bench.robot.commands[-1].qd).max() < 1e-4
    bench.post.hear()
    assert not bench.post.standing.armed


def test_disarming_brakes_a_run(bench):
    bench.arm(True)
    result = bench.run(lambda: bench.arm(False) if bench.robot._time > 0.3 else None)
    assert result.outcome == "stopped" and result.duration_s < 0.5


def test_a_fault_disarms_it(bench):
    bench.arm(True)
    bench.robot._push = lambda time, *_: (0, 0, 30 * (time > 0.3), 0, 0, 0)
    assert bench.run().outcome == "failed"
    assert not bench.post.standing.armed and "limit of 20 N" in bench.post.standing.reason


@pytest.mark.parametrize(
    ("change", "field", "words"),
    [
        ({"limits": LIMITS | {"forse": "9 N"}}, "limits.forse", "Did you mean 'force'?"),
        ({"limits": LIMITS | {"speed": "9 N"}}, "limits.speed", "must be a speed"),
        ({"limits": LIMITS | {"force": "0 N"}}, "limits.force", "above zero"),
        ({"robot": {"driver": "abb-egm"}}, "robot.address", "missing"),
        ({"robot": {"driver": "abb", "address": "127.0.0.1"}}, "robot.driver", "abb-egm"),
        ({"cell": "sell.yaml"}, "cell", "neither a file nor an example"),
    ],
)
def test_a_bad_config_is_refused_by_field_and_line(tmp_path, change, field, words):
    (tmp_path / "cell.yaml").write_text(to_yaml(CELL))
    (tmp_path / "worker.yaml").write_text(to_yaml(CONFIG | change))
    with pytest.raises(DocumentError) as refusal:
        read_setup(tmp_path / "worker.yaml")
    (problem,) = refusal.value.problems
    assert problem.field == field and words in problem.message and problem.line
