"""What the team's tables keep, on both databases."""

import pytest
from team import PASSWORD, TEST, sign_in

from snugfit.errors import SnugfitError
from snugfit.store.team.credentials import digest_of


def test_log_says_who_changed_what_and_who_was_refused(api, bearer, store, refused):
    start = store.team.audit.page(1).items[0].number
    _, admin = sign_in(api, "admin")
    skill = api.get("/skills/press-straight", headers=admin).json() | {"name": "probe"}
    assert api.post("/skills", json=skill, headers=bearer["author"]).is_success
    assert api.put("/skills/probe", json=skill | {"description": "New."}, headers=admin).is_success
    refused(api.delete("/skills/probe", headers=bearer["operator"]), 403)
    refused(api.delete("/skills/probe"), 401)
    refused(api.delete("/skills/none", headers=admin), 404)
    assert api.post("/skills/probe/rename?to=feeler", headers=admin).is_success
    refused(sign_in(api, "viewer", "a guess")[0], 401)
    assert api.post("/users", json={"name": "ana", "role": "viewer", "password": PASSWORD}, headers=admin).is_success
    refused(api.put("/users/admin", json={"role": "viewer"}, headers=admin), 409)
    assert api.delete("/users/author", headers=admin).is_success
    refused(api.get("/tasks", headers=bearer["author"]), 401)

    entries = [entry for entry in api.get("/audit", headers=admin).json()["items"] if entry["number"] > start]
    assert [tuple(map(entry.get, ("user", "via", "action", "target", "refused"))) for entry in entries[::-1]] == [
        ("admin", "password", "sign_in", "/users/admin", False),
        ("author", "token script", "create_skill", "/skills/probe", False),
        ("admin", "password", "replace_skill", "/skills/probe", False),
        ("operator", "token script", "delete_skill", "/skills/probe", True),
        ("admin", "password", "rename_skill", "/skills/probe/rename", False),
        ("viewer", "password", "sign_in", "/users/viewer", True),
        ("admin", "password", "create_user", "/users/ana", False),
        ("admin", "password", "delete_user", "/users/author", False),
    ]
    assert {entry["address"] for entry in entries} == {"127.0.0.1"}
    found = api.get("/audit", params={"search": "REPLACE probe", "user": "admin"}, headers=admin).json()["items"]
    assert [entry["detail"] for entry in found] == ["version: 2"]


def test_token_from_the_environment_replaces_the_last_and_stays_revoked(store):
    credentials, (old, new) = store.team.credentials, ("a" * 32, "b" * 32)

    def good():
        return [secret for secret in (old, new) if credentials.holders([digest_of(secret)])[1]]

    with pytest.raises(SnugfitError, match="32 to 200"):
        credentials.adopt_worker_token(TEST, "bay", "short")
    for secret in (old, old, new):
        credentials.adopt_worker_token(TEST, "bay", secret)
        assert good() == [secret]
    credentials.revoke(TEST, credentials.tokens(9).items[0].id)
    credentials.adopt_worker_token(TEST, "bay", new)
    assert good() == []
