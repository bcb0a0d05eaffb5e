"""A server in this process that has a user of each role, and ways to be one of them."""

import httpx
import pytest
from argon2 import PasswordHasher
from serving import PATIENCE
from websockets.sync.client import connect

from snugfit.store.team import passwords
from snugfit.store.team.audit import Actor

ROLES = ("viewer", "author", "operator", "admin", "worker")
PASSWORD = "pegs go in holes"
TEST = Actor(None, "test")
UPGRADE = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "AAAAAAAAAAAAAAAAAAAAAA==",
}


@pytest.fixture
def cheap_hashes(monkeypatch):
    monkeypatch.setattr(passwords, "HASHER", PasswordHasher(time_cost=1, memory_cost=8, parallelism=1))


@pytest.fixture
def bearer(store, cheap_hashes):
    """The headers of each role. Each user is named after their role, and the worker's token is for `bay`."""
    for role in reversed(ROLES[:-1]):
        store.team.users.add(TEST, role, role, PASSWORD)
    add = store.team.credentials.add_token
    tokens = {role: add(TEST, "script", role, None, None) for role in ROLES[:-1]}
    tokens["worker"] = add(TEST, "bay", None, None, None)
    return {role: {"Authorization": f"Bearer {token.secret}"} for role, token in tokens.items()}


def sign_in(api, name, password=PASSWORD, **options):
    """The answer, and the headers that show its cookie."""
    response = api.post("/session", json={"name": name, "password": password}, **options)
    api.cookies.clear()
    return response, {"Cookie": response.headers.get("set-cookie", "").partition(";")[0]}


def websocket(api: httpx.Client, path, headers=None):
    address = f"ws://127.0.0.1:{api.base_url.port}/api/v1{path}"
    return connect(address, proxy=None, open_timeout=PATIENCE, additional_headers=headers)
