"""A robot: links, joints and drives, and which chains of them are arms."""

from typing import Annotated, Literal, Self

from pydantic import Field, model_validator

from snugfit.documents.fields import (
    Angle,
    AngularAcceleration,
    AngularDamping,
    AngularSpeed,
    AngularStiffness,
    Colour,
    Document,
    Frequency,
    Inertia,
    Mass,
    Model,
    Name,
    Point,
    Pose,
    Size,
    Stiffness,
    Torque,
    refusal,
    refuse_repeats,
)
from snugfit.documents.problems import suggest
from snugfit.documents.terms import constant


class Joint(Model):
    """A revolute joint and its drive. Drive figures are at the joint, after the gear."""

    axis: tuple[float, float, float] = (0, 0, 1)
    range: tuple[Angle, Angle]
    speed: AngularSpeed
    acceleration: AngularAcceleration
    torque: Torque
    rotor_inertia: Inertia
    friction: Torque
    """Coulomb friction without load."""
    damping: AngularDamping = 0


class Shape(Model):
    """For the picture and for collisions: a cylinder or capsule between two points, or a box between two corners."""

    type: Literal["cylinder", "capsule", "box"] = "cylinder"
    start: Point
    end: Point
    radius: Size | None = None
    colour: Colour = "#c9ced4"

    @model_validator(mode="after")
    def _is_solid(self) -> Self:
        if (self.radius is None) != (self.type == "box"):
            raise refusal("A cylinder or a capsule needs a 'radius', and a box has none.", "radius")
        if self.type == "box" and any(constant(a) == constant(b) for a, b in zip(self.start, self.end, strict=True)):
            raise refusal("The box is flat. Give two corners that differ in x, y and z.", "end")
        return self


class Link(Model):
    name: Name
    parent: Name | None = None
    """A link above this one in the list. The first link, the base, has none."""
    pose: Pose = Pose()
    joint: Joint | None = None
    mass: Mass = "1 g"
    centre_of_mass: Point = (0, 0, 0)
    inertia: tuple[Inertia, Inertia, Inertia] = ("1e-6 kg*m^2",) * 3
    """About the link's own axes, through its centre of mass."""
    shapes: list[Shape] = []


class Arm(Model):
    name: Name
    flange: Name
    """The link that carries the tool, with z pointing out of it."""
    home: list[Angle]
    """A comfortable posture with the flange facing down, base joint first."""


class Gripper(Model):
    """What a cell's tool is like where the cell does not say. The keys are those of a tool."""

    length: Size | None = None
    mass: Mass | None = None
    centre_of_mass: Point | None = None


class Robot(Document):
    kind: Literal["robot"]
    rate: Frequency = "250 Hz"
    stiffness: Stiffness = "20 N/mm"
    """At the tool point. The encoders do not see this give."""
    angular_stiffness: AngularStiffness = "500 N*m/rad"
    gripper: Gripper = Gripper()
    workplace: Pose
    """A spot on the table, in the base's frame, where the robot works well."""
    links: Annotated[list[Link], Field(min_length=2)]
    arms: Annotated[list[Arm], Field(min_length=1)]

    @model_validator(mode="after")
    def _is_a_tree(self) -> Self:
        names = [link.name for link in self.links]
        refuse_repeats(names, "links")
        refuse_repeats([arm.name for arm in self.arms], "arms")
        joints: dict[str | None, int] = {None: 0}
        for index, link in enumerate(self.links):
            if link.parent not in joints or (link.parent is None) != (index == 0):
                raise refusal("Every link but the first needs a 'parent' that is listed above it.", "links", index)
            joints[link.name] = joints[link.parent] + (link.joint is not None)
        for index, arm in enumerate(self.arms):
            if arm.flange not in names:
                raise refusal(f"No link is called '{arm.flange}'. {suggest(arm.flange, names)}", "arms", index)
            if len(arm.home) != joints[arm.flange]:
                raise refusal(
                    f"The arm has {joints[arm.flange]} joints. Give an angle for each.", "arms", index, "home"
                )
        return self
