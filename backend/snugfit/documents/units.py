"""Units and dimensions. Everything past the compiler is a plain number in SI."""

from dataclasses import dataclass
from functools import cache
from typing import TYPE_CHECKING, Any

if TYPE_CHECKING:
    from pint import UnitRegistry

# A short list, not pint's default one: that takes half a second to load, reads "Nm" as a yarn count, and treats
# an angle as a plain number, which would let "5" pass for "5 deg".
_DEFINITIONS = (
    "m = [length]",
    "kg = [mass]",
    "s = [time] = sec",
    "rad = [angle]",
    "cm = 1e-2 * m",
    "mm = 1e-3 * m",
    "um = 1e-6 * m",
    "inch = 0.0254 * m",
    "g = 1e-3 * kg",
    "ms = 1e-3 * s",
    "minute = 60 * s",
    "Hz = 1 / s",
    "mrad = 1e-3 * rad",
    "deg = 0.017453292519943295 * rad",
    "rev = 6.283185307179586 * rad",
    "rpm = rev / minute",
    "N = kg * m / s ** 2",
    "mN = 1e-3 * N",
    "kN = 1e3 * N",
    "lbf = 4.4482216152605 * N",
    "Pa = N / m ** 2",
    "MPa = 1e6 * Pa",
    "GPa = 1e9 * Pa",
    "Nm = N * m",
    "Nmm = N * mm",
    "Ns = N * s",
)
_SPELLINGS = {"°": "deg", "µm": "um", "μm": "um", "in": "inch", "min": "minute", "degree": "deg", "degrees": "deg"}
UNIT_NAMES = frozenset(line.split()[0] for line in _DEFINITIONS) | {"sec"} | set(_SPELLINGS)


@dataclass(frozen=True)
class Dimension:
    """Powers of length, mass, time and angle."""

    powers: tuple[float, ...] = (0, 0, 0, 0)

    def __mul__(self, other: "Dimension") -> "Dimension":
        return Dimension(tuple(a + b for a, b in zip(self.powers, other.powers, strict=True)))

    def __truediv__(self, other: "Dimension") -> "Dimension":
        return self * other**-1

    def __pow__(self, power: float) -> "Dimension":
        return Dimension(tuple(a * power for a in self.powers))

    def __str__(self) -> str:
        """For messages: "a force", or the SI units where it has no name."""
        if self in _NAMED:
            return _NAMED[self][0]
        return f"a quantity in {self.unit}"

    @property
    def unit(self) -> str:
        """The unit that people usually write."""
        if self in _NAMED:
            return _NAMED[self][1]
        pairs = zip(("m", "kg", "s", "rad"), self.powers, strict=True)
        return "*".join(name if power == 1 else f"{name}^{power:g}" for name, power in pairs if power)


NUMBER = Dimension()
LENGTH = Dimension((1, 0, 0, 0))
MASS = Dimension((0, 1, 0, 0))
TIME = Dimension((0, 0, 1, 0))
ANGLE = Dimension((0, 0, 0, 1))
SPEED = LENGTH / TIME
ANGULAR_SPEED = ANGLE / TIME
FORCE = MASS * SPEED / TIME
TORQUE = FORCE * LENGTH
INERTIA = MASS * LENGTH**2

_NAMED = {
    NUMBER: ("a plain number", ""),
    LENGTH: ("a length", "mm"),
    MASS: ("a mass", "kg"),
    TIME: ("a time", "s"),
    ANGLE: ("an angle", "deg"),
    TIME**-1: ("a frequency", "Hz"),
    SPEED: ("a speed", "mm/s"),
    ANGULAR_SPEED: ("an angular speed", "deg/s"),
    SPEED / TIME: ("an acceleration", "mm/s^2"),
    ANGULAR_SPEED / TIME: ("an angular acceleration", "deg/s^2"),
    FORCE: ("a force", "N"),
    TORQUE: ("a torque", "N*m"),
    FORCE / LENGTH**2: ("a modulus", "GPa"),
    INERTIA: ("a moment of inertia", "kg*m^2"),
    FORCE / LENGTH: ("a stiffness", "N/mm"),
    FORCE / SPEED: ("a damping", "N*s/m"),
    TORQUE / ANGLE: ("an angular stiffness", "N*m/rad"),
    TORQUE / ANGULAR_SPEED: ("an angular damping", "N*m*s/rad"),
    INERTIA / ANGLE: ("an angular mass", "kg*m^2/rad"),
}


@cache
def _registry() -> "UnitRegistry[Any]":
    from pint import UnitRegistry

    registry: UnitRegistry[Any] = UnitRegistry(None)
    for definition in _DEFINITIONS:
        registry.define(definition)
    return registry


@cache
def read_unit(name: str) -> tuple[float, Dimension]:
    """The size in SI and the dimension of one of ``UNIT_NAMES``."""
    quantity = _registry().Quantity(1.0, _SPELLINGS.get(name, name)).to_root_units()
    dimensionality: Any = quantity.dimensionality
    powers = tuple(float(dimensionality[f"[{base}]"]) for base in ("length", "mass", "time", "angle"))
    return float(quantity.magnitude), Dimension(powers)
