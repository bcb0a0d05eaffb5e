"""CAD files in; scenes and meshes out."""

from typing import Annotated

from fastapi import APIRouter, Query, Response
from fastapi.responses import FileResponse

from snugfit.documents.cell import Cell
from snugfit.layout.scene import Scene
from snugfit.server.bodies import BINARY, FILE_BODY, CadBody, JsonBody, json_body
from snugfit.server.scenes import draft_scene, task_scene
from snugfit.server.services import Provided
from snugfit.server.uploads import Upload, receive_upload
from snugfit.store.cad import mesh_file

router = APIRouter(tags=["geometry"])


@router.post("/uploads", status_code=201, openapi_extra=FILE_BODY)
def upload(services: Provided, filename: Annotated[str, Query(max_length=255)], content: CadBody) -> Upload:
    """Keeps a CAD file. The suffix of `filename` gives its format."""
    return receive_upload(services.store.uploads, filename, content)


@router.get("/tasks/{name}/scene")
def get_task_scene(services: Provided, name: str) -> Scene:
    return task_scene(services.store, name)


@router.post("/scene", openapi_extra=json_body(Cell))
def preview_scene(services: Provided, data: JsonBody) -> Scene:
    """The scene of a cell that need not be saved. What places nothing, such as a mate or a mass, may be wrong."""
    return draft_scene(services.store, data)


@router.get("/meshes/{digest}", response_class=Response, responses={200: {"content": {"model/stl": BINARY}}})
def get_mesh(services: Provided, digest: str) -> Response:
    """The `mesh` of a shape in a scene, as binary STL in metres."""
    headers = {"Cache-Control": "private, max-age=31536000, immutable"}
    return FileResponse(mesh_file(services.store.meshes, digest), media_type="model/stl", headers=headers)
