"""Planned values, as a document has them."""

import math
from typing import Any

from snugfit.documents.terms import show
from snugfit.documents.units import ANGLE, LENGTH, MASS
from snugfit.geometry.meshes import Mesh
from snugfit.geometry.poses import Array, quaternion_from_rotation

# CAD files say nothing of material. This is aluminium, in kg/m³.
_DENSITY = 2700.0


def written_length(length: float) -> str:
    return show(round(float(length), 7), LENGTH, 10)


def written_mass(mesh: Mesh) -> str:
    mass = float(f"{max(mesh.volume * _DENSITY, 1e-4):.2g}")
    return f"{mass * 1e3:g} g" if mass < 1 else show(mass, MASS)


def written_placement(parent: str, X: Array) -> dict[str, Any]:
    placement: dict[str, Any] = {"parent": parent}
    if X[:3, 3].round(7).any():
        placement["position"] = [written_length(value) for value in X[:3, 3]]
    w, x, y, z = (round(part, 10) + 0.0 for part in quaternion_from_rotation(X[:3, :3]))
    if x or y:
        placement["quaternion"] = [w, x, y, z]
    elif z:
        placement["rpy"] = [0, 0, show(2 * math.atan2(z, w), ANGLE, 9)]
    return placement
