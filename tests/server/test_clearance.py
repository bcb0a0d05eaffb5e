"""What simulated runs must have shown before a program may move a real robot."""

from types import SimpleNamespace

import pytest
from programs import compiled
from real_robot import rehearse
from rigs import rig_for

from snugfit.robots.truth import PartVerdict
from snugfit.runtime.rig import Standing
from snugfit.runtime.simulation import simulate
from snugfit.server.clearance import clear

DATABASES = ["sqlite"]
DASH = [{"name": "dash", "axes": {"x": {"move_by": "30 mm", "speed": "100 mm/s"}}}]
PROGRAM = compiled(DASH).program


def cleared(store, program=PROGRAM, worker="abb", **limits):
    standing = Standing(armed=True, trouble=None, joints=program.layout.start, senses_force=True)
    hardware = SimpleNamespace(rig=rig_for(program, **limits), standing=standing)
    clearance = clear(store, SimpleNamespace(name=worker, hardware=hardware), program)
    return clearance, " ".join(check.text for check in clearance.checks if check.verdict != "passed")


def record(store, result, worker):
    run, recorder = store.runs.begin(PROGRAM, worker, None, simulated=result.simulated)
    with recorder:
        pass
    store.runs.end(run.id, result)


def test_physics_judges_the_very_program_and_each_worker_has_its_own_first_run(store):
    result = simulate(PROGRAM, 0)
    errors = {"position_error_mm": 9, "angle_error_deg": 0, "sank_mm": 0}
    truth = result.truth.model_copy(update={"parts": [PartVerdict(name="peg", assembled=False, reason="", **errors)]})
    record(store, result.model_copy(update={"truth": truth}), "simulator")
    clearance, why = cleared(store)
    assert not clearance.ready and "'peg' is not assembled" in why

    rehearse(store, PROGRAM)
    clearance, why = cleared(store)
    assert clearance.ready and "in 1 of 2 runs" in why and clearance.top_speed == 0.25
    assert not cleared(store, compiled([DASH[0] | {"name": "renamed"}]).program)[0].ready

    on_robot = result.model_copy(update={"truth": None, "simulated": False})
    record(store, on_robot.model_copy(update={"outcome": "stopped"}), "abb")
    assert cleared(store)[0].first_run
    record(store, on_robot, "abb")
    assert [cleared(store, worker=name)[0].top_speed for name in ("abb", "other")] == [1, 0.25]

    assert cleared(store, speed=0.05)[0].top_speed == pytest.approx(0.9 * 50 / 100, abs=0.03)
    clearance, why = cleared(store, workspace=((-1, -1, 0), (0.02, 1, 1)))
    assert not clearance.ready and "workspace ends at 20 mm" in why
