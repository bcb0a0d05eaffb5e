"""Franka Research 3, through ``pylibfranka``: joint targets at 1 kHz, the arm's estimate of the wrench, the hand."""

import math
import re
from collections.abc import Iterator
from concurrent.futures import ThreadPoolExecutor
from contextlib import ExitStack, contextmanager
from typing import Annotated, Any

import numpy as np
from pydantic import Field

from snugfit.documents.fields import Angle, Force, Model, Torque
from snugfit.documents.terms import constant
from snugfit.errors import DriverError, RobotFault
from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.poses import Array, pose, rotation_from_rpy
from snugfit.layout.model import Layout
from snugfit.robots.drivers.driver import Driver, DriverState, library, lost_link
from snugfit.robots.drivers.franka_hand import Hand
from snugfit.robots.drivers.franka_limiter import CYCLE, Limiter
from snugfit.robots.drivers.franka_watch import Watch, open_sockets
from snugfit.robots.drivers.settings import DriverSettings
from snugfit.robots.drivers.wrenches import moved, weight_on_flange

# A reflex is not among them: the next run clears it.
_HALTS = {
    "UserStopped": "The robot's user stop is pressed. Find the cause, and release it.",
    "Guiding": "The robot is being guided by hand. Let go of it, and switch it to execution.",
    "Other": "The robot is not ready. Unlock its joints in Desk, and activate FCI.",
}
_SINGULAR = "The robot gives no force estimate, as it does near a singularity. Guide the arm to another posture."
_CURES = {
    "cartesian_reflex": "The load on the tool passed 'force_limit' or 'torque_limit'.",
    "joint_reflex": "The load on a joint passed the option 'joint_torques'.",
    "communication_constraints_violation": "Its targets came late. Check the network and the worker's load.",
}
# Seconds to come to rest, and of silence that the library itself would bear.
_BRAKING, _SILENCE = 1.0, 1.0
# The hand's own, in m/s and radians.
_FASTEST_FINGERS, _HAND_TURN = 0.1, -math.pi / 4


class Options(Model):
    hand: bool = True
    """Whether the arm has a Franka Hand."""
    turn: Angle | None = None
    """Of the tool about the flange's z. By default that of the Franka Hand, if there is one."""
    grip_force: Force = "40 N"
    estimate: bool = True
    """Whether the arm's estimate of the wrench is the force source, where there is no separate sensor."""
    joint_torques: Annotated[list[Torque], Field(min_length=7, max_length=7)] = [*["60 N*m"] * 4, *["12 N*m"] * 3]
    """The outside load on each joint that raises a reflex."""


def connect(pylibfranka: Any, address: str) -> Any:
    """On any kernel. The library raises the calling thread to the highest real-time priority, so a spare one calls."""
    with ThreadPoolExecutor(1) as spare:
        return spare.submit(pylibfranka.Robot, address, pylibfranka.RealtimeConfig.kIgnore).result()


def _pose(columns: list[float]) -> Array:
    return np.array(columns).reshape(4, 4).T


class Franka(Driver):
    """The controller wants its answer within a fraction of a cycle. So each state is answered as it arrives, with the
    target that was sent after the state before it."""

    period = CYCLE
    smoothing = 0.008
    force_limit, torque_limit = 60.0, 10.0

    def __init__(self, layout: Layout, settings: DriverSettings) -> None:
        options = settings.options_as(Options)
        if len(layout.arms) != 1 or len(layout.start) != 7:
            raise DriverError(f"The cell's robot '{layout.robot}' is not one arm of seven joints. Use 'fr3'.")
        if not 0 < constant(options.grip_force) <= 70:
            raise DriverError("In the options of the driver 'franka': 'grip_force' must be above 0 and at most 70 N.")
        self._library = library("pylibfranka", "franka")
        self._address, self._flange = settings.address, layout.arms[0].flange
        self._kinematics = Kinematics(layout.mechanism)
        # A cell's tool sits square on its flange. So its last joint, and its flange L, are the robot's F and the turn.
        turn = _HAND_TURN * options.hand if options.turn is None else constant(options.turn)
        self._turn, self._X_LF = turn * np.eye(7)[6], pose((0, 0, 0), rotation_from_rpy(0, 0, -turn))
        self._estimates = options.estimate and not settings.force_sensors
        force = self.force_limit if settings.force_limit is None else constant(settings.force_limit)
        torque = self.torque_limit if settings.torque_limit is None else constant(settings.torque_limit)
        self._thresholds = [constant(each) for each in options.joint_torques], [force] * 3 + [torque] * 3
        self._control: Any = None
        self._hand: Hand | None = None
        self._limiter, self._time = Limiter(np.array(layout.start)), 0.0
        self._timeout = min(constant(settings.timeout), _SILENCE)
        with ExitStack() as opened, self._named_faults():
            before = open_sockets()
            self._robot = connect(self._library, self._address)
            self._watch = Watch(before)
            opened.callback(self.close)
            if options.hand:
                tool = layout.arms[0].tool
                speed = min(tool.speed, _FASTEST_FINGERS) if tool else _FASTEST_FINGERS
                self._hand = Hand(self._address, speed, constant(options.grip_force), constant(settings.timeout))
            opened.pop_all()

    def receive(self) -> DriverState:
        with self._named_faults():
            state = self._exchange() if self._control else self._read()
        q, halted, wrist = np.array(state.q) + self._turn, _HALTS.get(state.robot_mode.name), None
        if self._estimates:
            estimate = np.array(state.K_F_ext_hat_K)
            wrist, halted = self._wrist(state, q, estimate), halted or (None if estimate.any() else _SINGULAR)
        hand = self._hand.state() if self._hand else None
        return DriverState(
            time=state.time.to_sec(),
            q=q,
            qd=np.array(state.dq),
            motor_torque=np.array(state.tau_J),
            wrist=wrist,
            grip_widths=[hand[0]] if hand else None,
            grips_moving=[hand[1]] if hand else None,
            halted=halted,
        )

    def start(self) -> Array:
        joints, tool = self._thresholds
        with self._named_faults():
            if self._read().robot_mode.name == "Reflex":
                self._robot.automatic_error_recovery()
            self._robot.set_collision_behavior(joints, joints, tool, tool)
            self._control = self._robot.start_joint_position_control(self._library.ControllerMode.JointImpedance)
            state = self._read()
            self._control.writeOnce(self._library.JointPositions(state.q_d))
        self._limiter = Limiter(np.array(state.q_d))
        q: Array = self._limiter.q + self._turn
        return q

    def send(self, q: Array, qd: Array) -> None:
        self._limiter.aim(q - self._turn, qd)

    def stop(self) -> None:
        if not self._control:
            return
        self._limiter.braking = True
        with self._named_faults():
            # To finish while it moves would be a reflex.
            for _ in range(round(_BRAKING / CYCLE)):
                if self._limiter.at_rest:
                    break
                self._exchange()
            self._exchange(last=True)
        self._control = None

    def has_gripper(self, arm: int) -> bool:
        return self._hand is not None

    def grip(self, arm: int, width: float) -> None:
        assert self._hand
        self._hand.grip(width)

    def close(self) -> None:
        self._abandon()
        self._robot = None
        self._watch.close()
        if self._hand:
            self._hand.close()

    def _read(self) -> Any:
        if self._watch.wait(self._time, self._timeout):
            state = self._control.readOnce()[0] if self._control else self._robot.read_once()
            self._time = state.time.to_sec()
            return state
        self._abandon()
        if self._watch.repeating:
            raise RobotFault("The robot's data is stale: its clock stands still. Check the controller.")
        raise lost_link(self._address, f"no fresh data for {self._timeout * 1e3:.0f} ms")

    def _exchange(self, last: bool = False) -> Any:
        before, state = self._time, self._read()
        cycles = max(round((self._time - before) / CYCLE), 1)
        self._limiter.observe(np.array(state.q_d), np.array(state.dq_d), np.array(state.ddq_d), cycles)
        target = self._library.JointPositions(self._limiter.step().tolist())
        target.motion_finished = last
        self._control.writeOnce(target)
        return state

    def _wrist(self, state: Any, q: Array, estimate: Array) -> Array:
        """The estimate is of the robot on its surroundings, in the stiffness frame K, without the load set in Desk."""
        X_LK = self._X_LF @ _pose(state.F_T_EE) @ _pose(state.EE_T_K)
        centre_L = self._X_LF[:3, :3] @ state.F_x_Ctotal
        self._kinematics.update(q)
        payload = weight_on_flange(state.m_total, centre_L, self._kinematics.R_WL[self._flange])
        wrist: Array = (payload - moved(estimate, X_LK[:3, :3], X_LK[:3, 3])).reshape(1, 6)
        return wrist

    def _abandon(self) -> None:
        """An unfinished control's destructor waits for the controller without end, unless the link is closed first."""
        if self._control:
            self._watch.hang_up()
            self._control = None

    @contextmanager
    def _named_faults(self) -> Iterator[None]:
        try:
            yield
        except (RuntimeError, self._library.FrankaException) as error:
            self._abandon()
            why = re.sub(r"^libfranka[^:]*: ", "", " ".join(str(error).split()))
            if isinstance(error, self._library.NetworkException):
                raise lost_link(self._address, why) from None
            if names := re.findall(r'"(\w+)"', why) if "reflex" in why else []:
                cures = "".join(f"{_CURES[name]} " for name in names if name in _CURES)
                text = f"The robot stopped by a reflex ({', '.join(names)}). {cures}The next run clears it."
                raise RobotFault(text) from None
            raise RobotFault(f"The robot refused or ended the motion ({why}). Look at its state in Desk.") from None
