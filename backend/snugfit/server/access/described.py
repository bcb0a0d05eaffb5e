"""What the OpenAPI document says of access."""

from collections.abc import Iterable
from typing import Any

from fastapi import APIRouter
from fastapi.routing import APIWebSocketRoute

from snugfit.server.access.gate import COOKIE
from snugfit.server.access.rules import RULES
from snugfit.store.team.roles import roles_with

_SCHEMES = {
    "token": {"type": "http", "scheme": "bearer"},
    "session": {"type": "apiKey", "in": "cookie", "name": COOKIE},
}


def describe_access(document: dict[str, Any], prefix: str, routers: Iterable[APIRouter]) -> None:
    """Adds each websocket as a GET that answers 101, and to each route that is not public the `x-roles` it admits."""
    for route in (route for router in routers for route in router.routes if isinstance(route, APIWebSocketRoute)):
        names = route.param_convertors
        document["paths"].setdefault(prefix + route.path_format, {})["get"] = {
            "operationId": route.name,
            "x-websocket": True,
            "parameters": [{"name": n, "in": "path", "required": True, "schema": {"type": "string"}} for n in names],
            "responses": {"101": {"description": "A websocket."}},
        }
    document["components"]["securitySchemes"] = _SCHEMES
    for operation in (operation for path in document["paths"].values() for operation in path.values()):
        rule = RULES.get(operation["operationId"])
        if rule and rule.right is None:
            operation["security"] = []
        else:
            operation["security"] = [{scheme: []} for scheme in _SCHEMES]
            operation["x-roles"] = roles_with(rule.right) if rule and rule.right else []
