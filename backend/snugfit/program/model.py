"""A program: a task compiled. It is self-contained, immutable, and named by its content."""

import hashlib
from functools import cached_property
from typing import Literal

from snugfit.control.goals import Motion
from snugfit.documents.terms import Term
from snugfit.layout.model import Anchor, Layout, Resolved


class Yielding(Resolved):
    """Admittance: ``mass·a + damping·v + stiffness·offset = force − setpoint``."""

    setpoint: Term
    mass: Term
    damping: Term
    stiffness: Term
    dead_band: Term


class Law(Resolved):
    """One axis. Every term is evaluated once, as the action begins."""

    motion: Motion
    value: Term
    speed: Term
    acceleration: Term
    yielding: Yielding | None


class Bound(Resolved):
    axis: int
    lower: Term | None
    upper: Term | None
    stiffness: tuple[Term, Term]


class Limits(Resolved):
    time: Term
    travel: Term | None
    turn: Term | None
    force: Term
    torque: Term


class Condition(Resolved):
    text: str
    """As its author wrote it, for messages."""
    term: Term


class Recovery(Resolved):
    go_to: int
    retries: int


class Action(Resolved):
    name: str
    frame: Anchor
    tool: Anchor
    laws: tuple[Law, ...]
    bounds: tuple[Bound, ...]
    until: Condition
    expect: Condition | None
    remember: dict[str, Term]
    limits: Limits
    next: int | None
    """The number of the action that follows, or None at the skill's end."""
    recovery: Recovery | None


class Step(Resolved):
    name: str
    skill: str
    arm: int
    actions: tuple[Action, ...]


class Program(Resolved):
    format: Literal[1] = 1
    task: str
    layout: Layout
    steps: tuple[Step, ...]

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(self.model_dump_json().encode()).hexdigest()
