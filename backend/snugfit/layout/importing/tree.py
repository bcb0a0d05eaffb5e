"""What a URDF or MJCF file says, in one form for both. SI; None where the file is silent."""

from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Literal

import numpy as np

from snugfit.documents.problems import DocumentError, Problem
from snugfit.geometry.poses import Array, transform_points


@dataclass(frozen=True)
class Axis:
    """A joint, at the origin of the body that it moves."""

    name: str
    turns: bool
    """False for one that slides, or that follows another joint."""
    direction: Array
    range: tuple[float, float] | None = None
    speed: float | None = None
    torque: float | None = None
    rotor_inertia: float | None = None
    friction: float | None = None
    damping: float | None = None


@dataclass(frozen=True)
class Solid:
    """Points spread over a surface. A cylinder or capsule also keeps its exact form."""

    points: Array
    exact: tuple[Literal["cylinder", "capsule"], Array, float] | None = None
    """Its type, the two ends of its axis, and its radius."""

    def transformed(self, X: Array) -> "Solid":
        exact = self.exact and (self.exact[0], transform_points(X, self.exact[1]), self.exact[2])
        return Solid(transform_points(X, self.points), exact)


@dataclass(eq=False)
class Body:
    """A link, or a named frame. ``X_PB`` is its pose in its parent, with its joint at zero."""

    name: str
    X_PB: Array = field(default_factory=lambda: np.eye(4))
    axis: Axis | None = None
    mass: float = 0.0
    centre: Array = field(default_factory=lambda: np.zeros(3))
    inertia: Array = field(default_factory=lambda: np.zeros((3, 3)))
    """About the centre of mass, in the body's axes."""
    solids: list[Solid] = field(default_factory=list)
    children: list["Body"] = field(default_factory=list)

    def walk(self, X: Array | None = None) -> Iterator[tuple["Body", Array]]:
        """This body and all below it, each with its pose in this one, or in the frame that has this one at ``X``."""
        X = np.eye(4) if X is None else X
        yield self, X
        for child in self.children:
            yield from child.walk(X @ child.X_PB)


@dataclass
class Tree:
    file: Path
    name: str
    root: Body
    notes: list[str] = field(default_factory=list)
    """What had to be left out or estimated, in sentences."""


def file_error(file: Path, message: str) -> DocumentError:
    return DocumentError([Problem(message=message, file=str(file))])


def listed(names: list[str]) -> str:
    """Names for a note, cut short if there are many."""
    names = list(dict.fromkeys(names))
    return ", ".join(names[:4]) + (f" and {len(names) - 4} more" if len(names) > 4 else "")
