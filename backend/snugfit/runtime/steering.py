"""Evaluates the terms of an action's motion, as it begins, into goals for the controller."""

import math
from collections.abc import Mapping

import numpy as np

from snugfit.control.chain import locate
from snugfit.control.goals import Attachment, AxisGoal, ChainGoal, ForceBound, Gains, JointGoal, PatternGoal
from snugfit.documents import units
from snugfit.documents.motion import AXES
from snugfit.documents.terms import show
from snugfit.errors import RobotFault
from snugfit.program.model import Bound, Chain, JointMove, Law, Pattern, Place
from snugfit.runtime.arm import Arm
from snugfit.runtime.conditions import value_of
from snugfit.runtime.station import Station

Values = Mapping[str, float]

# In metres: how far from a path's first posture the tool and its flange may begin, and how far any other link.
_TOOL_OFF, _LINK_OFF = 0.015, 0.04


def chain_frames(chain: Chain, arm: Arm) -> tuple[Attachment, Attachment]:
    """Its frame and its tool. A frame on the tool's own arm stays where it is at this moment."""
    frame, tool = arm.attach(chain.frame), arm.attach(chain.tool)
    return arm.fixed(frame) if frame.link == tool.link else frame, tool


def chain_goal(chain: Chain, arm: Arm) -> ChainGoal:
    values, centre = arm.signals, None
    if chain.centre:
        x, y, z = (value_of(term, values) for term in chain.centre)
        centre = (x, y, z)
    return ChainGoal(
        *chain_frames(chain, arm),
        axes=tuple(_axis(name, law, values) for name, law in zip(AXES, chain.laws, strict=True)),
        bounds=tuple(_bound(bound, values) for bound in chain.bounds),
        patterns=tuple(_pattern(pattern, values) for pattern in chain.patterns),
        centre=centre,
    )


def off_path(move: JointMove, arm: Arm, station: Station) -> str | None:
    """Why the arm may not follow a path, which is only known to be free from its first posture."""
    if len(move.via) < 2:
        return None
    controller, mechanism = station.controller, station.layout.mechanism
    own, links = mechanism.chain(arm.flange), mechanism.links
    braking = float((np.abs(controller.qd) / controller.limits.acceleration)[own].max())
    at_rest = controller.q + controller.qd * braking / 2
    first = at_rest.copy()
    first[own] = move.via[0]
    places = []
    for q in (at_rest, first):
        controller.scratch.update(q)
        places.append(np.vstack((*controller.scratch.p_WL, locate(arm.tool, controller.scratch)[:3, 3])))
    *of_links, of_tool = np.linalg.norm(places[0] - places[1], axis=1).tolist()
    offsets = [("The tool", max(of_tool, of_links[arm.flange]), _TOOL_OFF)]
    offsets += [(f"The link '{link.name}'", off, _LINK_OFF) for link, off in zip(links, of_links, strict=True)]
    for what, off, allowed in offsets:
        if off > allowed:
            return (
                f"{what} is {show(off, units.LENGTH)} from where its path begins, and {show(allowed, units.LENGTH)} "
                "is allowed. Plan again, or make the posture that the arm starts from the first of 'via'."
            )
    return None


def joint_goal(move: JointMove, chain: Chain, arm: Arm, station: Station) -> JointGoal | None:
    """None if the target is out of reach."""
    controller, mechanism = station.controller, station.layout.mechanism
    frame, tool = chain_frames(chain, arm)
    share = value_of(move.speed, arm.signals)
    if not 0 < share <= 1:
        raise RobotFault(f"The speed of a joint move came out as {share:g}. It must be above 0 and at most 1.")
    via, q = tuple(map(np.array, move.via)), controller.q.copy()
    if via:
        q[mechanism.chain(arm.flange)] = via[-1]
    if isinstance(move.to, Place):
        X_WT = locate(arm.attach(move.to), controller.kinematics)
        if (solution := controller.scratch.solve(arm.flange, tool.X, X_WT, q)) is None:
            return None
        q = solution
    else:
        q[mechanism.chain(arm.flange)] = [value_of(term, arm.signals) for term in move.to]
        if any(not joint.lower <= angle <= joint.upper for joint, angle in zip(mechanism.joints, q, strict=True)):
            return None
    q = np.clip(q, *controller.limits.range)
    controller.scratch.update(q)
    return JointGoal(frame, tool, q, controller.scratch.pose(arm.flange), share, via)


def _axis(name: str, law: Law, values: Values) -> AxisGoal:
    gains = Gains(**{key: value_of(term, values) for key, term in law.yielding}) if law.yielding else None
    value, speed, acceleration = (value_of(term, values) for term in (law.value, law.speed, law.acceleration))
    positive = [speed, acceleration, *((gains.mass, gains.damping) if gains else ())]
    if min(positive) <= 0 or (gains and min(gains.stiffness, gains.dead_band, gains.cut_off) < 0):
        raise RobotFault(f"A speed, acceleration or gain of the axis {name} came out below or at zero.")
    return AxisGoal(law.motion, value, speed, acceleration, gains)


def _bound(bound: Bound, values: Values) -> ForceBound:
    least, most, noise, surface = (value_of(t, values) for t in (*bound.stiffness, bound.noise, bound.surface_error))
    lower = -math.inf if bound.lower is None else value_of(bound.lower, values)
    upper = math.inf if bound.upper is None else value_of(bound.upper, values)
    if not 0 <= least <= most or most == 0 or lower > upper or min(noise, surface) < 0:
        raise RobotFault("The range, stiffness interval or margin of a force bound came out empty or negative.")
    return ForceBound(bound.axis, lower, upper, least, most, noise, surface, bound.soft)


def _pattern(pattern: Pattern, values: Values) -> PatternGoal:
    amplitudes = tuple(value_of(term, values) for term in pattern.amplitudes)
    rates = {key: value_of(term, values) for key, term in pattern.rates.items()}
    if min(*amplitudes, *rates.values()) <= 0:
        raise RobotFault(f"A size or speed of the {pattern.type} came out below or at zero.")
    return PatternGoal(pattern.type, pattern.axes, amplitudes, **rates)
