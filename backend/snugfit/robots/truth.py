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
    mate: str = ""
    position_error_mm: float
    angle_error_deg: float
    assembled: bool
    sank_mm: float
    """The deepest that it ever sank into another part."""
    reason: str
    """Why it is not assembled; empty if it is."""


class Damage(BaseModel, frozen=True):
    """A part that bore more than its ``max_force``."""

    name: str
    force_n: float
    limit_n: float

    def __str__(self) -> str:
        return f"'{self.name}' is damaged: it bore {self.force_n:.1f} N, and its limit is {self.limit_n:g} N."


class Truth(BaseModel, frozen=True):
    assembled: bool
    peak_force_n: float
    """The largest unfiltered net contact force on a part at any physics step, grip excluded."""
    errors: list[HiddenError]
    parts: list[PartVerdict]
    """One for each mate that is not temporary."""
    damaged: list[Damage] = []
    missing: list[str] = []
    """The parts that were not there."""

    def faults(self) -> list[str]:
        """Why the product is not assembled, in sentences."""
        reasons = [part.reason for part in self.parts]
        faults = [f"'{part.name}' is not assembled. {part.reason}" for part in self.parts if not part.assembled]
        return faults + [str(damage) for damage in self.damaged if str(damage) not in reasons]
