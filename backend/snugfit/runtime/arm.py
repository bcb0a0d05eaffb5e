"""One arm at run time: the goal that it follows, and what it senses in that goal's frame."""

import math

from snugfit.control.chain import Chain
from snugfit.control.controller import Controller
from snugfit.control.goals import Attachment, AxisGoal, Goal
from snugfit.documents.motion import AXES, WRENCH
from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.mechanism import IDENTITY
from snugfit.geometry.poses import pose_from_numbers, vector_from_rotation
from snugfit.layout.model import Anchor, Layout
from snugfit.program.laws import ANGULAR, LINEAR
from snugfit.program.signals import VELOCITY
from snugfit.sensing.reading import Reading
from snugfit.sensing.wrist import WristSource

_BRAKE = tuple(AxisGoal("velocity", 0.0, kind.move_speed, kind.prompt) for kind in (LINEAR,) * 3 + (ANGULAR,) * 3)


class Arm:
    """``signals`` holds the measured pose and wrench and the commanded velocity, by the names that skills use."""

    def __init__(self, layout: Layout, index: int, controller: Controller, measured: Kinematics) -> None:
        self.name, self.index = layout.arms[index].name, index
        self.source = WristSource(layout, index, measured)
        self.signals: dict[str, float] = {}
        self.wrench = self.pose = [0.0] * 6
        self._layout, self._controller, self._measured = layout, controller, measured
        self._reading: Reading | None = None
        tool = layout.arms[index].tool
        self.look(Anchor(arm=None, pose=IDENTITY), Anchor(arm=index, pose=tool.point if tool else IDENTITY))
        self.brake()

    def look(self, frame: Anchor, tool: Anchor) -> None:
        """Senses in another frame from now on. A frame that this arm carries stays where it is at this moment."""
        self._tool, self._frame = self._attachment(tool), self._attachment(frame)
        if self._frame.link is not None and frame.arm == self.index:
            self._frame = Attachment(None, self._controller.kinematics.pose(self._frame.link) @ self._frame.X)
        self._chain = Chain(self._measured, self._frame, self._tool)
        self.brake()
        if self._reading:
            self.sense(self._reading)

    def goal(self) -> Goal:
        """To stop, in the present frame."""
        return Goal(self._frame, self._tool, _BRAKE)

    def follow(self, goal: Goal) -> None:
        self.tracker = self._controller.begin(self.index, goal)

    def brake(self) -> None:
        self.follow(self.goal())

    def sense(self, reading: Reading) -> None:
        """The measured kinematics must already be at this reading."""
        chain, signals = self._chain, self.signals
        self._reading = reading
        chain.locate()
        self.wrench = wrench = self.source.wrench(reading, chain.R_FW, chain.p_WT)
        self.pose = [*chain.p_FT.tolist(), *vector_from_rotation(chain.R_FT).tolist()]
        signals.update(zip(_SENSED, (*self.pose, *wrench, *self.tracker.velocity), strict=True))
        signals["force"], signals["torque"] = math.hypot(*wrench[:3]), math.hypot(*wrench[3:])
        signals["travel"], signals["turn"] = self.tracker.travelled
        signals["arrived"] = self.tracker.arrived

    def _attachment(self, anchor: Anchor) -> Attachment:
        link = None if anchor.arm is None else self._layout.arms[anchor.arm].flange
        return Attachment(link, pose_from_numbers(anchor.pose))


_SENSED = (*AXES, *WRENCH, *VELOCITY)
