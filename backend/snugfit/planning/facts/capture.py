"""How far off a part may come down, along x and y at once, and still get its end past the rim.

That counts clearance and chamfers together, for any shape: a board between two guides, a bar on two pegs, or a cap
that is guided by a part which was put on before it.
"""

from itertools import product

from manifold3d import CrossSection, Manifold

from snugfit.documents.units import LENGTH
from snugfit.geometry.poses import invert, pose, pose_from_numbers
from snugfit.geometry.solids import moved
from snugfit.planning.facts.model import Facts, Joining, quantity

# Sections are taken this far inside an end face.
_SKIN = 5e-6
_STEP, _FINEST, _WIDEST = 0.25e-3, 0.01e-3, 20e-3
# An overlap thinner than twice this is the files' rounding.
_GRAZE = 1e-6
_DIRECTIONS = [direction for direction in product((-1, 0, 1), repeat=2) if any(direction)]


def facts(joining: Joining) -> Facts:
    """Nothing, if no rim stops the end on some side: then nothing guides it either."""
    end, rim = joining.plug.slice(_SKIN), _awaiting(joining).slice(-_SKIN)
    shifts = [_free_shift(end, rim, direction) for direction in _DIRECTIONS]
    return {"capture": quantity(min(shifts), LENGTH)} if max(shifts) < _WIDEST else {}


def _awaiting(joining: Joining) -> Manifold:
    """The fixed part, in the mouth's frame, with those of its other parts that can be on it first."""
    mate, whole = joining.mate, joining.socket
    way = [moved(joining.plug, pose((0, 0, -share * mate.depth))) for share in (0.0, 0.5)]
    for other in joining.layout.mates:
        if other.fixed == mate.fixed and other.moving != mate.moving:
            X_SP = pose_from_numbers(other.X_SM) @ pose((0, 0, -other.depth)) @ invert(pose_from_numbers(other.X_PT))
            seated = moved(joining.solid(other.moving), invert(pose_from_numbers(mate.X_SM)) @ X_SP)
            if all(shared.volume() <= _GRAZE * shared.surface_area() for shared in (seated ^ plug for plug in way)):
                whole += seated
    return whole


def _free_shift(end: CrossSection, rim: CrossSection, direction: tuple[int, ...]) -> float:
    shift, step = 0.0, _STEP
    while step >= _FINEST and shift < _WIDEST:
        tried = end.translate(((shift + step) * direction[0], (shift + step) * direction[1]))
        if (tried ^ rim).is_empty():
            shift += step
        else:
            step /= 2
    return shift
