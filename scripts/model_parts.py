"""Models the parts of the stock examples and writes them as STL, in millimetres. Run it after changing one."""

from manifold3d import CrossSection, Manifold

from snugfit.documents.library import SKILL_STORE
from snugfit.geometry.meshes import stl_bytes
from snugfit.geometry.solids import mesh_of

_FACETS = 48


def turned(*profile: tuple[float, float]) -> Manifold:
    """A solid of revolution about z, from the radius and height of its outline, bottom first."""
    outline = [(0.0, profile[0][1]), *profile, (0.0, profile[-1][1])]
    return Manifold.revolve(CrossSection([outline]), _FACETS)


def block(low: tuple[float, float, float], high: tuple[float, float, float]) -> Manifold:
    return Manifold.cube(tuple(b - a for a, b in zip(low, high, strict=True))).translate(low)


def parts() -> dict[str, Manifold]:
    return {
        # A 10 mm dowel and a blind hole 0.1 mm wider, whose mouth is the socket's origin.
        "peg-in-hole/peg.stl": turned((4.7, 0), (5, 0.3), (5, 44.7), (4.7, 45)),
        "peg-in-hole/socket.stl": block((-20, -20, -20), (20, 20, 0)) - turned((5.05, -12), (5.05, 1)),
        # An open box, and a floor with two walls. The fixture's origin is the inner corner, on the floor.
        "box-in-fixture/box.stl": block((-18, -12, 0), (18, 12, 24)) - block((-16, -10, 2), (16, 10, 25)),
        "box-in-fixture/fixture.stl": block((-70, -10, -20), (10, 56, 6)) - block((-71, 0, 0), (0, 57, 7)),
    }


if __name__ == "__main__":
    for name, solid in parts().items():
        (SKILL_STORE / "examples" / name).write_bytes(stl_bytes(mesh_of(solid)))
