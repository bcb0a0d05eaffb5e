"""Writes the cell for a product: its base on a mount, and its other parts on the table around that.

D is the drawing, U the drawing stood upright, W the world, and G the tool point.
"""

import math
from collections.abc import Mapping
from dataclasses import dataclass
from itertools import islice
from typing import Any

import numpy as np
from manifold3d import Manifold, OpType

from snugfit.documents.cell import BUILT_IN_FRAMES
from snugfit.documents.fields import FORMAT
from snugfit.documents.library import Library
from snugfit.documents.robot import Robot
from snugfit.geometry.contacts import bounds_of
from snugfit.geometry.poses import Array, invert, numbers_from_pose, pose, rotation_from_rpy
from snugfit.geometry.solids import moved
from snugfit.layout.reach import is_in_reach
from snugfit.layout.sketch import sketch_cell
from snugfit.planning.mount import MOUNT_COLOUR, Block, backing, pedestal, stand
from snugfit.planning.proposal.nests import FLOOR, nest_for
from snugfit.planning.proposal.product import Product
from snugfit.planning.proposal.seats import Refusal, Seat
from snugfit.planning.proposal.tooling import Holds, choose_tools, find_holds
from snugfit.planning.table import around_robot, free_spots
from snugfit.planning.tolerance import Errors
from snugfit.planning.upright import choose_up, standing
from snugfit.planning.writing import (
    fresh_name,
    written_errors,
    written_length,
    written_mass,
    written_mate,
    written_placement,
)

Written = dict[str, Any]

# A tool that comes from the side needs this much under it for the wrist.
_STAND_HEIGHT, _TALL_STAND = 0.04, 0.12
# A tool must also reach this far back from where it takes or seats a part.
_APPROACH = 0.06
_TOOL_STAND, _PARKED_HEIGHT = np.array((0.08, 0.08)), 0.03
_SPOTS_TRIED = 60
_COLOURS = ("#f0a23b", "#5fb58a", "#d9695f", "#b48ad6", "#e3cd58", "#5bb8c9")


@dataclass(frozen=True)
class Setting:
    name: str
    mesh: Mapping[str, Any]
    """The keys of a part that lead to the CAD file."""
    robot: Robot
    model: str
    """What the cell calls the robot."""
    library: Library
    base_errors: Errors

    @property
    def part_errors(self) -> Errors:
        """Those of a part that waits to be picked."""
        return Errors(min(self.base_errors.position, 1e-3), min(self.base_errors.angle, math.radians(1)))


class CannotDo(Exception):
    def __init__(self, part: str, refusal: Refusal) -> None:
        super().__init__(refusal.reason)
        self.part, self.refusal = part, refusal


class Stage:
    def __init__(self, product: Product, setting: Setting) -> None:
        self._product, self._setting = product, setting
        self._holds: dict[str, Holds] = {}
        self._head = {"format": FORMAT, "kind": "cell", "name": setting.name, "robot": {"model": setting.model}}
        self._empty = sketch_cell(self._head | {"tools": [{"name": "gripper"}]}, setting.library)

    def cell(self, seats: Mapping[str, Seat]) -> Written:
        """Each seat's mate has the name of its part. Raises CannotDo for the first that no tool can get to."""
        product = self._product
        holds = self._find_holds(seats)
        self._names = {*BUILT_IN_FRAMES, *product.parts}
        self._taken = [around_robot(self._empty.in_world("base"))]
        walls = {wall: fresh_name(wall.name, self._names) for wall in _walls(seats)}
        X_WD, parts = self._mounted(seats, holds, walls)
        for name, seat in seats.items():
            parts += self._supplied(name, seat, holds[name], X_WD)
        tools = [tool | {"name": fresh_name(tool["name"], self._names)} for tool in choose_tools(list(holds.values()))]
        for tool in tools if len(tools) > 1 else ():
            X_WG = pose((0, 0, _PARKED_HEIGHT))
            if (spot := self._take(_TOOL_STAND, X_WG)) is None:
                raise CannotDo(list(seats)[-1], Refusal("out-of-reach", "No room is left in reach for the tools."))
            tool["stand"] = written_placement("world", pose((*spot, 0)) @ X_WG)
        parts += [self._set_aside(step.part) for step in product.order.steps if step.part not in seats]

        frames, mates = [], []
        for name, seat in seats.items():
            tip, mouth = (fresh_name(f"{name}-{end}", self._names) for end in ("tip", "mouth"))
            frames.append({"name": tip, **written_placement(name, seat.X_PT)})
            frames.append({"name": mouth, **written_placement(seat.fixed, seat.X_SM)})
            others = [*seat.neighbours, *(walls[wall] for wall in seat.fence)]
            mates.append(written_mate(name, tip, mouth, seat.fit) | ({"neighbours": others} if others else {}))
        return self._head | {"tools": tools, "parts": parts, "frames": frames, "mates": mates, "ends_released": True}

    def _find_holds(self, seats: Mapping[str, Seat]) -> dict[str, Holds]:
        there = [self._product.blocking.solids[self._product.order.base]]
        there += [moved(wall.solid, pose(rotation=self._product.R_UD.T)) for wall in _walls(seats)]
        for name, seat in seats.items():
            if name not in self._holds:
                others, setting = Manifold.batch_boolean(there, OpType.Add), self._setting
                self._holds[name] = find_holds(seat, others, setting.robot, setting.part_errors.position)
            if not (self._holds[name].grip or self._holds[name].cup):
                reason = "It is too wide for fingers, and has no flat top for a suction cup."
                raise CannotDo(name, Refusal("no-grasp", reason))
            there.append(seat.solid)
        return {name: self._holds[name] for name in seats}

    def _mounted(
        self, seats: Mapping[str, Seat], holds: Mapping[str, Holds], walls: Mapping[Block, str]
    ) -> tuple[Array, list[Written]]:
        """X_WD, turned so that the most seats are in reach; and the base with its mount."""
        base, up, errors = self._product.order.base, self._product.order.up, self._setting.base_errors
        X_UD = pose(rotation=self._product.R_UD)
        solids = {base: self._product.blocking.solids[base]} | {name: seat.solid for name, seat in seats.items()}
        upright = {name: moved(solid, X_UD) for name, solid in solids.items()}
        corners = np.vstack([bounds_of(solid) for solid in (*upright.values(), *(wall.solid for wall in walls))])
        box = np.array([corners.min(axis=0), corners.max(axis=0)])
        blocks = [stand(box, _STAND_HEIGHT)]
        if from_side := any(seat.fit.X_DM[:3, 2] @ up < 0.9 for seat in seats.values()):
            blocks = [pedestal(bounds_of(upright[base]), box[0, 2], _TALL_STAND)]
        for name in (name for name, seat in seats.items() if not seat.is_stopped):
            blocks += backing(name, upright[name], box[0, 2])
        X_WU = pose((*-blocks[0].centre[:2], blocks[0].size[2] / 2 - blocks[0].centre[2]))

        def too_far(X_WU: Array) -> list[str]:
            return [name for name, hold in holds.items() if not self._reaches(X_WU @ X_UD @ hold.X_DG)]

        turned = [pose(rotation=rotation_from_rpy(0, 0, turn * math.pi / 2)) @ X_WU for turn in (0, 1, 3, 2)]
        X_WU = min(turned, key=lambda X_WU: len(too_far(X_WU)))
        for name in too_far(X_WU):
            reason = f"{self._setting.robot.name} cannot bring a tool to its seat, along its way in."
            raise CannotDo(name, Refusal("out-of-reach", reason))
        half = np.abs(X_WU[:2, :2] @ blocks[0].size[:2]) / 2 + 0.2 * from_side
        self._taken.append(np.array([-half, half]))
        mounted = self._part(base, "world", X_WU @ X_UD) | {
            "uncertainty": written_errors(errors.position, errors.angle)
        }
        names = {block: fresh_name(block.name, self._names) for block in blocks} | dict(walls)
        return X_WU @ X_UD, [mounted, *(_block(name, block, base, invert(X_UD)) for block, name in names.items())]

    def _supplied(self, name: str, seat: Seat, holds: Holds, X_WD: Array) -> list[Written]:
        """The part with its way in pointing down, and else turned as in its seat; and its nest, if it needs one."""
        X_UD = pose(rotation=standing(X_WD[:3, :3] @ seat.fit.X_DM[:3, 2]) @ X_WD[:3, :3])
        low, high = bounds_of(moved(self._product.blocking.solids[name], X_UD))
        X_UD = pose((*-(low + high)[:2] / 2, -low[2])) @ X_UD
        nest = nest_for(moved(self._product.blocking.solids[name], X_UD))
        X_WU = pose((0, 0, FLOOR * bool(nest)))
        size = np.maximum((high - low)[:2], nest[0].size[:2] if nest else 0)
        if (spot := self._take(size, X_WU @ X_UD @ pose(-seat.drop) @ holds.X_DG)) is None:
            raise CannotDo(name, Refusal("out-of-reach", "No room for it is left on the table, within reach."))
        X_WU[:2, 3] = spot
        errors = {"uncertainty": written_errors(self._setting.part_errors.position, self._setting.part_errors.angle)}
        if not nest:
            return [self._part(name, "world", X_WU @ X_UD) | {"loose": True} | errors]
        floor, *sides = (fresh_name(f"{name}-{block.name}", self._names) for block in nest)
        X_NU = pose(-nest[0].centre)
        return [
            self._part(name, floor, X_NU @ X_UD) | {"loose": True},
            _block(floor, nest[0], "world", X_WU) | errors,
            *(_block(side, wall, floor, X_NU) for side, wall in zip(sides, nest[1:], strict=True)),
        ]

    def _set_aside(self, name: str) -> Written:
        solid = self._product.blocking.solids[name]
        X_UD = pose(rotation=standing(choose_up(solid)))
        low, high = bounds_of(moved(solid, X_UD))
        size = (high - low)[:2]
        # Beyond the others, as seen from the robot.
        spot = next(free_spots(self._taken, -0.6 * self._taken[0].mean(axis=0), size))
        self._taken.append(np.array([spot - size / 2, spot + size / 2]))
        return self._part(name, "world", pose((*(spot - (low + high)[:2] / 2), -low[2])) @ X_UD)

    def _take(self, size: Array, X_WG: Array) -> Array | None:
        """The nearest free spot to which this pose of the tool can be shifted and be in reach."""
        for spot in islice(free_spots(self._taken, np.zeros(2), size), _SPOTS_TRIED):
            if self._reaches(pose((*spot, 0)) @ X_WG):
                self._taken.append(np.array([spot - size / 2, spot + size / 2]))
                return spot
        return None

    def _reaches(self, X_WG: Array) -> bool:
        poses = (X_WG @ pose((0, 0, back)) for back in (0, _APPROACH))
        return all(is_in_reach(self._empty.layout, numbers_from_pose(X)) for X in poses)

    def _part(self, name: str, parent: str, X: Array) -> Written:
        part, parts = self._product.parts[name], self._product.parts
        designs = list(dict.fromkeys(other.product for key, other in parts.items() if key != self._product.order.base))
        look = {"colour": _COLOURS[designs.index(part.product) % len(_COLOURS)]} if part.product in designs else {}
        keys = {"body": part.name, "mass": written_mass(part.mesh), **look, "pose": written_placement(parent, X)}
        return {"name": name, **self._setting.mesh, **keys}


def _walls(seats: Mapping[str, Seat]) -> list[Block]:
    return list(dict.fromkeys(wall for seat in seats.values() for wall in seat.fence))


def _block(name: str, block: Block, parent: str, X: Array) -> Written:
    """``X`` is the pose, in the parent, of the frame that the block is given in."""
    sides = [written_length(side) for side in block.size]
    return {
        "name": name,
        "box": sides,
        "colour": MOUNT_COLOUR,
        "pose": written_placement(parent, X @ pose(block.centre)),
    }
