"""Deploying, steering, stopping, watching and replaying runs."""

import math
from typing import Annotated, Literal

from fastapi import APIRouter, Query, Request, Response, WebSocket
from fastapi.responses import FileResponse, StreamingResponse
from starlette.concurrency import run_in_threadpool

from snugfit.layout.scene import Scene
from snugfit.runtime.recording import recorded_messages
from snugfit.runtime.spreadsheet import csv_chunks
from snugfit.runtime.telemetry import PromptClosed, PromptShown, Samples
from snugfit.server.access.simulation import MAY_START, MAY_STEER
from snugfit.server.bodies import BINARY, JsonBody, json_body
from snugfit.server.routes.paging import DEFAULT_LIMIT, Limit, NumberCursor
from snugfit.server.schemas import PaceRequest, PromptAnswer, RunRequest
from snugfit.server.services import Provided
from snugfit.server.viewers import show
from snugfit.store.pages import Page
from snugfit.store.runs import Run
from snugfit.store.tape import Traces

router = APIRouter(prefix="/runs", tags=["runs"])

_MCAP, _CSV = "application/octet-stream", "text/csv"

Time = Annotated[float, Query(ge=0, allow_inf_nan=False, description="Seconds since the run began.")]


@router.post("", status_code=201, dependencies=MAY_START, openapi_extra=json_body(RunRequest))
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


@router.post("/{id}/stop", dependencies=MAY_STEER)
async def stop_run(services: Provided, id: str) -> Run:
    """Answers at once. The outcome is set after the clean-up, which a second request cuts short."""
    return await services.dispatcher.stop(id)


@router.post("/{id}/pace", status_code=204, dependencies=MAY_STEER, openapi_extra=json_body(PaceRequest))
async def pace_run(services: Provided, id: str, data: JsonBody) -> None:
    """Pauses, resumes, steps or slows a run, or replaces its breakpoints. It answers with a `pace` message."""
    await services.dispatcher.steer(id, PaceRequest.read(data))


@router.get("/{id}/prompts")
async def list_prompts(services: Provided, id: str) -> Page[PromptShown]:
    """The questions that wait for the operator: at most one for each arm."""
    return Page(items=await services.dispatcher.prompts(id), next=None)


@router.post("/{id}/prompts/{number}/answer", dependencies=MAY_STEER, openapi_extra=json_body(PromptAnswer))
async def answer_prompt(services: Provided, id: str, number: int, data: JsonBody) -> PromptClosed:
    """Answers when the run has taken the choice."""
    return await services.dispatcher.answer(id, number, PromptAnswer.read(data).choice)


@router.get("/{id}/scene")
def get_run_scene(services: Provided, id: str) -> Scene:
    return services.store.runs.scene(id)


@router.get("/{id}/traces")
async def get_run_traces(
    services: Provided,
    id: str,
    start: Time = 0,
    end: Annotated[float | None, Query(ge=0, allow_inf_nan=False)] = None,
    spans: Annotated[int, Query(ge=1, le=2000)] = 1000,
) -> Traces:
    """Each arm's wrench and pose over a stretch of time, thinned for a plot that is `spans` pixels wide."""
    tape = (await services.dispatcher.feed(id)).tape
    return await run_in_threadpool(tape.traces, start, math.inf if end is None else end, spans)


@router.get("/{id}/samples")
async def list_samples(
    services: Provided, id: str, cursor: NumberCursor, start: Time = 0, limit: Limit = DEFAULT_LIMIT
) -> Page[Samples]:
    """The stream's `samples` messages, from the one that reaches `start`."""
    tape = (await services.dispatcher.feed(id)).tape
    wanted = range(tape.index_at(start) if cursor is None else cursor, len(tape))
    items = await run_in_threadpool(lambda: [tape.samples(index) for index in wanted[:limit]])
    return Page(items=items, next=str(wanted[limit]) if len(wanted) > limit else None)


@router.get("/{id}/recording", response_class=Response, responses={200: {"content": {_MCAP: BINARY, _CSV: {}}}})
def get_run_recording(services: Provided, id: str, to: Literal["mcap", "csv"] = "mcap") -> Response:
    """The recording of a run that has ended."""
    path, name = services.store.runs.recording(id), f"run-{id}.{to}"
    if to == "mcap":
        return FileResponse(path, media_type=_MCAP, filename=name)
    headers = {"Content-Disposition": f'attachment; filename="{name}"'}
    return StreamingResponse(csv_chunks(recorded_messages(path)), media_type=_CSV, headers=headers)


@router.websocket("/{id}/stream")
async def stream_run(services: Provided, id: str, socket: WebSocket, past: Literal["all", "events"] = "all") -> None:
    await show(socket, (await services.dispatcher.feed(id)).follow(past_samples=past == "all"))
