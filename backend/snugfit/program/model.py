"""A program: a task compiled. It is self-contained, immutable, and named by its content.

Every term of an action is evaluated once, as the action begins, but for those of its conditions.
"""

import hashlib
from collections.abc import Iterator
from functools import cached_property
from typing import Literal

from snugfit.control.goals import Motion, PatternType
from snugfit.documents.action import Objective
from snugfit.documents.chart import Chart
from snugfit.documents.terms import Term
from snugfit.layout.model import Anchor, Layout, Resolved


class Place(Resolved):
    """A frame of the cell; or with ``remembered``, the anchor's pose taken from a pose that an action remembered."""

    anchor: Anchor
    remembered: str | None = None


class Yielding(Resolved):
    """Admittance: ``mass·a + damping·v + stiffness·offset = force − setpoint``."""

    setpoint: Term
    mass: Term
    damping: Term
    stiffness: Term
    dead_band: Term
    cut_off: Term


class Law(Resolved):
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
    noise: Term
    surface_error: Term
    soft: bool


class Pattern(Resolved):
    type: PatternType
    axes: tuple[int, ...]
    amplitudes: tuple[Term, ...]
    rates: dict[str, Term]
    """Its pitch and speed, or its frequency."""


class Chain(Resolved):
    frame: Place
    tool: Anchor
    laws: tuple[Law, ...]
    bounds: tuple[Bound, ...]
    patterns: tuple[Pattern, ...]
    centre: tuple[Term, ...] | None


class JointMove(Resolved):
    to: Place | tuple[Term, ...]
    speed: Term
    via: tuple[tuple[float, ...], ...] = ()


class Grip(Resolved):
    width: Term | None
    """None is as far as it opens."""
    payload: Term | None
    couple: bool | None = None
    """Locks or unlocks the tool changer, and leaves the fingers alone."""


class Prompt(Resolved):
    text: str
    choices: tuple[str, ...]


class Tube(Resolved):
    along: str | None
    points: tuple[dict[str, Term], ...]
    tolerance: dict[str, Term]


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


class Work(Resolved):
    """What an action does with the arm. The first chain is the one that its conditions read."""

    chains: tuple[Chain, ...]
    joints: JointMove | None
    blend: Term | None
    objectives: tuple[Objective, ...]
    grip: Grip | None
    outputs: dict[str, bool]
    prompt: Prompt | None
    tare: bool
    interrupt: Condition | None
    tube: Tube | None
    until: Condition
    limits: Limits


class Call(Resolved):
    """A sub-skill, compiled for this one use. Its variables have names of their own."""

    skill: "Skill"
    arguments: dict[str, Term]
    """The variables that hold those of its parameters which are only known as it begins."""
    ranges: tuple[Condition, ...]
    """Their least and greatest values."""


class Branch(Resolved):
    event: str
    when: Term | None
    outcome: str | None
    times: int | None
    restarts: tuple[tuple[str, str], ...]
    """The action and event of each branch inside the loop that this one closes. Taking it sets their counts back."""


class Action(Resolved):
    name: str
    does: Work | Call
    requires: Condition | None
    expect: Condition | None
    remember: dict[str, Term | None]
    """None stands for the tool's pose."""
    branches: tuple[Branch, ...]
    retries: int
    cleans_up: bool
    verdict: str = ""
    """What it means, in its author's words, if it always leads to 'failed'."""


class Skill(Resolved):
    name: str
    chart: Chart
    actions: dict[str, Action]
    outcomes: tuple[tuple[str, Condition | None], ...]

    def with_sub_skills(self) -> Iterator["Skill"]:
        yield self
        for action in self.actions.values():
            if isinstance(action.does, Call):
                yield from action.does.skill.with_sub_skills()


class Step(Resolved):
    """It waits for other steps, for resources and at a rendezvous; then it runs its skill and lets resources go."""

    name: str
    after: tuple[str, ...] = ()
    acquire: tuple[str, ...] = ()
    meet: str | None = None
    skill: Skill | None = None
    release: tuple[str, ...] = ()


class Lane(Resolved):
    arm: int
    steps: tuple[Step, ...]


class Program(Resolved):
    format: Literal[1] = 1
    task: str
    layout: Layout
    solver: str
    stages: tuple[tuple[Lane, ...], ...]
    """One stage follows another. The lanes of a stage run at once."""

    def skills(self) -> Iterator[Skill]:
        """Each use of a skill or a sub-skill."""
        for step in (step for stage in self.stages for lane in stage for step in lane.steps):
            yield from step.skill.with_sub_skills() if step.skill else ()

    @cached_property
    def digest(self) -> str:
        return hashlib.sha256(self.model_dump_json().encode()).hexdigest()
