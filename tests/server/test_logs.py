import json

import pytest
from commandline import snugfit
from samples import cell, skill, task
from serving import Server, eventually

DATABASES = ["postgresql"]


def test_server_on_postgresql_logs_a_run_as_json_and_lets_its_recording_expire(tmp_path, database, postgresql):
    settings = {"SNUGFIT_DATABASE": database, "SNUGFIT_LOG": "json", "SNUGFIT_KEEP_DAYS": "1e-9"}
    with Server(tmp_path, settings) as server:
        for data in (skill(), cell(), task()):
            server.api.post(f"/{data['kind']}s", json=data).raise_for_status()
        run = server.ended(server.deploy("short"))
        assert (run["outcome"], run["recorded"]) == ("succeeded", True)
        server.api.get("/skills/absent?secret=1")
        server.restart()
        eventually(lambda: "expired" in server.command.log, "the recording to expire")
        assert server.api.get(f"/runs/{run['id']}").json() == run | {"recorded": False}

    lines = [json.loads(line) for line in server.command.log.splitlines()]
    events = {line["event"]: line for line in lines if "event" in line}
    assert events["run_started"]["task"] == "short"
    assert (events["run_ended"]["run"], events["run_ended"]["outcome"]) == (run["id"], "succeeded")
    assert (events["request"]["path"], events["request"]["status"]) == ("/api/v1/skills/absent", 404)
    assert events["expired"]["runs"] == [run["id"]]
    assert postgresql.password not in server.command.log
    assert not (server.data / "snugfit.db").exists()


@pytest.mark.parametrize("limit", ["0", "-1", "nan"])
def test_retention_that_would_keep_nothing_is_refused(tmp_path, limit):
    assert "remove every recording" in snugfit("serve", "--data", tmp_path, "--keep-gb", limit, status=2).err
