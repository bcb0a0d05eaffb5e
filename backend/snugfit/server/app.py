"""The web application: routes, guard, errors and UI, put together."""

from importlib.metadata import version
from pathlib import Path
from typing import Any

from fastapi import Depends, FastAPI
from pydantic import TypeAdapter

from snugfit.runtime.telemetry import Message
from snugfit.server.access.described import describe_access
from snugfit.server.access.gate import Gate, admit
from snugfit.server.access.site import Site
from snugfit.server.access.visits import Visits
from snugfit.server.bodies import BODY_MODELS
from snugfit.server.guard import Guard
from snugfit.server.problems import MEDIA_TYPE, ProblemDetails, answer_errors_with_problems
from snugfit.server.routes import routers
from snugfit.server.services import Services
from snugfit.server.ui import BUILT_UI, SinglePage

PREFIX = "/api/v1"

_REFERENCE = "#/components/schemas/{model}"
_ANY_ERROR = {
    "description": "An error.",
    "content": {MEDIA_TYPE: {"schema": {"$ref": _REFERENCE.format(model="ProblemDetails")}}},
}


class _Api(FastAPI):
    def openapi(self) -> dict[str, Any]:
        """With the models that FastAPI cannot see in the routes' signatures, the streams, and who may use each."""
        document = super().openapi()
        schemas = document["components"]["schemas"]
        unseen: dict[str, Any] = {"Message": Message, "ProblemDetails": ProblemDetails, **BODY_MODELS}
        for name, model in unseen.items():
            schema = TypeAdapter(model).json_schema(ref_template=_REFERENCE)
            for key, definition in (schema.pop("$defs", {}) | {name: schema}).items():
                schemas.setdefault(key, definition)
        describe_access(document, PREFIX, routers())
        return document


def create_app(services: Services | None, ui: Path = BUILT_UI, site: Site | None = None) -> FastAPI:
    """Without services it can only describe itself."""
    app = _Api(
        title="Snugfit",
        version=version("snugfit"),
        openapi_url=f"{PREFIX}/openapi.json",
        docs_url=None,
        redoc_url=None,
        redirect_slashes=False,
        separate_input_output_schemas=False,
        generate_unique_id_function=lambda route: route.name,
    )
    site = site or Site()
    app.state.services = services
    app.state.gate = services and Gate(services.store.team, site)
    for router in routers():
        app.include_router(router, prefix=PREFIX, dependencies=[Depends(admit)], responses={"default": _ANY_ERROR})
    app.router.default = SinglePage(ui)
    app.add_middleware(Visits, prefix=PREFIX)
    app.add_middleware(Guard, site=site)
    answer_errors_with_problems(app)
    return app
