"""docker-compose.yml without Docker: its commands and health checks as plain processes, all on 127.0.0.1."""

import os
import re
import secrets
import select
import subprocess
import sys
from contextlib import ExitStack
from pathlib import Path

import httpx
import pytest
from databases import free_port
from ruamel.yaml import YAML
from serving import PATIENCE, eventually
from team import sign_in

COMPOSE = (Path(__file__).resolve().parents[2] / "docker-compose.yml").read_text()
SECRETS = ("POSTGRES_PASSWORD", "SNUGFIT_ADMIN_PASSWORD", "SNUGFIT_WORKER_TOKEN")


def filled(variables):
    """By Compose's rules: ${A:-b} has a default, and ${A:?b} stops with a message."""

    def value(found):
        name, kind, rest = found.groups()
        if not variables.get(name) and kind == "?":
            raise LookupError(f"{name}: {rest}")
        return variables.get(name) or rest

    text = re.sub(r"\$\{(\w+):([-?])([^}]*)\}", value, COMPOSE)
    assert "$" not in text
    return text


def test_no_secret_has_a_default_and_the_database_is_not_published():
    given = dict.fromkeys(SECRETS, "given")
    for name in SECRETS:
        with pytest.raises(LookupError, match=f"{name}: Set it"):
            filled(given | {name: ""})
    compose = YAML(typ="safe").load(filled(given))
    for name, service in compose["services"].items():
        assert {value for key, value in service["environment"].items() if re.search("PASSWORD|TOKEN", key)} == {"given"}
        assert {volume.partition(":")[0] for volume in service["volumes"]} <= set(compose["volumes"])
        assert service.get("ports") == (["127.0.0.1:8000:8000"] if name == "server" else None)


def test_services_come_up_healthy_and_protected(postgresql, tmp_path):
    given = {name: secrets.token_hex(16) for name in SECRETS} | {"POSTGRES_PASSWORD": postgresql.password}
    port, database = free_port(), postgresql.new_database().rpartition("/")[2]
    here = {
        "0.0.0.0": "127.0.0.1",
        "//localhost": "//127.0.0.1",
        "//server": "//127.0.0.1",
        "database:5432/snugfit": f"127.0.0.1:{postgresql.port}/{database}",
        '"5432"': f'"{postgresql.port}"',
        ":8000": f":{port}",
        "=8000": f"={port}",
        "DATA: /data": f"DATA: {tmp_path / 'data'}",
    }
    text = re.sub("|".join(map(re.escape, here)), lambda found: here[found[0]], filled(given))
    assert set(re.findall(r"(?://(?:\w+@)?|--host[=, ]+)([\w.]+)", text)) == {"127.0.0.1"}
    assert set(re.findall(r'(?:127\.0\.0\.1:|--port[=, "]+)(\d+)', text)) == {str(port), str(postgresql.port)}
    services = YAML(typ="safe").load(text)["services"]

    def process(name, command, **streams):
        path = os.pathsep.join([str(Path(sys.executable).parent), str(postgresql.programs), os.defpath])
        image = {"PATH": path, "HOME": str(tmp_path / name)}
        image |= {key: os.environ[key] for key in ("SNUGFIT_CACHE", "OPENBLAS_NUM_THREADS")}
        return subprocess.Popen(command, env=image | services[name]["environment"], cwd=tmp_path, **streams)

    def is_healthy(name):
        kind, *command = services[name]["healthcheck"]["test"]
        assert kind == "CMD"
        return process(name, command, stderr=subprocess.DEVNULL).wait(PATIENCE) == 0

    with ExitStack() as stack:

        def up(name):
            assert all(map(is_healthy, services[name]["depends_on"]))
            assert not is_healthy(name)
            running = stack.enter_context(process(name, services[name]["command"], stdout=subprocess.PIPE))
            stack.callback(running.terminate)
            has_spoken = select.select([running.stdout], [], [], PATIENCE)[0] and running.stdout.readline()
            assert has_spoken, f"The {name} did not start."
            return running

        server, worker = up("server"), up("worker")
        assert is_healthy("worker")
        address = f"http://127.0.0.1:{port}/api/v1"
        api = stack.enter_context(httpx.Client(base_url=address, trust_env=False, timeout=PATIENCE))
        assert api.get("/workers").status_code == 401
        _, admin = sign_in(api, "admin", given["SNUGFIT_ADMIN_PASSWORD"])
        assert [each["name"] for each in api.get("/workers", headers=admin).json()["items"]] == ["simulator", "worker"]
        worker.terminate()
        assert worker.wait(PATIENCE) == 0
        eventually(lambda: api.get("/health/workers/worker").status_code == 503, "the worker to go")
    assert server.returncode == 0
