"""Compiles the axis laws and force bounds of an action, filling in what its author left out."""

import math
from dataclasses import dataclass

from snugfit.control.admittance import TIME_CONSTANT, safe_damping
from snugfit.control.goals import Motion
from snugfit.documents import motion as skill
from snugfit.documents import units
from snugfit.documents.motion import AXES, WRENCH, AxisLaw
from snugfit.documents.problems import FieldPath
from snugfit.documents.terms import Term
from snugfit.documents.units import Dimension
from snugfit.program.model import Bound, Law, Yielding
from snugfit.program.scope import Scope


@dataclass(frozen=True)
class Plant:
    """What default gains are chosen for."""

    stiffness: float
    angular_stiffness: float
    lag: float


@dataclass(frozen=True)
class _Kind:
    """The dimensions and the defaults of the linear or of the angular axes."""

    position: Dimension
    effort: Dimension
    effort_key: str
    move_speed: float
    yield_speed: float
    gentle: float
    """The acceleration of a move or a search, low so that the tool's inertia is not taken for a contact."""
    prompt: float
    """The acceleration of braking and of giving way."""


LINEAR = _Kind(units.LENGTH, units.FORCE, "force", move_speed=0.1, yield_speed=0.05, gentle=0.6, prompt=2.0)
ANGULAR = _Kind(
    units.ANGLE,
    units.TORQUE,
    "torque",
    move_speed=math.radians(45),
    yield_speed=math.radians(30),
    gentle=2.5,
    prompt=6.0,
)


def compile_laws(scope: Scope, at: FieldPath, axes: skill.Axes, plant: Plant) -> tuple[Law, ...]:
    laws = []
    for index, name in enumerate(AXES):
        law = getattr(axes, name)
        law = law if isinstance(law, AxisLaw) else AxisLaw(compliant=law == "compliant")
        kind, stiffness = (LINEAR, plant.stiffness) if index < 3 else (ANGULAR, plant.angular_stiffness)
        laws.append(_law(scope, (*at, name), law, kind, safe_damping(stiffness, plant.lag)))
    return tuple(laws)


def compile_bounds(scope: Scope, at: FieldPath, bounds: skill.Bounds, plant: Plant) -> tuple[Bound, ...]:
    compiled = []
    for index, name in enumerate(WRENCH):
        if (bound := getattr(bounds, name)) is None:
            continue
        kind, most = (LINEAR, plant.stiffness) if index < 3 else (ANGULAR, plant.angular_stiffness)
        lower, upper = (
            None if side is None else scope.term((*at, name, key), side, kind.effort)
            for key, side in (("min", bound.min), ("max", bound.max))
        )
        stiffness: list[Term] = [0.0, most]
        for end, written in enumerate(bound.stiffness or ()):
            stiffness[end] = scope.size((*at, name, "stiffness", end), written, kind.effort / kind.position, end == 0)
        for low, high in ((lower, upper), stiffness):
            if isinstance(low, float) and isinstance(high, float) and low > high:
                scope.note((*at, name), "The least value is above the greatest. Swap them.")
        compiled.append(Bound(axis=index, lower=lower, upper=upper, stiffness=(stiffness[0], stiffness[1])))
    return tuple(compiled)


def _law(scope: Scope, at: FieldPath, law: AxisLaw, kind: _Kind, default_damping: float) -> Law:
    speed = kind.position / units.TIME

    def size(key: str, dimension: Dimension, default: Term, zero_allowed: bool = False) -> Term:
        written = getattr(law, key)
        return default if written is None else scope.size((*at, key), written, dimension, zero_allowed)

    motion: Motion = "hold"
    value: Term = 0.0
    motions: dict[Motion, Dimension] = {"move_to": kind.position, "move_by": kind.position, "velocity": speed}
    for key, dimension in motions.items():
        if (written := getattr(law, key)) is not None:
            motion, value = key, scope.term((*at, key), written, dimension)

    yielding = None
    if law.yields:
        setpoint: Term = 0.0
        for effort in ("force", "torque"):
            if (written := getattr(law, effort)) is None:
                continue
            if effort == kind.effort_key:
                setpoint = scope.term((*at, effort), written, kind.effort)
            else:
                scope.note((*at, effort), f"The axis {at[-1]} takes '{kind.effort_key}', not '{effort}'.")
        damping = size("damping", kind.effort / speed, default_damping)
        mass: Term = damping * TIME_CONSTANT if isinstance(damping, float) else ["*", damping, TIME_CONSTANT]
        yielding = Yielding(
            setpoint=setpoint,
            mass=size("mass", kind.effort / speed * units.TIME, mass),
            damping=damping,
            stiffness=size("stiffness", kind.effort / kind.position, 0.0, zero_allowed=True),
            dead_band=size("dead_band", kind.effort, 0.0, zero_allowed=True),
        )
    passive = law.yields and motion == "hold"
    return Law(
        motion=motion,
        value=value,
        speed=size("speed", speed, kind.yield_speed if passive else kind.move_speed),
        acceleration=size("acceleration", speed / units.TIME, kind.prompt if motion == "hold" else kind.gentle),
        yielding=yielding,
    )
