"""Every error, as an RFC 9457 problem document."""

import logging
from collections.abc import Mapping, Sequence
from http import HTTPStatus
from typing import Any

from fastapi import FastAPI
from fastapi.exceptions import RequestValidationError
from pydantic import BaseModel
from sqlalchemy.exc import OperationalError
from starlette.exceptions import HTTPException
from starlette.requests import HTTPConnection
from starlette.responses import Response
from starlette.routing import Match

from snugfit.documents.problems import DocumentError, Problem, field_name
from snugfit.errors import SnugfitError
from snugfit.store.errors import Conflict, NotFound, Stale

MEDIA_TYPE = "application/problem+json"

_log = logging.getLogger(__name__)


class Unavailable(SnugfitError):
    """The request is sound, and may work in a moment."""


_STATUS: dict[type[SnugfitError], int] = {NotFound: 404, Conflict: 409, Stale: 412, Unavailable: 503}


class ProblemDetails(BaseModel, frozen=True, use_attribute_docstrings=True):
    """An error, after RFC 9457."""

    type: str
    title: str
    status: int
    detail: str
    """What is wrong, and what would be right."""
    problems: list[Problem]
    """The fields at fault, if the error is about any."""


def problem_response(
    status: int, detail: str, problems: Sequence[Problem] = (), headers: Mapping[str, str] | None = None
) -> Response:
    title = HTTPStatus(status).phrase
    body = ProblemDetails(type="about:blank", title=title, status=status, detail=detail, problems=list(problems))
    return Response(body.model_dump_json(), status, headers, MEDIA_TYPE)


def answer_errors_with_problems(app: FastAPI) -> None:
    for kind in (SnugfitError, RequestValidationError, HTTPException, OperationalError, Exception):
        app.add_exception_handler(kind, _answer)


async def _answer(connection: HTTPConnection, error: Exception) -> Response:
    match error:
        case DocumentError():
            return problem_response(422, str(error), error.problems)
        case SnugfitError():
            return problem_response(_STATUS.get(type(error), 422), str(error))
        case OperationalError():
            _log.error("The database failed: %s", error.orig, extra={"event": "database_failed"})
            return problem_response(503, "The database cannot be used just now. The server's log has the cause.")
        case RequestValidationError():
            problems = [request_problem(found, found["loc"][1:]) for found in error.errors()]
            return await _answer(connection, DocumentError(problems))
        case HTTPException(status_code=405):
            allowed = ", ".join(_methods(connection)) or "GET"
            detail = f"{connection.url.path} does not take {connection.scope['method']}. Use {allowed}."
            return problem_response(405, detail, headers={"Allow": allowed})
        case HTTPException():
            return problem_response(error.status_code, error.detail, headers=error.headers)
    return problem_response(500, "The server failed at this request. Its log has the cause.")


def _methods(connection: HTTPConnection) -> list[str]:
    """Those of every route at this path. The router itself names only the first one's."""
    return [
        method
        for method in ("GET", "POST", "PUT", "DELETE")
        if any(
            route.matches({**connection.scope, "method": method})[0] is Match.FULL for route in connection.app.routes
        )
    ]


def request_problem(found: Mapping[str, Any], at: Sequence[str | int]) -> Problem:
    """One of pydantic's findings about a parameter, or about a body that is not a document."""
    path = (*at, *found.get("ctx", {}).get("at", ()))
    wording = {
        "missing": "This is missing. Add it.",
        "model_type": "Expected a JSON object, with keys and values.",
        "string_pattern_mismatch": "This is not a cursor. Give the 'next' of the page before.",
        "refused": found["msg"],
    }
    message = wording.get(found["type"], found["msg"].replace("Input should", "This should") + ".")
    return Problem(message=message, path=path, field=field_name(path))
