"""Keeps open the pockets in which loose parts lie when a run begins."""

from collections.abc import Iterator, Sequence

from snugfit.geometry.convex import Approach, path_gap
from snugfit.geometry.meshes import Mesh
from snugfit.geometry.poses import Array, invert, pose_from_numbers, transform_points
from snugfit.layout.model import Layout

# Metres. A pocket is split as finely as a mate with this clearance, and for this much of the way out.
_CLEARANCE, _TRAVEL = 0.5e-3, 2e-3


def filled_pockets(
    layout: Layout, meshes: Sequence[Mesh], pieces: Sequence[list[Array]]
) -> Iterator[tuple[int, Approach]]:
    """For each loose part whose pieces overlap those of what it lies on: either part, and how the other comes."""
    for index, part in enumerate(layout.parts):
        if not part.loose or part.parent is None or part.anchor.arm is not None:
            continue
        X_WT = pose_from_numbers(layout.parts[part.parent].anchor.pose)
        # Moving a tray about the cell changes the last bits of these, which must not make its pieces anew.
        X_TP, up_T = (invert(X_WT) @ pose_from_numbers(part.anchor.pose)).round(9) + 0.0, X_WT[2, :3].round(9) + 0.0
        if path_gap([transform_points(X_TP, piece) for piece in pieces[index]], pieces[part.parent], up_T, 0) <= 0:
            yield part.parent, Approach(meshes[index].transformed(X_TP), up_T, _TRAVEL, _CLEARANCE)
            yield (
                index,
                Approach(meshes[part.parent].transformed(invert(X_TP)), -up_T @ X_TP[:3, :3], _TRAVEL, _CLEARANCE),
            )
