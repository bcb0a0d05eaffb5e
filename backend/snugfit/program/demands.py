"""The forces that a program asks for, to be held against the limits of a real robot."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

from snugfit.control.admittance import loop_lag
from snugfit.documents.motion import WRENCH
from snugfit.documents.terms import names_in
from snugfit.layout.model import Layout
from snugfit.program.laws import KINDS
from snugfit.program.model import Action, Program, Work
from snugfit.program.thresholds import Threshold, thresholds_in

_SENSED = frozenset((*WRENCH, "force", "torque"))


@dataclass(frozen=True)
class Demand:
    place: str
    verb: str
    is_torque: bool
    size: float
    peak: float
    """What it may come to before the arm has stopped."""


def actions_of(program: Program) -> Iterator[tuple[str, Action, Work]]:
    """Each with its place, as a message names it."""
    for skill in program.skills():
        for action in skill.actions.values():
            if isinstance(action.does, Work):
                yield f"'{action.name}' of the skill '{skill.name}'", action, action.does


def needs_force(action: Action, work: Work) -> bool:
    conditions = (work.until, work.interrupt, action.requires, action.expect)
    terms = [each.term for each in conditions if each] + [branch.when for branch in action.branches]
    names = {name for term in (*terms, *action.remember.values()) if term is not None for name in names_in(term)}
    names.update(work.tube.tolerance if work.tube else ())
    return bool(names & _SENSED) or any(c.bounds or any(law.yielding for law in c.laws) for c in work.chains)


def demands_of(program: Program) -> Iterator[Demand]:
    """Thresholds and setpoints. One that is only known as its action begins is left out."""
    for place, _, work in actions_of(program):
        for verb, condition in (("waits for", work.until), ("is interrupted at", work.interrupt)):
            for threshold in thresholds_in(condition.term) if condition else ():
                peak = _peak(program.layout, work, threshold)
                yield Demand(place, verb, threshold.signal.startswith("t"), threshold.size, peak)
        for axis, law in (each for chain in work.chains for each in enumerate(chain.laws)):
            if law.yielding and isinstance(setpoint := law.yielding.setpoint, float):
                yield Demand(place, "presses with", axis >= 3, abs(setpoint), abs(setpoint))


def _peak(layout: Layout, work: Work, threshold: Threshold) -> float:
    """``F + K·(v·T + v²/2a)``: the arm goes on for the lag T, and then brakes, against the stiffness K."""
    angular = threshold.signal.startswith("t")
    axes = [WRENCH.index(threshold.signal)] if threshold.signal in WRENCH else range(3 * angular, 3 * angular + 3)
    speeds = []
    for law in (work.chains[0].laws[axis] for axis in axes):
        speed = {"velocity": law.value, "move_to": law.speed, "move_by": law.speed}.get(law.motion)
        # An axis that gives way slows down as the force rises.
        if isinstance(speed, float) and not law.yielding:
            speeds.append(speed)
    # The bridge to the robot's own rate adds a tick.
    speed, lag = math.hypot(*speeds), loop_lag(layout.delay, layout.period) + layout.period
    stiffness = layout.angular_stiffness if angular else layout.stiffness
    return threshold.size + stiffness * speed * (lag + speed / (2 * KINDS[3 * angular].prompt))
