"""What fails an action while it runs. Each guard is asked once a tick, and gives the failure or None."""

import math
from collections.abc import Callable, Iterator, Sequence
from typing import NamedTuple

import numpy as np

from snugfit.control.admittance import loop_lag, safe_damping
from snugfit.control.goals import Gains
from snugfit.control.tracker import Tracker
from snugfit.documents import units
from snugfit.documents.motion import AXES, WRENCH
from snugfit.documents.terms import show
from snugfit.layout.model import Layout
from snugfit.program.laws import KINDS, LINEAR
from snugfit.program.model import Condition, Limits, Tube
from snugfit.program.signals import SIGNALS
from snugfit.runtime.arm import Arm
from snugfit.runtime.conditions import describe, evaluator, value_of
from snugfit.sensing.oscillation import LONGEST_SWING, OscillationWatch


class Failure(NamedTuple):
    reason: str
    field: tuple[str, ...] = ()
    """The path, within the action, of what failed it."""


Guard = Callable[[], Failure | None]

# The default limits: this much more than the action's moves need.
_SPARE_TRAVEL, _SPARE_TURN = 0.1, math.radians(45)
# Seconds that an action which begins above its force limit, as a recovery may, has to get below it.
_GRACE = 0.25
# A force or torque that swings less than this about its setpoint, or than half the setpoint, does no harm.
_HARMLESS_SWING = (1.5, 0.15)


def overload(limits: Limits, arm: Arm, values: dict[str, float]) -> Guard:
    """``values`` are those of the action's own arm, which need not be this one."""
    sensed, force, torque = arm.signals, value_of(limits.force, values), value_of(limits.torque, values)
    grace = _GRACE if sensed["force"] > force or sensed["torque"] > torque else 0.0

    def guard() -> Failure | None:
        if values["time"] < grace:
            return None
        if sensed["force"] > force:
            return Failure(f"The force passed its limit of {show(force, units.FORCE)}.", ("within", "force"))
        if sensed["torque"] > torque:
            return Failure(f"The torque passed its limit of {show(torque, units.TORQUE)}.", ("within", "torque"))
        return None

    return guard


def interruption(condition: Condition, values: dict[str, float]) -> Guard:
    holds = evaluator(condition.term, values)
    return lambda: Failure(f"It was interrupted by {describe(condition, values)}.", ("interrupt",)) if holds() else None


def tube(corridor: Tube, values: dict[str, float]) -> Guard:
    """Before its first point and after its last, the tube goes straight on (Zeiss 2014, 7.2.4)."""
    along = corridor.along or "time"
    points = [{along: 0.0} | {name: value_of(t, values) for name, t in point.items()} for point in corridor.points]
    points.sort(key=lambda point: point[along])
    marks = [point[along] for point in points]
    walls = [(name, [p[name] for p in points], value_of(t, values)) for name, t in corridor.tolerance.items()]

    def guard() -> Failure | None:
        for name, middles, tolerance in walls:
            middle = float(np.interp(values[along], marks, middles))
            if abs(values[name] - middle) > tolerance:
                where = f" at {along} = {_show(along, values[along])}" if corridor.along else ""
                expected = f"{_show(name, middle)} ± {_show(name, tolerance)}"
                reason = f"It left its tube{where}: {name} was {_show(name, values[name])}, not {expected}."
                return Failure(reason, ("tube", "tolerance", name))
        return None

    return guard


def oscillations(arm: Arm, values: dict[str, float], layout: Layout) -> Iterator[Guard]:
    """One for each axis that gives way."""
    for number, tracker in enumerate(arm.trackers):
        if isinstance(tracker, Tracker):
            # A pattern that swings makes the force swing with it. Only a quicker swing is the loop's own.
            longest = min((LONGEST_SWING, *(0.3 / each.frequency for each in tracker.goal.patterns if each.frequency)))
            for axis, law in enumerate(tracker.goal.axes):
                if law.gains:
                    yield _oscillation(arm, number, axis, law.gains, longest, values, layout)


def _oscillation(
    arm: Arm, chain: int, axis: int, gains: Gains, longest: float, values: dict[str, float], layout: Layout
) -> Guard:
    kind = KINDS[axis]
    watch = OscillationWatch(max(_HARMLESS_SWING[axis // 3], abs(gains.setpoint) / 2), longest)

    def guard() -> Failure | None:
        if (found := watch.observe(arm.wrenches[chain][axis] - gains.setpoint, values["time"])) is None:
            return None
        stiffness = layout.stiffness if axis < 3 else layout.angular_stiffness
        safe = max(safe_damping(stiffness, loop_lag(layout.delay, layout.period)), 2 * gains.damping)
        damping = show(safe, kind.effort / kind.position * units.TIME, 2)
        return Failure(
            f"The force loop oscillates: {WRENCH[axis]} swings by {show(found[1], kind.effort, 2)} "
            f"at {found[0]:.0f} Hz. Raise the damping of {AXES[axis]} to {damping}.",
            ("axes", AXES[axis]) if chain == 0 else ("chains",),
        )

    return guard


def extent(limits: Limits, arms: Sequence[Arm], until: Condition, values: dict[str, float]) -> Guard:
    """The limits on travel, turn and time."""
    trackers = [tracker for arm in arms for tracker in arm.trackers]
    distance, angle = map(sum, zip(*(tracker.planned for tracker in trackers), strict=True))
    travel = distance + _SPARE_TRAVEL if limits.travel is None else value_of(limits.travel, values)
    turn = angle + _SPARE_TURN if limits.turn is None else value_of(limits.turn, values)
    time = value_of(limits.time, values)
    searches = [isinstance(t, Tracker) and any(a.motion == "velocity" for a in t.goal.axes[:3]) for t in trackers]

    def guard() -> Failure | None:
        limit = ("time", show(time, units.TIME)) if values["time"] >= time else None
        for tracker, searching in zip(trackers, searches, strict=True):
            travelled, turned = tracker.travelled
            if searching:
                # A search gives up in time to stop at its limit, not beyond it.
                speed = math.hypot(*tracker.velocity[:3])
                travelled += speed * (speed / (2 * LINEAR.prompt) + 0.014)
            if travelled > travel:
                limit = "travel", show(travel, units.LENGTH)
            elif turned > turn:
                limit = "turn", show(turn, units.ANGLE)
        if limit is None:
            return None
        key, size = limit
        return Failure(f"It reached its {key} limit of {size} without {describe(until, values)}.", ("within", key))

    return guard


def _show(signal: str, value: float) -> str:
    return show(value, SIGNALS[signal].dimension or units.NUMBER)
