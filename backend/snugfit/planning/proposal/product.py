"""A CAD assembly, taken apart."""

from collections.abc import Sequence
from dataclasses import dataclass

from snugfit.documents.cell import BUILT_IN_FRAMES
from snugfit.documents.problems import suggest
from snugfit.errors import GeometryError
from snugfit.geometry.blocking import Blocking, find_blocking
from snugfit.geometry.cad import CadPart
from snugfit.geometry.disassembly import Order, find_order, prerequisites
from snugfit.geometry.fit import noise_of
from snugfit.geometry.meshes import join
from snugfit.geometry.poses import Array, rotation_with_z
from snugfit.layout.solids import solid_of
from snugfit.planning.writing import fresh_name

_MOST_PARTS = 120
_SIZES = (0.002, 3.0)


@dataclass(frozen=True, eq=False)
class Product:
    parts: dict[str, CadPart]
    """By the names that they get in a cell."""
    flawed: dict[str, str]
    """Those that are no solids, with what is wrong. They take no part in the rest."""
    blocking: Blocking
    order: Order
    needs: dict[str, list[str]]

    @property
    def R_UD(self) -> Array:
        """The turn that stands the drawing upright, and square if it is drawn askew."""
        up, main_axes = self.order.up, [way.vector for way in self.blocking.ways[4::-2]]
        return rotation_with_z(up, next(axis for axis in main_axes if abs(axis @ up) < 0.9)).T


def take_apart(drawn: Sequence[CadPart], base: str | None) -> Product:
    _refuse_unlikely(drawn)
    taken = set(BUILT_IN_FRAMES)
    parts = {fresh_name("base-part" if part.name == "base" else part.name, taken): part for part in drawn}
    noise = noise_of(*(part.mesh for part in drawn))
    solids, flawed = {}, {}
    for name, part in parts.items():
        try:
            solids[name] = solid_of(part.mesh).simplify(noise / 4)
        except GeometryError as error:
            flawed[name] = str(error)
    if len(solids) < 2:
        name, flaw = next(iter(flawed.items()))
        raise GeometryError(f"Fewer than two of its parts are solids. '{name}' is not: {flaw}")
    if base is not None and base not in solids:
        bodies = {parts[name].name: name for name in solids}
        if base not in bodies:
            raise GeometryError(f"It has no solid called '{base}' to be the base. {suggest(base, list(bodies))}")
        base = bodies[base]
    blocking = find_blocking(solids, noise)
    order = find_order(blocking, base)
    return Product(parts, flawed, blocking, order, prerequisites(blocking, order))


def _refuse_unlikely(drawn: Sequence[CadPart]) -> None:
    if len(drawn) < 2:
        raise GeometryError(
            "It holds one part, so there is nothing to assemble. Export the assembly as STEP, GLB or 3MF, "
            "with its parts kept apart."
        )
    if len(drawn) > _MOST_PARTS:
        raise GeometryError(f"It holds {len(drawn)} parts. Export a sub-assembly of at most {_MOST_PARTS}.")
    size = float(join(part.mesh for part in drawn).extents.max())
    if not _SIZES[0] <= size <= _SIZES[1]:
        raise GeometryError(
            f"The product is {size * 1e3:.4g} mm long, which no robot here can assemble. Check its units: "
            "a GLB file is in metres."
        )
