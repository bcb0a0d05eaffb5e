"""The arm and its cell behind a double, stepped at the controller's own rate."""

import numpy as np

from snugfit.control.goals import Command
from snugfit.errors import RobotFault
from snugfit.robots.simulator.simulator import Simulator


class Plant:
    """``wiring`` has the keys of a driver's settings, and says what each pin is really connected to."""

    def __init__(self, layout, period, wiring, seed):
        # The only delay is that of the protocol.
        self.layout = layout.model_copy(update={"period": period, "delay": 0.0})
        self.period, self._wiring = period, wiring
        self.simulator = Simulator(self.layout, seed)
        self.simulator.activate()
        self.world = self.simulator._world
        self.target, self.speed = np.array(layout.start), np.zeros(len(layout.start))
        self.time, self.outputs, self.raised = 0.0, 0, 0
        self.stopped = False
        """By its own protection."""
        self.log = []
        self._load = None

    @property
    def reading(self):
        return self.simulator.read()

    @property
    def inputs(self):
        wired = self._wiring.get("inputs", {})
        return self.raised | sum(1 << wired[name] for name, value in self.reading.inputs.items() if value)

    def step(self, speed):
        self.speed = 0 * speed if self.stopped else speed
        self.target = self.target + self.period * self.speed
        self._push()
        try:
            self.simulator.write(Command(self.target, self.speed))
        except RobotFault:
            self.stopped = True
        self.time += self.period
        force = self.simulator.contact_forces(0).mean(axis=0) if self.layout.parts else np.zeros(3)
        self.log.append((self.time, self.target, self.reading.q, force))

    def switch(self, pin, value):
        self.outputs = self.outputs & ~(1 << pin) | value << pin
        for name in self.layout.outputs:
            if self._wiring["outputs"][name] == pin:
                self.simulator.set_output(name, value)
        names = [arm.name for arm in self.layout.arms]
        for valve in self._wiring.get("grippers", []):
            if pin == valve["close"]:
                self.simulator.grip(names.index(valve.get("arm", names[0])), 0.0 if value else np.inf)

    def load(self, wrench_W, p_W, part=None):
        """From now on this wrench, about this point, acts on the first tool or on a part."""
        body = self.world.model.body("tool0" if part is None else f"part{part}").id
        self._load = body, np.array(wrench_W[:3]), np.array(wrench_W[3:]), np.array(p_W)

    def _push(self):
        if self._load:
            body, force, torque, p_W = self._load
            data = self.world.data
            data.xfrc_applied[body] = *force, *(torque + np.cross(p_W - data.xipos[body], force))

    def axes(self, link):
        """Of a link, in the world."""
        return self.world.data.body(f"link{link}").xmat.reshape(3, 3)
