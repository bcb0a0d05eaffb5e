"""What is found in a CAD assembly. Directions are unit vectors in the drawing."""

from typing import Literal

from pydantic import BaseModel

from snugfit.geometry.mechanism import Vector3

Obstacle = Literal[
    "not-solid",
    "interlocked",
    "sub-assembly",
    "apart",
    "overlap",
    "zero-clearance",
    "open-sided",
    "from-below",
    "unsupported",
    "unaligned",
    "waits",
    "no-grasp",
    "out-of-reach",
    "no-plan",
]


class _Found(BaseModel, frozen=True, use_attribute_docstrings=True):
    pass


class ProposedPart(_Found, frozen=True):
    name: str
    """Its name in the cell."""
    body: str
    """Its name in the file."""
    product: str
    """What it is an instance of."""
    group: list[str]
    """The file's sub-assemblies that it is in, outermost first."""
    extents_mm: Vector3
    free_directions: list[Vector3]
    """Those in which it can leave the whole product."""


class ProposedContact(_Found, frozen=True):
    parts: tuple[str, str]
    gap_mm: float
    overlap_mm: float
    free_directions: list[Vector3]
    """Those in which the first can leave the second."""


class ProposedStep(_Found, frozen=True):
    part: str
    carries: list[str]
    """The other parts of its sub-assembly."""
    into: list[str]
    """The parts that are there before it, and that it touches."""
    direction: Vector3 | None
    """The way in, if there is one."""
    after: list[str]
    """The parts whose steps must come first."""
    mate: str | None = None
    """The name of its mate and its operation, if the robot does it."""
    depth_mm: float | None = None
    clearance_mm: float | None = None
    """Null, like the depth, where no walls guide it."""
    obstacle: Obstacle | None = None
    """What keeps the robot from it."""
    reason: str = ""


class Proposal(_Found, frozen=True):
    base: str
    up: Vector3
    parts: list[ProposedPart]
    contacts: list[ProposedContact]
    order: list[ProposedStep]
    """A step for each part but the base. None is blocked by those before it, unless it is interlocked."""
    interlocked: list[list[str]]
    """Sets of parts that block each other: no straight motion frees a part, or a group, from the rest."""
