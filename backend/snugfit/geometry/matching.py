"""Finds where one part can go into or over another, when they are not drawn as assembled."""

import math
from collections.abc import Iterator
from functools import lru_cache
from itertools import islice, product

from snugfit.geometry.fit import noise_of
from snugfit.geometry.meshes import Mesh
from snugfit.geometry.poses import Array, invert, pose, rotation_from_rpy
from snugfit.geometry.recognition import Feature, recognise
from snugfit.geometry.seating import Misfit, Seating, measure_seating
from snugfit.geometry.solids import mend, moved

_MOST_TRIED = 24
# A hole suits a shaft if it is wider by at most this length, or this share.
_WIDEST_GAP, _WIDEST_SHARE = 2.5e-3, 0.1


def matches(
    plug: Mesh, socket: Mesh, plug_up: Array, socket_up: Array, troubles: list[str]
) -> Iterator[tuple[Array, Array, Seating]]:
    """The mouth on the socket, the leading end on the plug, and how they fit. Why some do not is added to ``troubles``.

    Mouths that face ``socket_up`` come first, then the closest fits, then ends that face away from ``plug_up``.
    """
    noise = noise_of(plug, socket)
    pairs = [
        (gap, end, mouth) for end, mouth in product(_ends(plug), _ends(socket)) if (gap := _gap(end, mouth)) is not None
    ]
    pairs.sort(
        key=lambda it: (
            -round(float(it[2].X_DF[:3, 2] @ socket_up), 1),
            round(it[0], 4),
            round(float(it[1].X_DF[:3, 2] @ plug_up), 1),
        )
    )
    solids = [mend(mesh).simplify(noise / 4) for mesh in (plug, socket)]
    for _, end, mouth in islice(pairs, _MOST_TRIED):
        for turn in (0,) if end.round or mouth.round else (0, 2, 1, 3):
            X_PT = end.X_DF @ pose(rotation=rotation_from_rpy(math.pi, 0, turn * math.pi / 2))
            try:
                seating = measure_seating(moved(solids[0], invert(X_PT)), moved(solids[1], invert(mouth.X_DF)), noise)
            except Misfit as misfit:
                troubles.append(f"At the likeliest place it {misfit}." if not troubles else troubles[0])
                continue
            yield mouth.X_DF, X_PT, seating
            break


@lru_cache(maxsize=32)
def _ends(mesh: Mesh) -> list[Feature]:
    """A block that is shorter than it is wide has no shaft, only an end face."""
    return [feature for feature in recognise(mesh)[1] if feature.kind in ("hole", "shaft", "face")][:200]


def _gap(first: Feature, second: Feature) -> float | None:
    if (first.kind == "hole") == (second.kind == "hole"):
        return None
    hole, shaft = (first, second) if first.kind == "hole" else (second, first)
    if shaft.kind == "face" and shaft.round:
        return None
    sizes = sorted(shaft.size[:2])
    gaps = [wide - narrow for wide, narrow in zip(sorted(hole.size[:2]), sizes, strict=True)]
    is_near = min(gaps) > -2e-5 and min(gaps) < max(_WIDEST_GAP, _WIDEST_SHARE * sizes[0])
    return max(gaps) if is_near and max(gaps) < sizes[1] else None
