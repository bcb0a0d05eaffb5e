"""Compiles the axis laws and force bounds of a chain, filling in what its author left out."""

import math
from dataclasses import dataclass
from typing import Literal

from snugfit.control.admittance import DAMPING_MARGIN, TIME_CONSTANT, safe_damping
from snugfit.control.goals import Motion
from snugfit.documents import motion as written
from snugfit.documents import units
from snugfit.documents.fields import Model
from snugfit.documents.motion import AXES, WRENCH, AxisLaw
from snugfit.documents.problems import FieldPath
from snugfit.documents.terms import Term, apply, show
from snugfit.documents.units import Dimension
from snugfit.program.model import Bound, Law, Yielding
from snugfit.program.scope import Scope
from snugfit.program.stability import check_stability

# A reading is taken to be within this many standard deviations of the truth.
_NOISE_SPAN = 2.0


@dataclass(frozen=True)
class Kind:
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


LINEAR = Kind(units.LENGTH, units.FORCE, "force", move_speed=0.1, yield_speed=0.05, gentle=0.6, prompt=2.0)
ANGULAR = Kind(
    units.ANGLE,
    units.TORQUE,
    "torque",
    move_speed=math.radians(45),
    yield_speed=math.radians(30),
    gentle=2.5,
    prompt=6.0,
)
KINDS = (LINEAR,) * 3 + (ANGULAR,) * 3


def compile_laws(scope: Scope, at: FieldPath, axes: written.Axes, default: Literal["hold", "free"]) -> tuple[Law, ...]:
    laws = []
    for axis, name in enumerate(AXES):
        law = getattr(axes, name) or default
        compiled = _law(
            scope, (*at, name), law if isinstance(law, AxisLaw) else AxisLaw(compliant=law == "compliant"), axis
        )
        laws.append(compiled.model_copy(update={"motion": "free"}) if law == "free" else compiled)
    return tuple(laws)


def compile_bounds(scope: Scope, at: FieldPath, bounds: written.Bounds) -> tuple[Bound, ...]:
    given = ((axis, name, getattr(bounds, name)) for axis, name in enumerate(WRENCH))
    return tuple(_bound(scope, (*at, name), bound, axis) for axis, name, bound in given if bound)


def _size(scope: Scope, at: FieldPath, model: Model, key: str, dimension: Dimension, default: Term) -> Term:
    """A field that must be above zero, unless zero is its default."""
    value = getattr(model, key)
    return default if value is None else scope.size((*at, key), value, dimension, zero_allowed=default == 0.0)


def _times(term: Term, factor: float) -> Term:
    return apply("*", term, factor) if isinstance(term, float) else ["*", term, factor]


def _bound(scope: Scope, at: FieldPath, bound: written.Bound, axis: int) -> Bound:
    kind, plant = KINDS[axis], scope.setting.plant
    lower, upper = (
        None if side is None else scope.term((*at, key), side, kind.effort)
        for key, side in (("min", bound.min), ("max", bound.max))
    )
    stiffness: list[Term] = [0.0, plant.stiffness[axis // 3]]
    for end, value in enumerate(bound.stiffness or ()):
        stiffness[end] = scope.size((*at, "stiffness", end), value, kind.effort / kind.position, end == 0)
    noise: Term = _NOISE_SPAN * plant.noise[axis // 3]
    if bound.noise is not None:
        noise = scope.size((*at, "noise"), bound.noise, kind.effort, zero_allowed=True)
    surface = _size(scope, at, bound, "surface_error", kind.position, 0.0)
    least, most = stiffness
    if any(isinstance(a, float) and isinstance(b, float) and a > b for a, b in ((lower, upper), (least, most))):
        scope.note(at, "The least value is above the greatest. Swap them.")
    elif isinstance(lower, float) and isinstance(upper, float) and isinstance(noise, float):
        doubt = noise + (most * surface if isinstance(most, float) and isinstance(surface, float) else 0.0)
        if upper - lower < 2 * doubt:
            message = (
                f"Noise and surface error leave the force uncertain by ±{show(doubt, kind.effort)}, which is more "
                "than this band allows. Widen it."
            )
            scope.note_for_cell(at, message)
    return Bound(
        axis=axis,
        lower=lower,
        upper=upper,
        stiffness=(least, most),
        noise=noise,
        surface_error=surface,
        soft=bound.soft,
    )


def _law(scope: Scope, at: FieldPath, law: AxisLaw, axis: int) -> Law:
    kind = KINDS[axis]
    speed = kind.position / units.TIME
    motion: Motion = "hold"
    value: Term = 0.0
    motions: dict[Motion, Dimension] = {"move_to": kind.position, "move_by": kind.position, "velocity": speed}
    for key, dimension in motions.items():
        if (given := getattr(law, key)) is not None:
            motion, value = key, scope.term((*at, key), given, dimension)
    holds = motion == "hold"
    return Law(
        motion=motion,
        value=value,
        speed=_size(scope, at, law, "speed", speed, kind.yield_speed if law.yields and holds else kind.move_speed),
        acceleration=_size(scope, at, law, "acceleration", speed / units.TIME, kind.prompt if holds else kind.gentle),
        yielding=_yielding(scope, at, law, axis) if law.yields else None,
    )


def _yielding(scope: Scope, at: FieldPath, law: AxisLaw, axis: int) -> Yielding:
    kind, plant = KINDS[axis], scope.setting.plant
    stiffness = kind.effort / kind.position
    setpoint: Term = 0.0
    for effort in ("force", "torque"):
        if (given := getattr(law, effort)) is None:
            continue
        if effort == kind.effort_key:
            setpoint = scope.term((*at, effort), given, kind.effort)
        else:
            scope.note((*at, effort), f"The axis {at[-1]} takes '{kind.effort_key}', not '{effort}'.")
    against = _size(scope, at, law, "against", stiffness, plant.stiffness[axis // 3])
    damping = _size(scope, at, law, "damping", stiffness * units.TIME, _times(against, safe_damping(1.0, plant.lag)))
    cut_off = 0.0 if law.filter is None else scope.size((*at, "filter"), law.filter, units.TIME**-1)
    if law.damping is None and law.filter is not None:
        # A filter is more lag, and the default damping makes up for it.
        damping = ["+", damping, ["/", _times(against, DAMPING_MARGIN / math.tau), cut_off]]
    yielding = Yielding(
        setpoint=setpoint,
        mass=_size(scope, at, law, "mass", stiffness * units.TIME**2, _times(damping, TIME_CONSTANT)),
        damping=damping,
        stiffness=_size(scope, at, law, "stiffness", stiffness, 0.0),
        dead_band=_size(scope, at, law, "dead_band", kind.effort, 0.0),
        cut_off=cut_off,
    )
    check_stability(scope, at, yielding, None if law.against is None else against, stiffness, axis >= 3)
    return yielding
