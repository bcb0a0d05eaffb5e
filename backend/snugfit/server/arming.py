"""The server's end of a worker with a real robot. The worker decides whether it is armed; this only asks and knows."""

import asyncio
from collections.abc import Callable
from contextlib import suppress

from snugfit.runtime.preflight import check_posture
from snugfit.runtime.rig import Rig, Standing
from snugfit.runtime.worker.wire import PATIENCE, PULSE, Arming, Order, Pulse
from snugfit.server.problems import Unavailable
from snugfit.server.schemas import RealRobot
from snugfit.store.errors import Conflict


class Hardware:
    def __init__(self, name: str, rig: Rig, give: Callable[[Order], None]) -> None:
        self._name, self._give, self.rig = name, give, rig
        self.standing = Standing()
        self._asked = 0
        self._news = asyncio.Event()

    def note(self, standing: Standing) -> None:
        self.standing = standing
        self._news.set()

    async def pulse(self) -> None:
        """For as long as the link lasts. A worker that misses these stops its robot."""
        while True:
            self._give(Pulse())
            await asyncio.sleep(PULSE)

    async def set_armed(self, armed: bool) -> None:
        """Returns once the worker has done it."""
        self._asked = number = self._asked + 1
        self._give(Arming(armed=armed, number=number))
        with suppress(TimeoutError):
            async with asyncio.timeout(PATIENCE):
                while self.standing.answers < number:
                    self._news.clear()
                    await self._news.wait()
        if self.standing.answers < number:
            # It must not be armed later, when nobody expects it.
            self._give(Arming(armed=False, number=number))
            raise Unavailable(f"The worker '{self._name}' does not answer. Check it, and use the robot's own stop.")
        if armed and not self.standing.armed:
            why = self.standing.trouble or self.standing.reason
            raise Conflict(f"The worker '{self._name}' cannot be armed. {why}")

    def describe(self) -> RealRobot:
        rig, standing = self.rig, self.standing
        return RealRobot(
            driver=rig.driver,
            model=rig.layout.robot,
            cell=rig.layout.cell,
            limits=rig.limits,
            armed=standing.armed,
            disarmed_because=None if standing.armed else standing.reason,
            trouble=standing.trouble,
            at_home=not standing.trouble and check_posture(rig, standing).verdict == "passed",
        )
