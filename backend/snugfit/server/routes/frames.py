"""What frames snap to, and how the parts of two frames fit."""

from functools import lru_cache
from pathlib import Path

from fastapi import APIRouter, Response
from pydantic import SkipValidation

from snugfit.documents.cell import Cell
from snugfit.documents.fields import Name
from snugfit.geometry.mechanism import PoseNumbers
from snugfit.geometry.meshes import mesh_from_stl
from snugfit.geometry.poses import numbers_from_pose
from snugfit.geometry.recognition import Kind, recognise
from snugfit.layout.mating import measure_mate
from snugfit.layout.sketch import sketch_cell
from snugfit.server.bodies import JsonBody, json_body
from snugfit.server.schemas import Answer, RequestBody
from snugfit.server.services import Provided
from snugfit.store.cad import mesh_file

router = APIRouter(tags=["geometry"])


class MeshFeature(Answer, frozen=True):
    kind: Kind
    pose: PoseNumbers
    """At a mouth, a shaft's end, or the middle of a face or edge. z is out of the part, x along the longest side."""
    size: tuple[float, float, float]
    """Along x, along y, and back along z."""
    round: bool
    through: bool
    """Whether a hole or shaft is open at its other end too. That end is a feature of its own."""
    triangles: list[int]
    """Its surface, as numbers of the mesh's triangles."""
    lines: list[int]
    """Its outline, as two vertex numbers for each line."""


class MeshFeatures(Answer, frozen=True):
    vertices: list[float]
    """Of the mended mesh: x, y and z of each, in metres."""
    triangles: list[int]
    """Three vertex numbers for each."""
    features: list[MeshFeature]


class MateRequest(RequestBody):
    cell: SkipValidation[Cell]
    moving: Name
    fixed: Name


class MeasuredMate(Answer, frozen=True):
    """The values of a cell's mate, in metres and radians."""

    depth: float
    clearance: float
    play: float
    symmetry: int
    spin_play: float
    stopped: bool
    """Whether something stops the part at that depth."""
    tool_in_the_way: bool
    """Whether the gripper meets the other part first."""
    turn: PoseNumbers
    """What the moving frame must be turned by, in its own axes, for these to hold."""


@lru_cache(maxsize=16)
def _features_of(stl: Path) -> str:
    """The file is named by its digest, so it never changes."""
    mesh, found = recognise(mesh_from_stl(stl.read_bytes()))
    features = [
        MeshFeature(
            kind=feature.kind,
            pose=numbers_from_pose(feature.X_DF),
            size=feature.size,
            round=feature.round,
            through=feature.through,
            triangles=feature.triangles.tolist(),
            lines=feature.lines.ravel().tolist(),
        )
        for feature in found
    ]
    vertices, triangles = mesh.vertices.round(7).ravel().tolist(), mesh.faces.ravel().tolist()
    return MeshFeatures(vertices=vertices, triangles=triangles, features=features).model_dump_json()


@router.get("/meshes/{digest}/features", response_model=MeshFeatures)
def get_features(services: Provided, digest: str) -> Response:
    """The holes, shafts, faces, edges and corners of the `mesh` of a shape in a scene."""
    return Response(_features_of(mesh_file(services.store.meshes, digest)), media_type="application/json")


@router.post("/plan/mate", openapi_extra=json_body(MateRequest))
def plan_mate(services: Provided, data: JsonBody) -> MeasuredMate:
    """How the part of the frame `moving` goes into that of `fixed`, in a cell that need not be saved."""
    asked = MateRequest.read(data)
    mating = measure_mate(sketch_cell(asked.cell, services.store.library), asked.moving, asked.fixed)
    return MeasuredMate(
        **vars(mating.seating), tool_in_the_way=mating.tool_in_the_way, turn=numbers_from_pose(mating.X_FT)
    )
