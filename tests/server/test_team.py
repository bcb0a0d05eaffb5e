"""Signing in, users, tokens and the audit log, through the API and the command line."""

import io
import json
from datetime import UTC, datetime, timedelta
from importlib.metadata import version

import pytest
from commandline import snugfit
from fastapi import HTTPException
from serving import PATIENCE, eventually
from sqlalchemy import select, update
from sqlalchemy.exc import OperationalError
from team import PASSWORD, TEST, sign_in, websocket
from websockets.exceptions import ConnectionClosed

from snugfit.server.access import sockets
from snugfit.server.access.site import read_site
from snugfit.server.access.throttle import WINDOW, Throttle
from snugfit.server.app import create_app
from snugfit.server.services import services_for
from snugfit.store.tables import RunRow, Table
from snugfit.store.team.tables import CredentialRow

DATABASES = ["sqlite"]


def greet(link, name):
    link.send(json.dumps({"name": name, "version": version("snugfit"), "simulated": True}))
    return json.loads(link.recv(PATIENCE))


def is_cut_off(socket):
    with pytest.raises(ConnectionClosed) as closed:
        while True:
            socket.recv(PATIENCE)
    return closed.value.rcvd.code == 1008


def test_session_lasts_from_signing_in_until_signing_out_a_new_password_or_idleness(api, bearer, store, refused):
    assert api.get("/session").json() == {"sign_in_required": True, "user": None, "role": None, "rights": []}
    wrong, unknown = (refused(sign_in(api, name, "not the password")[0], 401) for name in ("author", "nobody"))
    assert wrong == unknown
    (response, first), (_, second), (_, third) = (sign_in(api, name) for name in ("author", " Author", "author"))
    flags = response.headers["set-cookie"].lower().split("; ")
    assert {"httponly", "samesite=strict"} <= set(flags) and "secure" not in flags
    assert api.get("/session", headers=first).json()["rights"] == ["watch", "edit", "simulate"]
    refused(api.delete("/tasks/peg-in-hole", headers=first | {"Origin": "http://127.0.0.1:1"}), 403)

    api.delete("/session", headers=third)
    refused(api.get("/tasks", headers=third), 401)
    for body in ({"current": "wrong", "new": "x" * 12}, {"current": PASSWORD, "new": "short"}):
        refused(api.post("/session/password", json=body, headers=first), 422)
    assert api.post("/session/password", json={"current": PASSWORD, "new": "café au lait"}, headers=first).is_success
    assert [api.get("/tasks", headers=each).status_code for each in (first, second)] == [200, 401]
    assert [sign_in(api, "author", each)[0].status_code for each in (PASSWORD, "cafe\u0301 au lait")] == [401, 200]

    with store.database.writing() as session:
        session.execute(update(CredentialRow).values(used=datetime.now(UTC) - timedelta(hours=13)))
    assert [api.get("/tasks", headers=each).status_code for each in (first, bearer["author"])] == [401, 200]

    for _ in range(5):
        refused(sign_in(api, "admin", "a guess")[0], 401)
    assert 0 < int(sign_in(api, "admin")[0].headers["retry-after"]) <= WINDOW

    with store.database.reading() as session:
        stored = str([session.execute(select(table)).all() for table in Table.metadata.sorted_tables])
    secrets = [PASSWORD, "nobody'", first["Cookie"].partition("=")[2], bearer["admin"]["Authorization"][7:]]
    assert "$argon2id$" in stored and not [secret for secret in secrets if secret in stored]


def test_guessing_is_limited_by_name_and_by_address_without_letting_one_computer_lock_a_user_out():
    now = 0
    throttle = Throttle(lambda: now)

    def allowed(tries):
        for count, (name, address) in enumerate(tries):
            try:
                throttle.count(name, address)
            except HTTPException:
                return count
        return len(tries)

    assert allowed([("ana", "a")] * 99) == 5
    assert allowed([("ana", f"b{n}") for n in range(99)]) == 45
    assert allowed([(f"user{n}", "a") for n in range(99)]) == 25
    now = WINDOW
    for _ in range(99):
        throttle.count("ana", "a")
        throttle.forgive("ana", "a")


def test_token_does_no_more_than_its_owner_and_its_sockets_close_with_it(api, bearer, store, refused, monkeypatch):
    monkeypatch.setattr(sockets, "PERIOD", 0.05)
    _, author = sign_in(api, "author")
    for role, status in (("operator", 409), ("admin", 409), ("worker", 403)):
        refused(api.post("/tokens", json={"name": "ci", "role": role}, headers=author), status)
    refused(api.post("/tokens", json={"name": "ci"}, headers=bearer["author"]), 403)
    assert {token["owner"] for token in api.get("/tokens", headers=author).json()["items"]} == {"author"}
    ids = {token["role"]: token["id"] for token in api.get("/tokens", headers=bearer["admin"]).json()["items"]}
    refused(api.delete(f"/tokens/{ids['worker']}", headers=author), 404)
    assert api.put("/users/author", json={"role": "operator"}, headers=bearer["admin"]).is_success
    roles = [api.get("/session", headers=each).json()["role"] for each in (author, bearer["author"])]
    assert roles == ["operator", "viewer"]

    with websocket(api, "/workers/link", bearer["worker"]) as link:
        assert "is for the worker 'bay'" in greet(link, "simulator")["reason"]
    with websocket(api, "/workers/link", bearer["worker"]) as link:
        greet(link, "bay")
        run = api.post("/runs", json={"task": "peg-in-hole", "worker": "bay"}, headers=author).json()["id"]
        with websocket(api, f"/runs/{run}/stream", bearer["viewer"]) as stream:
            store.team.users.remove(TEST, "viewer")
            assert is_cut_off(stream)
        assert api.get("/health/workers/bay").is_success

        with monkeypatch.context() as patch:

            def down(digests):
                raise OperationalError("", None, Exception())

            patch.setattr(store.team.credentials, "holders", down)
            refused(api.post(f"/runs/{run}/stop"), 503)
            assert api.post(f"/runs/{run}/stop", headers=author).is_success
            eventually(lambda: json.loads(link.recv(PATIENCE))["type"] == "stop", "the order to stop")

        assert api.delete(f"/tokens/{ids['worker']}", headers=bearer["admin"]).is_success
        assert is_cut_off(link)
    eventually(lambda: api.get("/health/workers/bay").status_code == 503, "the worker to go")
    entries = api.get("/audit", params={"search": run}, headers=bearer["admin"]).json()["items"]
    assert [(entry["user"], entry["action"]) for entry in entries] == [("author", "stop_run"), ("author", "create_run")]
    assert entries[1]["detail"] == "task: peg-in-hole, worker: bay, simulated: true"


def test_author_runs_and_steers_in_simulation_only(store, host, bearer, refused):
    services = services_for(store)
    api = host(create_app(services))
    api.headers.update(bearer["author"])
    with websocket(api, "/workers/link", bearer["worker"]) as link:
        greet(link, "bay")
        run = api.post("/runs", json={"task": "peg-in-hole", "worker": "bay"}).json()["id"]
        assert api.post(f"/runs/{run}/pace", json={"command": "pause"}).is_success
        assert api.post(f"/runs/{run}/stop").is_success
        services.workers.connected("bay").simulated = False
        with store.database.writing() as session:
            session.execute(update(RunRow).values(simulated=False))
        refused(api.post("/runs", json={"task": "peg-in-hole", "worker": "bay"}), 403)
        refused(api.post(f"/runs/{run}/pace", json={"command": "resume"}), 403)
        refused(api.post(f"/runs/{run}/stop"), 403)
        refused(api.post(f"/runs/{run}/prompts/0/answer", json={"choice": "go"}), 403)
        assert api.post(f"/runs/{run}/pace", json={"command": "resume"}, headers=bearer["operator"]).is_success


def test_server_answers_to_its_own_names_and_always_asks_for_sign_in_once_shared(store, host, refused, cheap_hashes):
    site = read_site("127.0.0.1", ["https://Robots.example.invalid:443/"], [])
    api = host(create_app(services_for(store), site=site))
    refused(api.get("/tasks"), 401)
    store.team.users.add(TEST, "admin", "admin", PASSWORD)
    name, page = "robots.example.invalid", "https://robots.example.invalid"
    for headers in ({"Host": name, "Origin": page}, {"Origin": page}, {"Host": name}):
        assert "secure" in sign_in(api, "admin", headers=headers)[0].headers["set-cookie"].lower().split("; ")
    for headers in ({"Host": name, "Origin": f"http://{name}"}, {"Host": "example.invalid"}, {"Origin": f"{page}:1"}):
        refused(sign_in(api, "admin", headers=headers)[0], 403)

    everywhere = read_site("0.0.0.0", [], [])
    assert everywhere.is_shared and everywhere.own_url(80) == "http://127.0.0.1:80"
    hosts = ("192.0.2.1:8000", "[2001:db8::1]", "192.0.2.1.example.invalid")
    assert [everywhere.answers_to(each) for each in hosts] == [True, True, False]
    assert not any(map(site.answers_to, hosts))


def test_commands_manage_users_and_tokens_beside_a_running_server(api, tmp_path, monkeypatch, cheap_hashes):
    place, server = ("--data", tmp_path / "data"), ("--server", f"http://127.0.0.1:{api.base_url.port}")

    def user(*arguments, status=0):
        monkeypatch.setattr("sys.stdin", io.StringIO(f"{PASSWORD}\n"))
        return snugfit("user", *arguments, *place, status=status)

    assert "must be an admin" in user("add", "ana", "--role", "author", status=2).err
    assert api.get("/tasks").is_success
    user("add", "ana", "--role", "admin")
    user("add", "bo", "--role", "viewer")
    assert sign_in(api, "bo")[0].is_success
    assert "only admin" in user("remove", "ana", status=2).err
    assert user("list").out == "ana  admin\nbo   viewer\n"

    fetch = ("bundle", "peg-in-hole", "-o", tmp_path / "peg.snugfit", *server)
    assert "--token" in snugfit(*fetch, status=2).err
    token = snugfit("token", "add", "ci", "--user", "ana", "--role", "author", *place, "--json").json
    snugfit(*fetch, "--token", token["secret"])
    monkeypatch.setenv("SNUGFIT_TOKEN", token["secret"])
    snugfit("push", tmp_path / "peg.snugfit", *server)
    snugfit("token", "revoke", token["id"], *place)
    assert "revoked" in snugfit(*fetch, status=2).err

    user("remove", "bo")
    user("remove", "ana")
    assert api.get("/tasks").is_success
    assert "task: peg-in-hole" in api.get("/audit?user=ana").json()["items"][0]["detail"]
    shared = ("serve", "--port", 0, "--url", "http://127.0.0.1", "--data", tmp_path / "other")
    monkeypatch.setattr("snugfit.logs.start_logging", lambda form: None)
    assert "snugfit user add" in snugfit(*shared, status=2).err
