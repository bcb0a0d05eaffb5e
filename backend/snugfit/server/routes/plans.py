"""Plans an assembly that need not be saved. It stores nothing."""

from fastapi import APIRouter
from fastapi.responses import JSONResponse
from pydantic import SkipValidation

from snugfit.documents.assembly import Assembly
from snugfit.documents.cell import Cell
from snugfit.errors import SnugfitError
from snugfit.planning.explanation import Plan
from snugfit.server.bodies import JsonBody, json_body
from snugfit.server.schemas import RequestBody
from snugfit.server.services import Provided

router = APIRouter(tags=["assemblies"])


class AssemblyPlanRequest(RequestBody):
    assembly: SkipValidation[Assembly]
    cell: SkipValidation[Cell | None] = None
    """By default the stored one that the assembly names."""


@router.post("/plan/assembly", response_model=Plan, openapi_extra=json_body(AssemblyPlanRequest))
def plan_assembly(services: Provided, data: JsonBody) -> JSONResponse:
    """What `snugfit plan` gives: the task, why each skill was chosen, and a timeline."""
    AssemblyPlanRequest.read(data)
    raise SnugfitError("This version cannot plan an assembly. Write its task.")
