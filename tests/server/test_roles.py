"""Every route and stream, against every role."""

import re

import pytest
from team import ROLES, UPGRADE

from snugfit.server.access import rules
from snugfit.server.access.simulation import MAY_START, MAY_STEER
from snugfit.server.app import create_app
from snugfit.server.routes import routers

DATABASES = ["sqlite"]

PUBLIC = {"get_health", "get_worker_health", "get_session", "sign_in", "sign_out"}
# Of the routes that are not GET, a viewer has only those that compute an answer, and their own account.
VIEWERS_POSTS = {"check", "export", "preview_scene", "find_posture", "check_reach", "plan_assembly", "plan_mate"}
OWN_ACCOUNT = {"change_password", "create_token", "revoke_token"}


@pytest.fixture(scope="module")
def operations():
    paths = create_app(None).openapi()["paths"]
    return {
        operation["operationId"]: operation | {"method": method, "path": path.removeprefix("/api/v1")}
        for path in paths
        for method, operation in paths[path].items()
    }


def ask(api, operation, headers):
    """Of things that do not exist and with no body, so that a request which is let in changes nothing."""
    path = re.sub(r"{\w+}", "0", operation["path"])
    return api.request(operation["method"], path, headers=headers | (UPGRADE if "x-websocket" in operation else {}))


def test_every_route_has_a_rule_and_is_in_the_openapi_document(operations):
    names = {route.name for router in routers() for route in router.routes}
    assert names == set(operations), "A route is missing from the OpenAPI document, or two have one name."
    assert names - set(rules.RULES) == set(), (
        "These routes have no role, so a server with users refuses them. Add each name to RULES in "
        "backend/snugfit/server/access/rules.py: WATCH to read, EDIT to change documents, OPERATE to move a robot."
    )
    assert set(rules.RULES) - names == set(), "These routes are gone. Take them out of RULES."
    for route in (route for router in routers() for route in router.routes):
        if rules.RULES[route.name].right == "simulate":
            assert route.dependencies in (MAY_START, MAY_STEER), f"{route.name} would let an author move a real robot."


def test_roles_are_those_of_the_manual(operations):
    def of(role):
        return {name for name, operation in operations.items() if role in operation.get("x-roles", ())}

    assert {name for name, operation in operations.items() if not operation["security"]} == PUBLIC
    assert {name for name in of("viewer") if operations[name]["method"] != "get"} <= VIEWERS_POSTS | OWN_ACCOUNT
    assert {operations[name]["path"] for name in of("worker")} == {"/workers/link"}
    assert of("viewer") < of("author") & of("operator")
    assert of("admin") == set(operations) - PUBLIC - of("worker")
    assert {"replace_skill", "delete_cell", "upload", "import_bundle"} <= of("author") - of("operator")
    assert {"arm_worker", "disarm_worker"} <= of("operator") - of("author")
    assert {"create_run", "stop_run"} <= of("author") - of("viewer")
    assert {"create_user", "change_user", "list_audit"} <= of("admin") - of("author") - of("operator")


def test_every_route_and_stream_refuses_a_missing_or_too_weak_role(api, bearer, refused, operations):
    assert {"stream_run", "link_worker"} <= {name for name in operations if "x-websocket" in operations[name]}
    for name, operation in operations.items():
        if name in PUBLIC:
            assert ask(api, operation, {}).status_code not in (401, 403, 500), name
            continue
        for stranger in ({}, {"Authorization": "Bearer guess"}):
            refused(ask(api, operation, stranger), 401)
        admitted = operation["x-roles"]
        for role in set(ROLES) - set(admitted):
            assert "needs the role" in refused(ask(api, operation, bearer[role]), 403)["detail"], (name, role)
        assert ask(api, operation, bearer[admitted[0]]).status_code not in (401, 403, 500), name


def test_route_without_a_rule_is_refused_even_to_an_admin(api, bearer, refused, monkeypatch):
    monkeypatch.delitem(rules.RULES, "list_runs")
    assert "rules.py" in refused(api.get("/runs", headers=bearer["admin"]), 403)["detail"]
