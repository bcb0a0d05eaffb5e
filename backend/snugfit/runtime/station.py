"""What every part of a run shares."""

from collections.abc import Sequence
from dataclasses import dataclass, field

from snugfit.control.controller import Controller
from snugfit.layout.model import Layout
from snugfit.robots.protocol import Robot
from snugfit.runtime.arm import Arm
from snugfit.runtime.debugger import Debugger
from snugfit.runtime.machines import Machines
from snugfit.runtime.prompts import Prompts
from snugfit.runtime.telemetry import Sink


@dataclass
class Station:
    layout: Layout
    robot: Robot
    controller: Controller
    arms: Sequence[Arm]
    machines: Machines
    prompts: Prompts
    debugger: Debugger
    sink: Sink
    now: float = 0.0
    clock: float = 0.0
    """The time of the actions, which the speed override slows."""
    entered: list[str] = field(default_factory=list)
    """The names of the states, as they were entered."""
