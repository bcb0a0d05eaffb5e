"""From the API to a real driver, against a double."""

import numpy as np
from programs import parsed
from real_robot import CELL, ended, real_worker, rehearse, robot_of, store_task
from serving import eventually
from typer.testing import CliRunner

from snugfit.cli.app import app

DATABASES = ["sqlite"]
TOUCH = {
    "format": 1,
    "kind": "skill",
    "name": "dab",
    "actions": parsed("""
    - {name: search, axes: {z: {velocity: -10 mm/s}}, until: fz >= 2 N, within: {travel: 10 mm}}
    - {name: leave, axes: {z: {move_by: 9 mm}}}
    """),
}


def test_robot_moves_only_once_cleared_and_armed_and_slowly_at_first(api, store, peer, tmp_path, refused):
    program, job = store_task(api, store, TOUCH), {"task": "job", "worker": "abb"}

    def failing():
        checks = api.get("/workers/abb/checks", params={"task": "job"}).json()["checks"]
        return [check["name"] for check in checks if check["verdict"] == "failed"]

    def command(*words):
        return CliRunner().invoke(app, [*words, "--server", str(api.base_url)])

    with (
        peer.robot("egm", program.layout, sensors=[{}]) as settings,
        real_worker(api, tmp_path, settings, first_run_speed=0.5),
    ):
        assert failing() == ["simulation", "armed"]
        assert "not passed in simulation" in refused(api.post("/runs", json=job), 409)["detail"]
        rehearse(store, program)
        assert "not armed" in refused(api.post("/runs", json=job), 409)["detail"]
        assert np.ptp(peer.log()[1], axis=0).max() < 1e-4
        assert command("ready", "abb", "job").exit_code == 1
        assert "is armed" in command("arm", "abb").output
        assert "Ready, at up to 50 %" in command("ready", "abb", "job").output

        first = ended(api, api.post("/runs", json=job | {"speed": 1}))
        assert (first["outcome"], first["simulated"], first["truth"], first["seed"]) == ("succeeded", False, None, None)
        assert failing() == ["posture"]
        assert ended(api, api.post("/workers/abb/home", json={"task": "job"}))["outcome"] == "succeeded"
        np.testing.assert_allclose(peer.log()[2][-1], program.layout.start, atol=1e-3)
        second = ended(api, api.post("/runs", json=job))
        assert second["outcome"] == "succeeded"
        assert first["duration_s"] > 1.3 * second["duration_s"]

        store_task(api, store, TOUCH, "elsewhere", CELL | {"name": "other", "robot": {"model": "irb140"}})
        assert "'bench' stands there" in refused(api.post("/runs", json=job | {"task": "elsewhere"}), 409)["detail"]

        assert command("disarm", "abb").exit_code == 0 and not robot_of(api)["armed"]
        assert api.post("/workers/abb/arm").json()["armed"]
        peer.protective_stop()
        eventually(lambda: not robot_of(api)["armed"], "the fault to disarm it")
        assert "A fault disarmed it" in robot_of(api)["disarmed_because"]
        assert "cannot be armed" in refused(api.post("/workers/abb/arm"), 409)["detail"]
