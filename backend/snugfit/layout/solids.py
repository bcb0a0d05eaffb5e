"""The solids of a cell's parts."""

from functools import lru_cache

from manifold3d import Manifold

from snugfit.geometry.meshes import Mesh
from snugfit.geometry.solids import mend


@lru_cache(maxsize=32)
def solid_of(mesh: Mesh) -> Manifold:
    """Mended once: a file that is read again gives the same mesh object."""
    return mend(mesh)
