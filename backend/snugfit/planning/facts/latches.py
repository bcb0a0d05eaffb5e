"""A mate with latches: the force that they take, how far the part goes against them, and where to press."""

import math
from collections.abc import Callable

import numpy as np
from manifold3d import Manifold

from snugfit.documents.units import FORCE, LENGTH, NUMBER
from snugfit.geometry.poses import Array, invert, pose, pose_from_numbers
from snugfit.geometry.solids import moved
from snugfit.layout.latches import hulls
from snugfit.layout.model import Latch
from snugfit.planning.beam import peak_force
from snugfit.planning.facts.model import Facts, Joining, quantity

ACTIVITY = "snap"
# Metres. Heights are found this finely, and a fingertip covers a square of this side.
_FINENESS, _FINGERTIP = 5e-6, 0.01


def facts(joining: Joining) -> Facts:
    mate = joining.mate
    if not mate.latches:
        return {}
    peaks = [peak_force(latch, joining.layout.friction) for latch in mate.latches]
    slacks, travels = zip(*(_meeting(joining, latch) for latch in mate.latches), strict=True)
    places = np.array([_in_mouth(joining, latch)[:2, 3] for latch in mate.latches])
    # A rigid part goes down one end at a time, with all the latches at that end.
    in_a_row = places[np.argsort(places[:, np.ptp(places, axis=0).argmax()], kind="stable")]
    half = max(len(places) // 2, 1)
    first, second = in_a_row[:half].mean(axis=0), in_a_row[-half:].mean(axis=0)
    # The places to press are on the part as it rests on its latches.
    X_MT = pose((0, 0, max(travels) - mate.depth))
    spots = {"crown": places.mean(axis=0), "first_end": first, "second_end": second}
    ramp = max(latch.overhang / math.tan(latch.ramp) for latch in mate.latches)
    lengths = {"snap_travel": max(travels), "snap_ramp": ramp, "snap_slack": min(slacks)}
    lengths |= {"first_x": first[0], "first_y": first[1], "second_x": second[0], "second_y": second[1]}
    return {
        "latches": quantity(len(peaks), NUMBER),
        "snap_force": quantity(sum(peaks), FORCE),
        "latch_force": quantity(min(peaks), FORCE),
        **{name: quantity(length, LENGTH) for name, length in lengths.items()},
        **{name: joining.at_mouth(X_MT @ _on_top(joining.plug, place)) for name, place in spots.items()},
    }


def _in_mouth(joining: Joining, latch: Latch) -> Array:
    mate = joining.mate
    if latch.part == mate.fixed:
        return invert(pose_from_numbers(mate.X_SM)) @ pose_from_numbers(latch.X_CL)
    return pose((0, 0, -mate.depth)) @ invert(pose_from_numbers(mate.X_PT)) @ pose_from_numbers(latch.X_CL)


def _meeting(joining: Joining, latch: Latch) -> tuple[float, float]:
    """The least and the greatest height above its seat at which the part touches the unbent hook."""
    mate = joining.mate
    head = moved(Manifold.hull_points(hulls(latch)[0]), _in_mouth(joining, latch))
    if latch.part == mate.fixed:
        other, sense = joining.plug.translate((0, 0, -mate.depth)), -1
    else:
        other, sense = joining.socket, 1

    def touches(height: float) -> bool:
        return not (head.translate((0, 0, sense * height)) ^ other).is_empty()

    # In steps that cannot pass through the hook.
    step = float(np.ptp(hulls(latch)[0][:, 2])) / 4
    heights = [h for h in np.arange(step, mate.depth + latch.length, step).tolist() if touches(h)] or [mate.depth]
    return _edge(touches, heights[0], 0.0), _edge(touches, heights[-1], heights[-1] + step)


def _edge(touches: Callable[[float], bool], inside: float, outside: float) -> float:
    while abs(inside - outside) > _FINENESS:
        middle = (inside + outside) / 2
        inside, outside = (middle, outside) if touches(middle) else (inside, middle)
    return outside


def _on_top(plug: Manifold, place: Array) -> Array:
    """Where a fingertip that comes down at this place meets the part."""
    under = plug ^ Manifold.cube((_FINGERTIP, _FINGERTIP, 10), True).translate((*place, 0))
    return pose((*place, (plug if under.is_empty() else under).bounding_box()[5]))
