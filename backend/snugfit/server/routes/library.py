"""Searching the library, and whole tasks as bundles."""

from typing import Annotated, Literal
from urllib.parse import quote

from fastapi import APIRouter, Query, Response

from snugfit.documents.bundle import SUFFIX, pack, unpack
from snugfit.server.bodies import BINARY, FILE_BODY, BundleBody
from snugfit.server.routes.paging import DEFAULT_LIMIT, Limit, NameCursor
from snugfit.server.services import Provided
from snugfit.store import bundles
from snugfit.store.catalogue import Entry, Origin, Wanted
from snugfit.store.pages import Page

router = APIRouter(tags=["library"])

_ZIP = "application/zip"


@router.get("/library")
def search_library(
    services: Provided,
    search: Annotated[str, Query(max_length=500)] = "",
    kind: Literal["skill", "task", "cell", "assembly", "robot"] | None = None,
    activity: str | None = None,
    origin: Origin | None = None,
    limit: Limit = DEFAULT_LIMIT,
    cursor: NameCursor = None,
) -> Page[Entry]:
    """The documents that have every word of `search` in their names and descriptions, by kind and name."""
    return services.store.documents.search(Wanted(search, kind, activity, origin), limit, cursor)


@router.get("/tasks/{name}/bundle", response_class=Response, responses={200: {"content": {_ZIP: BINARY}}})
def export_bundle(services: Provided, name: str) -> Response:
    """The task with its cell, robot, meshes and skills, as one file."""
    content = pack(bundles.export_bundle(services.store, name))
    return Response(content, 200, {"Content-Disposition": f"attachment; filename*=UTF-8''{quote(name)}{SUFFIX}"}, _ZIP)


@router.post("/bundles", openapi_extra=FILE_BODY)
def import_bundle(
    services: Provided,
    content: BundleBody,
    on_clash: bundles.OnClash = "refuse",
    dry_run: bool = False,
    filename: Annotated[str, Query(max_length=255)] = "bundle",
) -> bundles.Arrivals:
    """Stores all that is in a bundle, or nothing. `filename` names it in errors."""
    return bundles.import_bundle(services.store, unpack(content, filename), on_clash, dry_run=dry_run)
