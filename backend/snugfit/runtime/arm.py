"""One arm at run time: the goal that it follows, and what it senses in that goal's frames."""

import math
from collections.abc import Sequence

from snugfit.control.chain import Chain, locate
from snugfit.control.controller import Controller
from snugfit.control.goals import Attachment, AxisGoal, ChainGoal, Goal, JointGoal
from snugfit.documents.motion import AXES, WRENCH
from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.mechanism import IDENTITY
from snugfit.geometry.poses import Array, invert, pose, pose_from_numbers, vector_from_rotation
from snugfit.layout.model import Anchor, Layout, Tool
from snugfit.program.laws import KINDS
from snugfit.program.model import Place
from snugfit.program.signals import VELOCITY, input_signal
from snugfit.sensing.fixture import FixtureSource
from snugfit.sensing.reading import Reading
from snugfit.sensing.wrist import WristSource

_BRAKE = tuple(AxisGoal("velocity", 0.0, kind.move_speed, kind.prompt) for kind in KINDS)
_SENSED = (*AXES, *WRENCH, *VELOCITY)


def _point(tool: Tool | None) -> Array:
    """The tool point in the flange."""
    return pose_from_numbers(tool.point if tool else IDENTITY)


class Arm:
    """``signals`` holds the measured pose and wrench, the commanded velocity and the variables, by their names."""

    def __init__(
        self, layout: Layout, index: int, controller: Controller, measured: Kinematics, reading: Reading
    ) -> None:
        self.name, self.index, self.flange = layout.arms[index].name, index, layout.arms[index].flange
        under = layout.sensor.under
        self.source = WristSource(layout, index, measured) if under is None else FixtureSource(layout, under)
        self.signals: dict[str, float] = {"time": 0.0, "attempt": 0.0, "arrived": True, "covered": True}
        self.reading = reading
        self.blending = False
        """Its move counts as arrived, and is still under way."""
        self._layout, self._controller, self._measured = layout, controller, measured
        self._poses: dict[str, Attachment] = {}
        self._inputs = [(name, input_signal(name)) for name in layout.inputs]
        tool = layout.arms[index].tool
        self._mounted = tool.name if tool else None
        self.world = self.attach(Anchor(arm=None, pose=IDENTITY))
        self.tool = self.attach(Anchor(arm=index, pose=tool.point if tool else IDENTITY))
        self.halt(self.world, self.tool)

    @property
    def wrench(self) -> list[float]:
        return self.wrenches[0]

    def attach(self, place: Place | Anchor) -> Attachment:
        anchor = place if isinstance(place, Anchor) else place.anchor
        X = pose_from_numbers(anchor.pose)
        if anchor.follows_tool and anchor.arm is not None:
            first, now = self._layout.arms[anchor.arm].tool, self._tool_on(anchor.arm)
            X = _point(now) @ invert(_point(first)) @ X
        if isinstance(place, Place) and place.remembered:
            base = self._poses[place.remembered]
            return Attachment(base.link, base.X @ X, base.drift)
        return Attachment(None if anchor.arm is None else self._layout.arms[anchor.arm].flange, X, anchor.drift)

    def _tool_on(self, arm: int) -> Tool | None:
        """The one that its changer reports."""
        own, reported = self._layout.arms[arm], self.reading.tools
        return next((tool for tool in own.tools if tool.name == reported[arm]), None) if reported else own.tool

    def fixed(self, frame: Attachment) -> Attachment:
        """The frame that stays where this one is now."""
        return Attachment(None, locate(frame, self._controller.kinematics))

    def remember_pose(self, name: str) -> None:
        """It moves on with whatever carries the frame in which it was taken."""
        chain = self._watched
        self._poses[name] = Attachment(
            chain.frame.link, chain.frame.X @ pose(chain.p_FT, chain.R_FT), chain.frame.drift
        )

    def follow(self, goal: Goal | JointGoal) -> None:
        """Moves by this goal, and senses in its frames, from now on."""
        self.trackers = self._controller.begin(self.index, goal)
        self._chains = [Chain(self._measured, each.chain.frame, each.chain.tool) for each in self.trackers]
        self.blending = False
        self.sense(self.reading)

    def halt(self, frame: Attachment, tool: Attachment) -> None:
        """Comes to rest in this frame."""
        self.follow(Goal((ChainGoal(frame, tool, _BRAKE),), urgent=True))

    def brake(self) -> None:
        """Comes to rest in the world."""
        self.halt(self.fixed(self._chains[0].frame), self._chains[0].tool)

    def rest(self) -> None:
        """Brakes, unless a blended move has yet to reach its target."""
        if not self.blending:
            self.brake()

    def unfinished_move(self) -> Array | None:
        """Where a blended move was taking the flange."""
        return self.trackers[0].destination() if self.blending else None

    def look(self, frame: Attachment, tool: Attachment) -> None:
        """Reads the signals in another frame, until the next tick. The motion goes on as it is."""
        chain = Chain(self._controller.kinematics, frame, tool)
        chain.differentiate()
        self._publish(Chain(self._measured, frame, tool), chain.velocity(self._controller.qd).tolist())

    def sense(self, reading: Reading) -> None:
        """The measured kinematics must already be at this reading."""
        self.reading = reading
        if reading.tools and reading.tools[self.index] != self._mounted:
            tool = self._tool_on(self.index)
            self._mounted, self.tool = reading.tools[self.index], Attachment(self.flange, _point(tool))
            self.source.mount(tool)
        for chain in self._chains:
            chain.locate()
        self.wrenches: Sequence[list[float]] = [self.source.wrench(reading, c.R_FW, c.p_WT) for c in self._chains]
        self._publish(self._chains[0], self.trackers[0].velocity, self.wrenches[0])
        signals = self.signals
        signals["travel"], signals["turn"] = self.trackers[0].travelled
        signals["grip"], signals["coupled"] = reading.grip_widths[self.index], self._mounted is not None
        for name, signal in self._inputs:
            signals[signal] = reading.inputs[name]

    def _publish(self, chain: Chain, velocity: list[float], wrench: list[float] | None = None) -> None:
        wrench = wrench or self.source.wrench(self.reading, chain.R_FW, chain.p_WT)
        self._watched = chain
        self.pose = [*chain.p_FT.tolist(), *vector_from_rotation(chain.R_FT).tolist()]
        self.signals.update(zip(_SENSED, (*self.pose, *wrench, *velocity), strict=True))
        self.signals["force"], self.signals["torque"] = math.hypot(*wrench[:3]), math.hypot(*wrench[3:])
