"""Skills and tasks to and from other notations. Nothing here is stored."""

from typing import Annotated, Literal

from fastapi import APIRouter, Query, Response
from fastapi.responses import JSONResponse, PlainTextResponse

from snugfit.documents.exchange import import_text
from snugfit.documents.pins import foreign_pins
from snugfit.documents.skill import Skill
from snugfit.documents.source import Source, validate
from snugfit.documents.task import Task
from snugfit.program.export import export_document
from snugfit.server.bodies import FILE_BODY, JsonBody, TextBody, json_body
from snugfit.server.schemas import Import
from snugfit.server.services import Provided

router = APIRouter(tags=["exchange"])


@router.post("/export", response_class=PlainTextResponse, openapi_extra=json_body(Skill, Task))
def export(services: Provided, to: Literal["python", "scxml", "mermaid", "line"], data: JsonBody) -> str:
    """A skill or task that need not be saved, with the stored documents that it uses."""
    return export_document(validate(data), services.store.library, to)


@router.post("/import", name="import", response_model=Import, openapi_extra=FILE_BODY)
def read_import(
    services: Provided, text: TextBody, filename: Annotated[str, Query(max_length=255)] = "imported"
) -> Response:
    """The documents in Stolt's skill XML, SCXML or the one-line notation. `filename` names a skill that has no name."""
    imported = import_text(text, filename)
    document, warnings = imported.document.as_written(), list(imported.warnings)
    if isinstance(imported.document, Task) and foreign_pins(imported.document, imported.skills, services.store.library):
        del document["pins"]
        message = "The skills in the file are not those that its pins stand for here, so the task is unpinned."
        warnings.append(Source(imported.document).problem(("pins",), message, "warning"))
    return JSONResponse(
        {
            "document": document,
            "skills": [skill.as_written() for skill in imported.skills],
            "warnings": [warning.model_dump(mode="json") for warning in warnings],
        }
    )
