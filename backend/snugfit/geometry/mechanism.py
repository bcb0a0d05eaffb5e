"""A tree of links and revolute joints, in SI."""

from dataclasses import dataclass
from typing import Any, Literal

Vector3 = tuple[float, float, float]
# x y z qw qx qy qz
PoseNumbers = tuple[float, float, float, float, float, float, float]
IDENTITY: PoseNumbers = (0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0)


@dataclass(frozen=True)
class Shape:
    """A solid, centred on ``pose`` in its body.

    ``size`` is a box's three extents, or the radius and the length along z of a cylinder or capsule (caps aside).
    A mesh has no size: ``mesh`` is its content hash.
    """

    type: Literal["box", "cylinder", "capsule", "mesh"]
    size: tuple[float, ...]
    pose: PoseNumbers
    colour: str
    mesh: str | None = None


@dataclass(frozen=True)
class Joint:
    axis: Vector3
    lower: float
    upper: float
    speed: float
    acceleration: float
    torque: float
    rotor_inertia: float
    friction: float
    damping: float


@dataclass(frozen=True)
class Link:
    """``pose`` is in the parent link; that of the root is in the world."""

    name: str
    parent: int | None
    pose: PoseNumbers
    joint: Joint | None
    mass: float
    centre_of_mass: Vector3
    inertia: Vector3
    shapes: tuple[Shape, ...]


@dataclass(frozen=True)
class Mechanism:
    """Links depth first, so that joints are numbered here as MuJoCo numbers them."""

    links: tuple[Link, ...]

    @property
    def jointed(self) -> list[Link]:
        return [link for link in self.links if link.joint]

    @property
    def joints(self) -> list[Joint]:
        return [link.joint for link in self.links if link.joint]

    def chain(self, link: int) -> list[int]:
        """The numbers of the joints between the root and a link."""
        parent = self.links[link].parent
        above = [] if parent is None else self.chain(parent)
        return [*above, sum(bool(other.joint) for other in self.links[:link])] if self.links[link].joint else above

    def add_to(self, spec: Any) -> list[Any]:
        """Adds the links to a MuJoCo ``MjSpec``, without shapes, and returns their bodies."""
        bodies: list[Any] = []
        for index, link in enumerate(self.links):
            parent = spec.worldbody if link.parent is None else bodies[link.parent]
            body = parent.add_body(name=f"link{index}", pos=link.pose[:3], quat=link.pose[3:])
            body.explicitinertial = True
            body.mass, body.ipos, body.inertia = link.mass, link.centre_of_mass, link.inertia
            if joint := link.joint:
                body.add_joint(name=f"joint{index}", axis=joint.axis, armature=joint.rotor_inertia)
            bodies.append(body)
        spec.compiler.balanceinertia = True
        return bodies
