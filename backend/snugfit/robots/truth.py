"""What the simulator knows and the controller never does."""

from pydantic import BaseModel

# A point and the force there, in the world: x y z fx fy fz.
Contact = tuple[float, float, float, float, float, float]


class HiddenError(BaseModel, frozen=True):
    """How far a part was from where the program took it to be. Both are magnitudes."""

    name: str
    position_mm: float
    angle_deg: float


class PartVerdict(BaseModel, frozen=True):
    """How far a part ended from its seat, up to symmetry."""

    name: str
    position_error_mm: float
    angle_error_deg: float
    assembled: bool
    sank_mm: float
    """The deepest that it ever sank into another part."""
    reason: str
    """Why it is not assembled; empty if it is."""


class Truth(BaseModel, frozen=True):
    assembled: bool
    peak_force_n: float
    """The largest unfiltered net contact force on a part at any physics step, grip excluded."""
    errors: list[HiddenError]
    parts: list[PartVerdict]
