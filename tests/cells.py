"""Small cells, and a simulator that a test steers by hand, without the controller."""

import math

import numpy as np

from snugfit.control.goals import Command
from snugfit.documents.library import FolderLibrary
from snugfit.documents.source import Origin, validate
from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.poses import pose_from_numbers, rotation_from_vector
from snugfit.layout.pieces import with_pieces
from snugfit.layout.resolve import resolve_cell
from snugfit.robots.simulator.simulator import Simulator

QUIET = {"force_noise": 0, "torque_noise": 0, "force_bias": 0, "torque_bias": 0}


def mm(*lengths):
    return [f"{length} mm" for length in lengths]


def at(x, y, z, parent="world", **more):
    return {"parent": parent, "position": mm(x, y, z), **more}


def box(name, size, pose, **more):
    return {"name": name, "box": mm(*size), "pose": pose, **more}


def layout_of(**keys):
    """A UR5e whose tool point is 100 mm above the origin, unless the keys say otherwise."""
    data = {"format": 1, "kind": "cell", "name": "bench", "robot": {"model": "ur5e"}, "tools": [{"name": "gripper"}]}
    source = validate(data | {"start": [{"pose": at(0, 0, 100)}]} | keys, Origin(None))
    return with_pieces(source, resolve_cell(source, FolderLibrary()))


class Rig:
    def __init__(self, seed=0, **keys):
        self.layout = layout = layout_of(**keys)
        self.robot = Simulator(layout, seed)
        self.robot.activate()
        self.q = np.array(layout.start)
        self._kinematics = Kinematics(layout.mechanism)

    def tick(self, q=None):
        before, self.q = self.q, self.q if q is None else q
        self.robot.write(Command(self.q, (self.q - before) / self.layout.period))
        return self.robot.read()

    def wait(self, seconds):
        return [self.tick() for _ in range(round(seconds / self.layout.period))]

    def move(self, shift_mm, seconds=0.4, arm=0, turn=(0, 0, 0)):
        """Shifts and turns the tool point in the world's axes, smoothly, and lets it settle."""
        flange, X_FT = self.layout.arms[arm].flange, pose_from_numbers(self.layout.arms[arm].tool.point)
        self._kinematics.update(self.q)
        X_WT = self._kinematics.pose(flange) @ X_FT
        X_WT[:3, 3] += np.array(shift_mm) / 1e3
        X_WT[:3, :3] = rotation_from_vector(turn) @ X_WT[:3, :3]
        start, end = self.q, self._kinematics.solve(flange, X_FT, X_WT, self.q)
        for share in np.linspace(0, 1, round(seconds / self.layout.period) + 1)[1:]:
            self.tick(start + (end - start) * (1 - math.cos(math.pi * share)) / 2)
        return self.wait(0.2)[-1]

    def grip(self, width_mm, arm=0):
        """Returns the first reading in which the gripper has stopped."""
        self.robot.grip(arm, width_mm / 1e3)
        self.wait(self.layout.delay + self.layout.period)
        for _ in range(1000):
            if not (reading := self.tick()).grips_moving[arm]:
                return reading
        raise AssertionError("the gripper never stopped")

    def pose(self, part):
        return self.robot.part_pose(self.layout.frames[part].part)

    def position(self, part):
        """In millimetres."""
        return self.pose(part)[:3, 3] * 1e3

    def force(self, part):
        return self.robot.contact_forces(self.layout.frames[part].part).mean(axis=0)
