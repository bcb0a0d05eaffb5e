"""Adds the mate between two parts of a cell, wherever they lie. P is the moving part, S the fixed one, M the mouth."""

import copy
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass
from typing import Any, Literal, cast

import numpy as np

from snugfit.documents.library import Library
from snugfit.errors import GeometryError, SnugfitError
from snugfit.geometry.fit import Fit, find_fit, noise_of
from snugfit.geometry.matching import matches
from snugfit.geometry.poses import Array, invert, pose, pose_from_numbers
from snugfit.geometry.seating import Seating, collides
from snugfit.geometry.solids import moved
from snugfit.layout.sketch import Sketch, sketch_cell
from snugfit.layout.solids import solid_of
from snugfit.planning.arranging import make_loose, part_number
from snugfit.planning.writing import fresh_name, written_mate, written_placement

Method = Literal["drawing", "features"]


@dataclass(frozen=True)
class Joined:
    cell: dict[str, Any]
    mate: str
    method: Method


@dataclass(frozen=True, eq=False)
class _Seat:
    X_SM: Array
    X_PT: Array
    fit: Fit | Seating
    method: Method


def join_parts(data: object, moving: str, fixed: str, library: Library, temporary: bool = False) -> Joined:
    """As the two are drawn, if that is assembled; or else by a shaft and a hole that suit each other and are free."""
    sketch, cell = sketch_cell(data, library), cast(dict[str, Any], copy.deepcopy(data))
    numbers = part_number(sketch, moving), part_number(sketch, fixed)
    if moving == fixed:
        raise SnugfitError(f"'{moving}' cannot go into itself. Choose two parts.")
    for mate in sketch.layout.mates:
        if {mate.moving, mate.fixed} == set(numbers):
            raise SnugfitError(f"The mate '{mate.name}' already joins '{moving}' and '{fixed}'. Remove that first.")
    seat = _free_seat(sketch, *numbers)

    names = {*sketch.layout.frames, *(frame.get("name") for frame in cell.get("frames", ()))}
    tip, mouth = (fresh_name(f"{moving}-{end}", names) for end in ("tip", "mouth"))
    name = fresh_name(f"{moving}-{fixed}", {mate.get("name") for mate in cell.get("mates", ())})
    cell.setdefault("frames", []).append({"name": tip, **written_placement(moving, seat.X_PT)})
    cell["frames"].append({"name": mouth, **written_placement(fixed, seat.X_SM)})
    cell.setdefault("mates", []).append(
        written_mate(name, tip, mouth, seat.fit) | ({"temporary": True} if temporary else {})
    )
    return Joined(make_loose(cell, sketch, moving, seat.X_PT[:3, 2], fixed, library), name, seat.method)


def _free_seat(sketch: Sketch, moving: int, fixed: int) -> _Seat:
    meshes, names = [sketch.mesh(moving), sketch.mesh(fixed)], [part.name for part in sketch.layout.parts]
    seated = [
        moved(
            solid_of(sketch.mesh(mate.moving)),
            _in_fixed(pose_from_numbers(mate.X_SM), pose_from_numbers(mate.X_PT), mate.depth),
        )
        for mate in sketch.layout.mates
        if mate.fixed == fixed and not mate.temporary
    ]
    troubles: list[str] = []
    for seat in _seats(sketch, moving, fixed, troubles):
        plug = moved(solid_of(meshes[0]), _in_fixed(seat.X_SM, seat.X_PT, seat.fit.depth))
        if not any(collides(plug, other, 10 * noise_of(*meshes)) for other in seated):
            return seat
        troubles.append("Each place where it would fit is taken by another mate.")
    cure = troubles[-1] if troubles else "No shaft of the one is just smaller than a hole of the other."
    raise GeometryError(
        f"No way was found for '{names[moving]}' into '{names[fixed]}'. {cure} "
        "Check their sizes and units, or place the two frames yourself."
    )


def _seats(sketch: Sketch, moving: int, fixed: int, troubles: list[str]) -> Iterator[_Seat]:
    plug, socket = sketch.mesh(moving), sketch.mesh(fixed)
    R_WP, R_WS = (sketch.in_world(sketch.layout.parts[part].name)[:3, :3] for part in (moving, fixed))
    matched = (_Seat(*match, "features") for match in matches(plug, socket, R_WP[2], R_WS[2], troubles))
    drawn = None
    with suppress(GeometryError):
        drawn = find_fit(plug, socket).for_tilting()
    if drawn is None:
        yield from matched
        return
    X_PT = pose(-drawn.centring) @ drawn.X_DM @ pose((0, 0, -drawn.depth))
    as_drawn = _Seat(drawn.X_DM, X_PT, drawn, "drawing")
    # Two parts that are each drawn about their own origin often happen to lie one within the other.
    is_seated = not drawn.through and drawn.clearance < 0.2 * np.ptp(drawn.outline, axis=0).min()
    yield from [as_drawn] if is_seated else []
    yield from matched
    yield from [] if is_seated else [as_drawn]


def _in_fixed(X_SM: Array, X_PT: Array, depth: float) -> Array:
    return X_SM @ pose((0, 0, -depth)) @ invert(X_PT)
