"""The joints of the simulated robot: position servos with integral action, friction with stiction, and encoders."""

import math
from typing import Any

import mujoco
import numpy as np

from snugfit.control.goals import Command
from snugfit.errors import RobotFault
from snugfit.geometry.poses import Array
from snugfit.layout.model import Layout

ENCODER_STEP = 2 * math.pi / 2**20
# Of the position loop, in rad/s; its damping ratio; and the time constant of its integrator.
_BANDWIDTH, _DAMPING_RATIO, _INTEGRAL_TIME = 140.0, 0.9, 0.04
# Friction grows by this share of the load, and at rest is this much higher, fading by this speed in rad/s.
_LOAD_FRICTION, _STICTION, _STRIBECK_SPEED = 0.04, 0.25, 0.003
# How far off, as a share, the true masses and friction are from those in the robot's document.
_MASS_ERROR, _FRICTION_ERROR = 0.03, 0.15
# RMS, as a share of the joint's friction.
_TORQUE_NOISE = 0.04
# A joint this far behind its command, in radians, has hit something.
_FOLLOWING_ERROR = 0.03


class Drives:
    """MuJoCo's actuators are the PD part. The integrator and the friction are updated once a tick."""

    def __init__(self, layout: Layout, model: Any, data: Any) -> None:
        mechanism = layout.mechanism
        self._model, self._data, self._period = model, data, layout.period
        self._names = [link.name for link in mechanism.jointed]
        # Every joint has one degree of freedom, so positions and velocities share these indices.
        self._dofs = np.array([model.joint(f"joint{i}").dofadr[0] for i, k in enumerate(mechanism.links) if k.joint])
        data.qpos[self._dofs] = layout.start

        # These are one robot's own, so they stay the same from run to run.
        random = np.random.default_rng([layout.seed, 2])
        count = len(self._dofs)
        for index in range(len(mechanism.links)):
            model.body(f"link{index}").mass *= 1 + random.uniform(-_MASS_ERROR, _MASS_ERROR)
        self._model_error = 1 + random.uniform(-_MASS_ERROR, _MASS_ERROR, count)
        friction = np.array([joint.friction for joint in mechanism.joints])
        self._friction = friction * (1 + random.uniform(-_FRICTION_ERROR, _FRICTION_ERROR, count))
        self.torque_noise: Array = _TORQUE_NOISE * friction
        self._top_torque = np.array([joint.torque for joint in mechanism.joints])
        model.dof_damping[self._dofs] = [joint.damping for joint in mechanism.joints]
        model.dof_frictionloss[self._dofs] = self._friction
        # Hard enough that a stuck joint does not creep.
        model.dof_solimp[self._dofs, :2] = 0.9999
        model.dof_solref[self._dofs, 0] = 2 * model.opt.timestep
        mujoco.mj_setConst(model, mujoco.MjData(model))

        mujoco.mj_forward(model, data)
        inertia = np.array([self._inertia(dof) for dof in self._dofs])
        self._kp, self._kd = inertia * _BANDWIDTH**2, 2 * _DAMPING_RATIO * _BANDWIDTH * inertia
        model.actuator_biasprm[:, 1], model.actuator_biasprm[:, 2] = -self._kp, -self._kd
        # It has stood here for a while: the integrator has made up for the error in its model of gravity.
        self._integral = data.qfrc_bias[self._dofs] * (1 - self._model_error)
        self._last = Command(np.array(layout.start), np.zeros(count))
        self._shares = np.arange(1, round(layout.period / model.opt.timestep) + 1)[:, None] * (
            model.opt.timestep / layout.period
        )

    def carry_over(self, model: Any, data: Any) -> None:
        """Goes on in a rebuilt world, which has the same robot in the same state."""
        names = [self._model.joint(self._model.dof_jntid[dof]).name for dof in self._dofs]
        self._dofs = np.array([model.joint(name).dofadr[0] for name in names])
        self._model, self._data = model, data

    def _inertia(self, dof: int) -> float:
        unit, column = np.zeros(self._model.nv), np.zeros(self._model.nv)
        unit[dof] = 1
        mujoco.mj_mulM(self._model, self._data, column, unit)
        return float(column[dof])

    def encoders(self) -> Array:
        q: Array = np.rint(self._data.qpos[self._dofs] / ENCODER_STEP) * ENCODER_STEP
        return q

    def controls(self, command: Command, q: Array) -> Array:
        """The actuators' input for each physics step of this tick, given the encoders' present reading."""
        data, last = self._data, self._last
        error = last.q - q
        if not np.abs(error).max() < _FOLLOWING_ERROR:
            name = self._names[int(np.abs(error).argmax())]
            raise RobotFault(f"Joint '{name}' cannot follow its command: the arm has hit something, or is overloaded.")
        self._integral += self._kp * error * (self._period / _INTEGRAL_TIME)
        self._integral = np.minimum(np.maximum(self._integral, -self._top_torque), self._top_torque)
        load = data.qfrc_bias[self._dofs]
        sticking = 1 + _STICTION * np.exp(-np.square(data.qvel[self._dofs] / _STRIBECK_SPEED))
        self._model.dof_frictionloss[self._dofs] = (self._friction + _LOAD_FRICTION * np.abs(load)) * sticking

        start = self._kp * last.q + self._kd * last.qd
        change = self._kp * command.q + self._kd * command.qd - start
        self._last = command
        controls: Array = (start + self._integral + self._model_error * load) + self._shares * change
        return controls
