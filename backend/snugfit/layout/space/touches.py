"""Finds what an arm really overlaps. Hulls say where to look and the parts' solids decide, so no pieces are needed."""

from collections.abc import Iterator

from manifold3d import Manifold

from snugfit.errors import GeometryError
from snugfit.geometry.poses import Array, pose_from_numbers
from snugfit.geometry.solids import moved
from snugfit.layout.solids import solid_of
from snugfit.layout.space.scene import Margins, Scene
from snugfit.layout.space.workspace import Body

# An overlap that is thinner than this, in metres, is a part resting on another.
_GRAZE = 1e-4
TOUCHING = Margins(hand=-_GRAZE, arm=-_GRAZE, doubt=0.0)


def touches(scene: Scene) -> Iterator[str]:
    """In words, as the arm now stands in a scene with the margins ``TOUCHING``."""
    for pair in scene.tight():
        bodies = scene.pair(pair)
        kinds = {body.kind for body in bodies}
        if "part" in kinds and "table" not in kinds:
            try:
                one, other = (_solid(scene, body, scene.X_WB[scene.bodies.index(body)]) for body in bodies)
            except GeometryError:
                continue
            if (shared := one ^ other).volume() <= _GRAZE * shared.surface_area() / 2:
                continue
        yield f"{bodies[0].name} hits {bodies[1].name}"


def _solid(scene: Scene, body: Body, X_WB: Array) -> Manifold:
    if (shape := body.shape) is None:
        return moved(solid_of(scene.space.meshes[body.part or 0]), X_WB)
    if shape.type == "box":
        solid = Manifold.cube(shape.size, center=True)
    elif shape.type == "cylinder":
        solid = Manifold.cylinder(shape.size[1], shape.size[0], shape.size[0], 24, center=True)
    else:
        ball = Manifold.sphere(shape.size[0], 24)
        solid = Manifold.batch_hull([ball.translate((0, 0, side * shape.size[1] / 2)) for side in (-1, 1)])
    return moved(solid, X_WB @ pose_from_numbers(shape.pose))
