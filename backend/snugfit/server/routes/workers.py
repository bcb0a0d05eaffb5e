"""Workers, and the readiness that depends on them."""

from fastapi import APIRouter, Request, WebSocket

from snugfit.server.routes.paging import DEFAULT_LIMIT, Limit, NameCursor
from snugfit.server.schemas import Health, Worker
from snugfit.server.services import Provided
from snugfit.server.workers import OWN_WORKER
from snugfit.store.pages import Page

router = APIRouter(tags=["workers"])


@router.get("/health")
async def get_health(services: Provided, request: Request) -> Health:
    """503 until the server's own simulated worker has connected."""
    services.workers.connected(OWN_WORKER)
    return Health(ready=True, version=request.app.version)


@router.get("/workers")
async def list_workers(services: Provided, limit: Limit = DEFAULT_LIMIT, cursor: NameCursor = None) -> Page[Worker]:
    return services.workers.page(limit, cursor)


@router.websocket("/workers/link")
async def link_worker(services: Provided, socket: WebSocket) -> None:
    await services.workers.attend(socket)
