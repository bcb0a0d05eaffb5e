"""Brings what robots and sensors measure into the frames of a Reading."""

from collections.abc import Sequence

import numpy as np

from snugfit.documents.terms import constant
from snugfit.errors import DriverError
from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.poses import Array, cross, rotation_from_quaternion, rotation_from_rpy
from snugfit.layout.model import Layout
from snugfit.robots.drivers.driver import DriverState, ForceSensor
from snugfit.robots.drivers.settings import SensorSettings
from snugfit.robots.drivers.wiring import arm_index
from snugfit.sensing.source import GRAVITY


def moved(wrench_S: Array, R_LS: Array, p_LS: Array) -> Array:
    """A wrench in the axes of S and about its origin, as one in the axes of L and about its origin."""
    force = R_LS @ wrench_S[:3]
    return np.concatenate((force, R_LS @ wrench_S[3:] + cross(p_LS, force)))


def weight_on_flange(mass: float, centre_L: Array, R_WL: Array) -> Array:
    """What a robot that knows its payload has taken out of its reading, and a driver puts back."""
    force = (-mass * GRAVITY) * R_WL[2]
    return np.concatenate((force, cross(centre_L, force)))


class Wrenches:
    """Takes each wrench from a separate sensor where there is one, and else from the robot."""

    def __init__(self, layout: Layout, settings: Sequence[SensorSettings], sensors: Sequence[ForceSensor]) -> None:
        self._layout, self._kinematics = layout, Kinematics(layout.mechanism)
        self._under = layout.sensor.under is not None
        self._sensors: dict[int, tuple[ForceSensor, Array, Array]] = {}
        for each, sensor in zip(settings, sensors, strict=True):
            place = 0 if self._under else arm_index(layout, each.arm, "force_sensors")
            if place in self._sensors:
                raise DriverError("Two of 'force_sensors' are in one place. Give each an 'arm' of its own.")
            pose = each.pose
            R_LS = rotation_from_rpy(*map(constant, pose.rpy or (0, 0, 0)))
            R_LS = rotation_from_quaternion(pose.quaternion) if pose.quaternion else R_LS
            self._sensors[place] = sensor, R_LS, np.array([constant(length) for length in pose.position])

    def signals(self, state: DriverState) -> set[str]:
        on_wrists = state.wrist is not None or (not self._under and len(self._sensors) == len(self._layout.arms))
        return ({"wrist"} if on_wrists else set()) | ({"fixture"} if self._under and self._sensors else set())

    def measure(self, state: DriverState) -> tuple[Array, Array]:
        """A Reading's ``wrist`` and ``fixture``."""
        own = {place: moved(sensor.wrench(), R_LS, p_LS) for place, (sensor, R_LS, p_LS) in self._sensors.items()}
        fixture = own.pop(0) if self._under and own else np.zeros(6)
        rows = [own[arm] if arm in own else self._robots(state, arm) for arm in range(len(self._layout.arms))]
        return np.array(rows), fixture

    def _robots(self, state: DriverState, index: int) -> Array:
        if state.wrist is not None:
            row: Array = state.wrist[index]
            return row
        # Without a sensor the tool seems to hang free. A zero would read as a push that bears its weight.
        arm = self._layout.arms[index]
        if arm.tool is None:
            return np.zeros(6)
        self._kinematics.update(state.q)
        return weight_on_flange(arm.tool.mass, np.array(arm.tool.centre_of_mass), self._kinematics.R_WL[arm.flange])
