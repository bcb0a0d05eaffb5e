"""Jerk-limited motion of several axes, by ruckig: the trajectory generation module of Polverini et al., 3.1."""

from collections.abc import Sequence

import ruckig

from snugfit.control.goals import AxisGoal
from snugfit.errors import RobotFault

# Seconds in which the acceleration builds up to its limit.
_RISE_TIME = 0.02


class Generator:
    """Each axis goes a distance and stops, or reaches a velocity and keeps it. Moves run in a straight line."""

    def __init__(self, axes: Sequence[AxisGoal], velocity: Sequence[float]) -> None:
        count = len(axes)
        # Never give ruckig intermediate waypoints: it would send them to a cloud service.
        self._ruckig = ruckig.Ruckig(count)
        self._trajectory = ruckig.Trajectory(count)
        self._input = request = ruckig.InputParameter(count)
        interface, together = ruckig.ControlInterface, ruckig.Synchronization
        request.per_dof_control_interface = [
            interface.Velocity if axis.motion == "velocity" else interface.Position for axis in axes
        ]
        request.per_dof_synchronization = [
            together.Phase if axis.motion in ("move_to", "move_by") else together.No for axis in axes
        ]
        request.target_velocity = [axis.value if axis.motion == "velocity" else 0.0 for axis in axes]
        request.max_velocity = [axis.speed for axis in axes]
        request.max_acceleration = [axis.acceleration for axis in axes]
        request.max_jerk = [axis.acceleration / _RISE_TIME for axis in axes]
        self.velocity = list(velocity)
        self._acceleration = [0.0] * count
        self._position = [0.0] * count
        self._time = self._duration = 0.0

    @property
    def finished(self) -> bool:
        return self._time >= self._duration

    def plan(self, distances: Sequence[float]) -> None:
        """Starts again from the present velocity. A velocity axis ignores its distance."""
        request = self._input
        request.current_position = self._position = [0.0] * len(distances)
        # Ruckig can fail on values that are all but zero.
        request.current_velocity = [round(value, 9) for value in self.velocity]
        request.current_acceleration = [round(value, 7) for value in self._acceleration]
        request.target_position = [round(value, 9) for value in distances]
        try:
            self._ruckig.calculate(request, self._trajectory)
        except ruckig.RuckigError as error:
            raise RobotFault("No smooth motion fits the action's speeds and accelerations. Check them.") from error
        self._time, self._duration = 0.0, self._trajectory.duration

    def advance(self, seconds: float) -> list[float]:
        """How far each axis goes in this time."""
        if self.finished:
            return [speed * seconds for speed in self.velocity]
        self._time += seconds
        position, self.velocity, self._acceleration = self._trajectory.at_time(self._time)
        if self.finished:
            self.velocity, self._acceleration = list(self._input.target_velocity), [0.0] * len(position)
        step = [new - old for new, old in zip(position, self._position, strict=True)]
        self._position = position
        return step
