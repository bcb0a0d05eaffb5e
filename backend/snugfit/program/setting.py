"""What the compiler knows of where a skill will run."""

from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from itertools import count

from snugfit.control.admittance import loop_lag
from snugfit.documents.cell import ForceSource, RobotChoice
from snugfit.documents.library import Library
from snugfit.documents.robot import Robot
from snugfit.documents.terms import constant
from snugfit.layout.frames import arm_frames
from snugfit.layout.model import Layout
from snugfit.program.model import Place
from snugfit.program.obstacles import Obstacles
from snugfit.program.reach import Reach


@dataclass(frozen=True)
class Plant:
    """What default gains are chosen for, and gains and thresholds are checked against. Pairs are linear, angular."""

    stiffness: tuple[float, float]
    noise: tuple[float, float]
    period: float
    lag: float


@dataclass(frozen=True)
class Setting:
    library: Library
    plant: Plant
    layout: Layout | None = None
    """None for a skill that is checked on its own."""
    reach: Reach | None = None
    obstacles: Obstacles | None = None
    arm: int = 0
    taken_arms: frozenset[int] = frozenset()
    """Those that other lanes steer meanwhile."""
    actions: Iterator[int] = field(default_factory=count)
    """Counts the actions compiled, those of each use of a sub-skill too."""

    @property
    def frames(self) -> Mapping[str, Place]:
        """Those of the cell, as this arm's skills see them."""
        if self.layout is None:
            return {}
        frames = self.layout.frames | arm_frames(self.layout.arms[self.arm], self.arm)
        return {name: Place(anchor=frame.anchor) for name, frame in frames.items()}


def cell_setting(layout: Layout, library: Library) -> Setting:
    stiffness, noise = (
        (layout.stiffness, layout.angular_stiffness),
        (layout.sensor.force_noise, layout.sensor.torque_noise),
    )
    plant = Plant(stiffness, noise, layout.period, loop_lag(layout.delay, layout.period))
    return Setting(library, plant, layout, Reach(layout))


def default_setting(library: Library) -> Setting:
    """For a skill on its own: a robot and a sensor with every default."""

    def default(model: type[Robot | RobotChoice | ForceSource], key: str) -> float:
        return constant(model.model_fields[key].default)

    period = 1 / default(Robot, "rate")
    stiffness = default(Robot, "stiffness"), default(Robot, "angular_stiffness")
    noise = default(ForceSource, "force_noise"), default(ForceSource, "torque_noise")
    return Setting(library, Plant(stiffness, noise, period, loop_lag(default(RobotChoice, "delay"), period)))
