"""One action, from its entry until it ends or fails."""

import math
from dataclasses import replace

from snugfit.control.goals import AxisGoal, ForceBound, Gains
from snugfit.documents import units
from snugfit.documents.motion import AXES
from snugfit.documents.terms import Term, names_in, show
from snugfit.errors import RobotFault
from snugfit.layout.model import Sensor
from snugfit.program.laws import LINEAR
from snugfit.program.model import Action, Bound, Condition, Law
from snugfit.program.signals import SIGNALS
from snugfit.runtime.arm import Arm
from snugfit.runtime.conditions import evaluator

# The default limits: this much more than the action's moves need.
_SPARE_TRAVEL, _SPARE_TURN = 0.1, math.radians(45)
# Seconds that an action which begins above its force limit, as a recovery may, has to get below it.
_GRACE = 0.25
# A reading is taken to be within this many standard deviations of the truth.
_NOISE_SPAN = 2.0


class Execution:
    """Entering it evaluates the action's terms and gives the arm its goal."""

    def __init__(self, action: Action, arm: Arm, sensor: Sensor, attempt: int, now: float) -> None:
        self.action, self._arm, self._began = action, arm, now
        self._values = values = arm.signals
        arm.look(action.frame, action.tool)
        values["time"], values["attempt"] = 0.0, attempt
        axes = tuple(self._axis(name, law) for name, law in zip(AXES, action.laws, strict=True))
        arm.follow(replace(arm.goal(), axes=axes, bounds=tuple(self._bound(bound, sensor) for bound in action.bounds)))

        limits, (distance, angle) = action.limits, arm.tracker.planned
        self._until = evaluator(action.until.term, values)
        self._time_limit = self._value(limits.time)
        self._travel_limit = distance + _SPARE_TRAVEL if limits.travel is None else self._value(limits.travel)
        self._turn_limit = angle + _SPARE_TURN if limits.turn is None else self._value(limits.turn)
        self._force_limit, self._torque_limit = self._value(limits.force), self._value(limits.torque)
        overloaded = values["force"] > self._force_limit or values["torque"] > self._torque_limit
        self._grace = _GRACE if overloaded else 0.0
        self._searches = any(law.motion == "velocity" for law in action.laws[:3])

    def decide(self, now: float) -> bool | str:
        """False while the action goes on, True once it has ended well, or else why it failed."""
        action, values = self.action, self._values
        values["time"] = now - self._began
        if values["time"] >= self._grace:
            if values["force"] > self._force_limit:
                return f"The force passed its limit of {show(self._force_limit, units.FORCE)}."
            if values["torque"] > self._torque_limit:
                return f"The torque passed its limit of {show(self._torque_limit, units.TORQUE)}."
        if self._until():
            if action.expect and not self._value(action.expect.term):
                return f"It ended without {self._unmet(action.expect)}."
            values.update({name: self._value(term) for name, term in action.remember.items()})
            return True
        if values["travel"] + self._braking_distance() > self._travel_limit:
            limit = f"travel limit of {show(self._travel_limit, units.LENGTH)}"
        elif values["turn"] > self._turn_limit:
            limit = f"turn limit of {show(self._turn_limit, units.ANGLE)}"
        elif values["time"] >= self._time_limit:
            limit = f"time limit of {show(self._time_limit, units.TIME)}"
        else:
            return False
        return f"It reached its {limit} without {self._unmet(action.until)}."

    def _braking_distance(self) -> float:
        """A search gives up in time to stop at its limit, not beyond it."""
        if not self._searches:
            return 0.0
        speed = math.hypot(*self._arm.tracker.velocity[:3])
        return speed * (speed / (2 * LINEAR.prompt) + 0.014)

    def _unmet(self, condition: Condition) -> str:
        """The condition, and what its signals read."""
        readings = [
            f"{name} was {show(self._values[name], dimension)}"
            for name in dict.fromkeys(names_in(condition.term))
            if name in SIGNALS and name != "arrived" and (dimension := SIGNALS[name].dimension)
        ]
        return f"'{condition.text}'" + (f" ({', '.join(readings)})" if readings else "")

    def _value(self, term: Term) -> float:
        value = float(evaluator(term, self._values)())
        if not math.isfinite(value):
            raise RobotFault("An expression of the skill has no finite value.")
        return value

    def _axis(self, name: str, law: Law) -> AxisGoal:
        gains = Gains(**{key: self._value(term) for key, term in law.yielding}) if law.yielding else None
        goal = AxisGoal(
            law.motion, self._value(law.value), self._value(law.speed), self._value(law.acceleration), gains
        )
        positive = [goal.speed, goal.acceleration, *((gains.mass, gains.damping) if gains else ())]
        if min(positive) <= 0 or (gains and min(gains.stiffness, gains.dead_band) < 0):
            raise RobotFault(f"A speed, acceleration or gain of the axis {name} came out below or at zero.")
        return goal

    def _bound(self, bound: Bound, sensor: Sensor) -> ForceBound:
        least, most = map(self._value, bound.stiffness)
        if not 0 <= least <= most or most == 0:
            raise RobotFault("The stiffness interval of a force bound came out empty.")
        return ForceBound(
            axis=bound.axis,
            lower=-math.inf if bound.lower is None else self._value(bound.lower),
            upper=math.inf if bound.upper is None else self._value(bound.upper),
            least_stiffness=least,
            most_stiffness=most,
            noise=_NOISE_SPAN * (sensor.force_noise if bound.axis < 3 else sensor.torque_noise),
        )
