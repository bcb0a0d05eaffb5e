"""One program, deployed from the API, runs through each driver."""

import pressing
import pytest
from real_robot import CELL, ended, real_worker, rehearse, store_task

DATABASES = ["sqlite"]


@pytest.mark.parametrize("kind", pressing.DOUBLED)
def test_a_guarded_search_and_then_a_press_of_10_newtons(api, store, peer, tmp_path, kind):
    model, delay, sensors = pressing.DOUBLED[kind]
    cell = CELL | pressing.cell(model, delay)
    program = store_task(api, store, pressing.SKILL, cell=cell)
    rehearse(store, program)
    with (
        peer.robot(kind, program.layout, sensors=sensors) as settings,
        real_worker(api, tmp_path, settings, cell, first_run_speed=0.5),
    ):
        assert api.post("/workers/abb/arm").json()["armed"]
        run = ended(api, api.post("/runs", json={"task": "job", "worker": "abb"}))
        times, _, _, forces = peer.log()
    assert (run["outcome"], run["reason"], run["simulated"]) == ("succeeded", "Every step finished.", False)
    assert run["states"] == ["search", "press"]
    pressing.assert_pressed(times, forces[:, 2])
