"""Planned values, as a document has them."""

import math
from itertools import count
from typing import Any

from snugfit.documents.fields import name_from
from snugfit.documents.terms import show
from snugfit.documents.units import ANGLE, LENGTH, MASS
from snugfit.geometry.fit import Fit
from snugfit.geometry.meshes import Mesh
from snugfit.geometry.poses import Array, quaternion_from_rotation
from snugfit.geometry.seating import Seating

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


def written_mate(name: str, moving: str, fixed: str, fit: Fit | Seating) -> dict[str, Any]:
    spin = {"symmetry": fit.symmetry, "spin_play": show(fit.spin_play, ANGLE)} if fit.symmetry else {}
    sizes = {key: written_length(getattr(fit, key)) for key in ("depth", "clearance", "play")}
    span = {"span": written_length(fit.span)} if isinstance(fit, Fit) and fit.span else {}
    return {"name": name, "moving": moving, "fixed": fixed, **sizes, **spin, **span}


def written_errors(position: float, angle: float) -> dict[str, Any]:
    """A part's uncertainty."""
    return {"per_run": {"position": written_length(position), "angle": show(angle, ANGLE, 6)}}


def fresh_name(wanted: str, taken: set[str]) -> str:
    """It is added to those that are taken."""
    stem = name_from(wanted, "part")[:90]
    name = next(name for number in count(1) if (name := f"{stem}-{number}" if number > 1 else stem) not in taken)
    taken.add(name)
    return name
