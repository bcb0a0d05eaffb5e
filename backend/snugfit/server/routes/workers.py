"""Workers, and the readiness that depends on them."""

import asyncio

from fastapi import APIRouter, Request, WebSocket

from snugfit.server.access.gate import Calling
from snugfit.server.problems import Unavailable
from snugfit.server.routes.paging import DEFAULT_LIMIT, Limit, NameCursor
from snugfit.server.schemas import Health, Worker
from snugfit.server.services import Provided
from snugfit.server.workers import OWN_WORKER
from snugfit.store.pages import Page

router = APIRouter(tags=["workers"])


@router.get("/health")
async def get_health(services: Provided, request: Request) -> Health:
    """503 until the server's own simulated worker has connected, and while the database does not answer."""
    services.workers.connected(OWN_WORKER)
    await asyncio.to_thread(services.store.documents.names, "robot")
    return Health(ready=True, version=request.app.version)


@router.get("/health/workers/{name}")
async def get_worker_health(services: Provided, name: str, request: Request) -> Health:
    """503 unless this worker is connected. It needs no sign-in, and so says no more."""
    if name not in services.workers:
        raise Unavailable(f"No worker called '{name}' is connected. See its log.")
    return Health(ready=True, version=request.app.version)


@router.get("/workers")
async def list_workers(services: Provided, limit: Limit = DEFAULT_LIMIT, cursor: NameCursor = None) -> Page[Worker]:
    return services.workers.page(limit, cursor)


@router.websocket("/workers/link")
async def link_worker(services: Provided, caller: Calling, socket: WebSocket) -> None:
    await services.workers.attend(socket, caller.worker)
