"""Deploying, answering, stopping and watching runs."""

from fastapi import APIRouter, Request, Response, WebSocket
from fastapi.responses import FileResponse

from snugfit.layout.scene import Scene
from snugfit.runtime.telemetry import PromptClosed, PromptShown
from snugfit.server.bodies import BINARY, JsonBody, json_body
from snugfit.server.routes.paging import DEFAULT_LIMIT, Limit, NumberCursor
from snugfit.server.schemas import PromptAnswer, RunRequest
from snugfit.server.services import Provided
from snugfit.server.viewers import show
from snugfit.store.pages import Page
from snugfit.store.runs import Run

router = APIRouter(prefix="/runs", tags=["runs"])

_MCAP = "application/octet-stream"


@router.post("", status_code=201, openapi_extra=json_body(RunRequest))
async def create_run(services: Provided, data: JsonBody, request: Request, response: Response) -> Run:
    """Compiles the stored task and deploys it."""
    run = await services.dispatcher.deploy(RunRequest.read(data))
    response.headers["Location"] = f"{request.url.path}/{run.id}"
    return run


@router.get("")
def list_runs(
    services: Provided, before: NumberCursor, task: str | None = None, limit: Limit = DEFAULT_LIMIT
) -> Page[Run]:
    """Newest first."""
    return services.store.runs.page(task, limit, before)


@router.get("/{id}")
def get_run(services: Provided, id: str) -> Run:
    return services.store.runs.get(id)


@router.post("/{id}/stop")
async def stop_run(services: Provided, id: str) -> Run:
    """Answers at once. The outcome is set after the clean-up, which a second request cuts short."""
    return await services.dispatcher.stop(id)


@router.get("/{id}/prompts")
async def list_prompts(services: Provided, id: str) -> Page[PromptShown]:
    """The questions that wait for the operator: at most one for each arm."""
    return Page(items=await services.dispatcher.prompts(id), next=None)


@router.post("/{id}/prompts/{number}/answer", openapi_extra=json_body(PromptAnswer))
async def answer_prompt(services: Provided, id: str, number: int, data: JsonBody) -> PromptClosed:
    """Answers when the run has taken the choice."""
    return await services.dispatcher.answer(id, number, PromptAnswer.read(data).choice)


@router.get("/{id}/scene")
def get_run_scene(services: Provided, id: str) -> Scene:
    return services.store.runs.scene(id)


@router.get("/{id}/recording", response_class=Response, responses={200: {"content": {_MCAP: BINARY}}})
def get_run_recording(services: Provided, id: str) -> Response:
    """The MCAP file of a run that has ended."""
    return FileResponse(services.store.runs.recording(id), media_type=_MCAP, filename=f"run-{id}.mcap")


@router.websocket("/{id}/stream")
async def stream_run(services: Provided, id: str, socket: WebSocket) -> None:
    await show(socket, await services.dispatcher.messages(id))
