"""Arming a worker with a real robot, and the checks before a run on it."""

from fastapi import APIRouter
from starlette.concurrency import run_in_threadpool

from snugfit.server.clearance import clear
from snugfit.server.schemas import Clearance, RealRobot
from snugfit.server.services import Provided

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
