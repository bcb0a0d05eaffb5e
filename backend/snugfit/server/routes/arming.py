"""Arming a worker with a real robot, the checks before a run on it, and its way home."""

from fastapi import APIRouter
from starlette.concurrency import run_in_threadpool

from snugfit.server.bodies import JsonBody, json_body
from snugfit.server.clearance import clear
from snugfit.server.homing import compile_way_home
from snugfit.server.schemas import Clearance, HomeRequest, RealRobot
from snugfit.server.services import Provided
from snugfit.store.cad import add_meshes
from snugfit.store.errors import Conflict
from snugfit.store.runs import Run

router = APIRouter(prefix="/workers/{name}", tags=["workers"])


@router.post("/arm")
async def arm_worker(services: Provided, name: str) -> RealRobot:
    """Lets runs move the robot, until someone or a fault disarms it. Arming itself moves nothing."""
    hardware = services.workers.hardware(name)
    await hardware.set_armed(True)
    return hardware.describe()


@router.post("/disarm")
async def disarm_worker(services: Provided, name: str) -> RealRobot:
    """A run under way brakes at once, with no clean-up."""
    hardware = services.workers.hardware(name)
    await hardware.set_armed(False)
    return hardware.describe()


@router.get("/checks")
async def check_worker(services: Provided, name: str, task: str) -> Clearance:
    """What a deployment of the stored task to this worker would find. It moves nothing."""
    link = services.workers.connected(name)
    program = await run_in_threadpool(services.dispatcher.compile, task)
    return await run_in_threadpool(clear, services.store, link, program)


@router.post("/home", status_code=201, openapi_extra=json_body(HomeRequest))
async def home_worker(services: Provided, name: str, data: JsonBody) -> Run:
    """Takes the armed robot slowly to the cell's start posture, on a planned path. Stop it like any run."""
    store, hardware = services.store, services.workers.hardware(name)
    task = await run_in_threadpool(store.library.task, HomeRequest.read(data).task)
    services.workers.idle(name)
    if trouble := hardware.standing.trouble:
        raise Conflict(f"The worker '{name}' cannot move its robot. {trouble}")
    way = await run_in_threadpool(compile_way_home, task, store.library, hardware.rig, hardware.standing.joints)
    await run_in_threadpool(add_meshes, store.meshes, way.meshes)
    return await services.dispatcher.start(way.program, name, purpose="recovery")
