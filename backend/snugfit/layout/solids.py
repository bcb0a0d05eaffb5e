"""The solids of a cell's parts."""

from functools import lru_cache

from manifold3d import Manifold

from snugfit.errors import GeometryError
from snugfit.geometry.meshes import Mesh
from snugfit.geometry.solids import mend


def solid_of(mesh: Mesh) -> Manifold:
    """Mended once, even in vain: a file that is read again gives the same mesh object."""
    solid = _mended(mesh)
    if isinstance(solid, str):
        raise GeometryError(solid)
    return solid


@lru_cache(maxsize=256)
def _mended(mesh: Mesh) -> Manifold | str:
    try:
        return mend(mesh)
    except GeometryError as error:
        return str(error)
