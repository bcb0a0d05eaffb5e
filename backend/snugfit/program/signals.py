"""The names that an action's conditions can read while it runs."""

from snugfit.documents import units
from snugfit.documents.action import POSE
from snugfit.documents.motion import AXES, WRENCH
from snugfit.documents.terms import TRUTH, Term, Value

VELOCITY = ("vx", "vy", "vz", "wx", "wy", "wz")

_DIMENSIONS = {
    **dict(zip(AXES, (units.LENGTH,) * 3 + (units.ANGLE,) * 3, strict=True)),
    **dict(zip(VELOCITY, (units.SPEED,) * 3 + (units.ANGULAR_SPEED,) * 3, strict=True)),
    **dict(zip(WRENCH, (units.FORCE,) * 3 + (units.TORQUE,) * 3, strict=True)),
    "force": units.FORCE,
    "torque": units.TORQUE,
    "time": units.TIME,
    "travel": units.LENGTH,
    "turn": units.ANGLE,
    "attempt": units.NUMBER,
    "grip": units.LENGTH,
    "coupled": TRUTH,
    "arrived": TRUTH,
    "covered": TRUTH,
}
SIGNALS = {name: Value(name, dimension) for name, dimension in _DIMENSIONS.items()}


def input_signal(name: str) -> str:
    """The run-time name of one of the cell's digital inputs."""
    return f"input:{name}"


def arm_constants(stiffness: Term) -> dict[str, Value]:
    """What a skill may know of the arm that runs it, already in its parameters' defaults."""
    return {"arm_stiffness": Value(stiffness, units.FORCE / units.LENGTH)}


RESERVED = frozenset(SIGNALS) | frozenset(arm_constants(0.0)) | {POSE}
