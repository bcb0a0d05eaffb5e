"""Graphs and mates that are proposed from geometry. None of these stores anything."""

from fastapi import APIRouter
from fastapi.responses import JSONResponse
from pydantic import SkipValidation, StrictBool

from snugfit.documents.assembly import Assembly
from snugfit.documents.cell import Cell, MeshUnits
from snugfit.documents.fields import Distance, Name, Turn
from snugfit.documents.terms import constant
from snugfit.planning.joining import Method, join_parts
from snugfit.planning.proposal.report import Proposal
from snugfit.server.bodies import JsonBody, json_body
from snugfit.server.products import propose_upload
from snugfit.server.schemas import Answer, RequestBody
from snugfit.server.services import Provided

router = APIRouter(tags=["cells"])


class FromCadRequest(RequestBody):
    name: Name
    """For the cell and the assembly."""
    mesh: str
    """The name that the upload of a file of several parts returned."""
    units: MeshUnits | None = None
    base: str | None = None
    """The part that is mounted. By default the one onto which the most parts come from above."""
    robot: Name = "ur5e"
    position_error: Distance = "3 mm"
    """How far off the base may be."""
    angle_error: Turn = "2 deg"


class FromCad(Answer, frozen=True):
    proposal: Proposal
    cell: Cell
    """With every part that is a solid."""
    assembly: Assembly
    """It has no operations if the robot can do no step."""


class JoinRequest(RequestBody):
    cell: SkipValidation[Cell]
    moving: Name
    """A part."""
    fixed: Name
    temporary: StrictBool = False


class JoinedCell(Answer, frozen=True):
    cell: Cell
    """With the mate and its two frames. The moving part is loose, unless it is held."""
    mate: Name
    method: Method
    """Whether the parts were drawn as assembled, or a shaft was matched to a hole."""


@router.post("/plan/from-cad", response_model=FromCad, openapi_extra=json_body(FromCadRequest))
def plan_from_cad(services: Provided, data: JsonBody) -> JSONResponse:
    """What `snugfit new --assembly` finds in a CAD file, and the cell and the assembly that it writes."""
    asked = FromCadRequest.read(data)
    errors = constant(asked.position_error), constant(asked.angle_error)
    found = propose_upload(services.store, asked.name, asked.mesh, asked.units, asked.base, asked.robot, errors)
    return JSONResponse(
        {"proposal": found.proposal.model_dump(mode="json"), "cell": found.cell, "assembly": found.assembly}
    )


@router.post("/plan/join", response_model=JoinedCell, openapi_extra=json_body(JoinRequest))
def plan_join(services: Provided, data: JsonBody) -> JSONResponse:
    """The cell with a mate between two of its parts, found from their shapes."""
    asked = JoinRequest.read(data)
    return JSONResponse(
        vars(join_parts(asked.cell, asked.moving, asked.fixed, services.store.library, asked.temporary))
    )
