"""From a tool's description to its shapes."""

import math

from snugfit.documents import cell
from snugfit.documents.terms import constant
from snugfit.geometry.mechanism import PoseNumbers, Shape
from snugfit.geometry.poses import numbers_from_pose, pose, rotation_from_rpy
from snugfit.layout.model import Tool
from snugfit.layout.robot import resolve_point

_FINGER_THICKNESS = 0.006
_FINGER_BREADTH = 0.012
# Unless the cell says otherwise, fingers open this far, and at least this much further than they start.
_OPENING, _SPARE_OPENING = 0.05, 0.01
_DARK, _STEEL = "#30363d", "#9aa3ad"


def resolve_tool(tool: cell.Tool) -> Tool:
    """A sensor disc, a housing, and two fingers or a suction stem that end at the tool point."""
    length, width = constant(tool.length), constant(tool.width)
    opening = constant(tool.opening) if tool.opening else max(_OPENING, width + _SPARE_OPENING)

    def at(low: float, high: float, y: float = 0.0) -> PoseNumbers:
        return numbers_from_pose(pose((0, y, (low + high) / 2 * length)))

    shapes = [Shape("cylinder", (0.034, 0.15 * length), at(0, 0.15), _STEEL)]
    if tool.type == "suction":
        shapes.append(Shape("cylinder", (0.02, 0.4 * length), at(0.15, 0.55), _DARK))
        shapes.append(Shape("cylinder", (width / 2, 0.45 * length), at(0.55, 1), _STEEL))
    else:
        span = max(0.066, opening + 2 * _FINGER_THICKNESS)
        shapes.append(Shape("box", (0.04, span, 0.45 * length), at(0.15, 0.6), _DARK))
        finger = (_FINGER_BREADTH, _FINGER_THICKNESS, 0.4 * length)
        shapes += [Shape("box", finger, at(0.6, 1, side * (width + _FINGER_THICKNESS) / 2), _STEEL) for side in (-1, 1)]
    return Tool(
        name=tool.name,
        type=tool.type,
        point=numbers_from_pose(pose((0, 0, length), rotation_from_rpy(math.pi, 0, 0))),
        mass=constant(tool.mass),
        centre_of_mass=resolve_point(tool.centre_of_mass),
        shapes=tuple(shapes),
        width=width,
        opening=opening,
        speed=constant(tool.speed),
    )
