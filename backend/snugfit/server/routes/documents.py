"""Skills, cells, assemblies, tasks and robots: the same routes for each."""

import re
from typing import Annotated
from urllib.parse import quote

from fastapi import APIRouter, Depends, Header, Query, Request, Response

from snugfit.documents.source import KINDS
from snugfit.program.checks import check_together
from snugfit.server.bodies import JsonBody, json_body
from snugfit.server.routes.paging import DEFAULT_LIMIT, Limit, NameCursor, NumberCursor
from snugfit.server.schemas import Findings
from snugfit.server.services import Provided
from snugfit.store.documents import Summary
from snugfit.store.pages import Page
from snugfit.store.rows import Saved
from snugfit.store.uses import Use

router = APIRouter(tags=["documents"])

_COLLECTIONS = {"skill": "skills", "cell": "cells", "assembly": "assemblies", "task": "tasks", "robot": "robots"}


async def _expected(if_match: Annotated[str | None, Header(alias="If-Match")] = None) -> set[int] | None:
    """The versions that If-Match names; None if any will do."""
    if if_match is None or if_match == "*":
        return None
    tags = (re.fullmatch(r'"([0-9]{1,9})"', tag.strip()) for tag in if_match.split(","))
    return {int(tag[1]) for tag in tags if tag}


Expected = Annotated[set[int] | None, Depends(_expected)]


def _answer(saved: Saved, status: int = 200, **headers: str) -> Response:
    return Response(saved.content, status, {"ETag": f'"{saved.version}"', **headers}, "application/json")


def _add_routes(kind: str, plural: str) -> None:
    model, every, one = KINDS[kind], f"/{plural}", f"/{plural}/{{name}}"

    @router.get(every, name=f"list_{plural}")
    def list_all(services: Provided, limit: Limit = DEFAULT_LIMIT, cursor: NameCursor = None) -> Page[Summary]:
        return services.store.documents.page(kind, limit, cursor)

    @router.post(every, name=f"create_{kind}", status_code=201, response_model=model, openapi_extra=json_body(model))
    def create(services: Provided, data: JsonBody, request: Request) -> Response:
        saved = services.store.documents.create(kind, data)
        return _answer(saved, 201, Location=f"{request.url.path}/{quote(saved.name)}")

    @router.get(one, name=f"get_{kind}", response_model=model)
    def get(services: Provided, name: str) -> Response:
        return _answer(services.store.documents.get(kind, name))

    @router.put(one, name=f"replace_{kind}", response_model=model, openapi_extra=json_body(model))
    def replace(services: Provided, name: str, data: JsonBody, expected: Expected) -> Response:
        return _answer(services.store.documents.replace(kind, name, data, expected))

    @router.delete(one, name=f"delete_{kind}", status_code=204, response_class=Response)
    def delete(services: Provided, name: str, expected: Expected) -> None:
        services.store.documents.delete(kind, name, expected)

    @router.post(f"{one}/rename", name=f"rename_{kind}", response_model=model)
    def rename(
        services: Provided, name: str, to: Annotated[str, Query(max_length=200)], expected: Expected
    ) -> Response:
        """Every document that names it follows, in all its versions."""
        return _answer(services.store.documents.rename(kind, name, to, expected))

    @router.get(f"{one}/uses", name=f"list_{kind}_uses")
    def list_uses(services: Provided, name: str, limit: Limit = DEFAULT_LIMIT, cursor: NameCursor = None) -> Page[Use]:
        return services.store.documents.uses(kind, name, limit, cursor)

    @router.get(f"{one}/versions", name=f"list_{kind}_versions")
    def list_versions(
        services: Provided, name: str, before: NumberCursor, limit: Limit = DEFAULT_LIMIT
    ) -> Page[Summary]:
        return services.store.documents.versions(kind, name, limit, before)

    @router.get(f"{one}/versions/{{version}}", name=f"get_{kind}_version", response_model=model)
    def get_version(services: Provided, name: str, version: int) -> Response:
        return _answer(services.store.documents.get(kind, name, version))


for _kind, _plural in _COLLECTIONS.items():
    _add_routes(_kind, _plural)


@router.post("/check", openapi_extra=json_body(*(KINDS[kind] for kind in _COLLECTIONS), or_list=True))
def check(services: Provided, data: JsonBody) -> Findings:
    """All that is wrong with a document, against the stored ones; or with a list of them, against each other too."""
    return Findings(problems=check_together(data if isinstance(data, list) else [data], services.store.library))
