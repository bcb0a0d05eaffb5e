"""An author may start and steer runs, but only simulated ones. Each route with the right "simulate" asks here."""

from fastapi import Depends

from snugfit.server.access.gate import Calling
from snugfit.server.bodies import JsonBody
from snugfit.server.schemas import RunRequest
from snugfit.server.services import Provided
from snugfit.server.workers import OWN_WORKER


async def _of_new_run(services: Provided, caller: Calling, data: JsonBody) -> None:
    if "operate" not in caller.rights:
        worker = RunRequest.read(data).worker or OWN_WORKER
        if not services.workers.connected(worker).simulated:
            caller.require("operate")


def _of_run(services: Provided, caller: Calling, id: str) -> None:
    if "operate" not in caller.rights and not services.store.runs.get(id).simulated:
        caller.require("operate")


MAY_START, MAY_STEER = [Depends(_of_new_run)], [Depends(_of_run)]
