"""Plans an assembly that need not be saved. It stores nothing."""

from typing import cast

from fastapi import APIRouter
from fastapi.responses import JSONResponse
from pydantic import SkipValidation

from snugfit.documents.assembly import Assembly
from snugfit.documents.cell import Cell
from snugfit.documents.library import D
from snugfit.documents.source import Source, validate
from snugfit.planning.explanation import Plan
from snugfit.server.bodies import JsonBody, json_body
from snugfit.server.schemas import RequestBody
from snugfit.server.services import Provided
from snugfit.studies.proving import checked_plan

router = APIRouter(tags=["assemblies"])


class AssemblyPlanRequest(RequestBody):
    assembly: SkipValidation[Assembly]
    cell: SkipValidation[Cell | None] = None
    """By default the stored one that the assembly names."""


@router.post("/plan/assembly", response_model=Plan, openapi_extra=json_body(AssemblyPlanRequest))
def plan_assembly(services: Provided, data: JsonBody) -> JSONResponse:
    """What `snugfit plan` gives: the task, why each skill was chosen, and a timeline."""
    asked = AssemblyPlanRequest.read(data)
    cell = None if asked.cell is None else _document(asked.cell, Cell)
    return JSONResponse(checked_plan(_document(asked.assembly, Assembly), services.store.library, cell).as_written())


def _document(data: object, model: type[D]) -> Source[D]:
    source, kind = validate(data), model.__name__.lower()
    if not isinstance(source.document, model):
        raise source.error(("kind",), f"This is a {source.document.kind}. Give the {kind} as '{kind}'.")
    return cast(Source[D], source)
