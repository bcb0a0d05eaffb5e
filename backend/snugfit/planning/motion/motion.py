"""What a planned motion is, and the margins that planning keeps."""

from dataclasses import dataclass, field

from snugfit.errors import SnugfitError
from snugfit.geometry.poses import Array
from snugfit.layout.space.scene import Margins
from snugfit.layout.space.snapshot import Snapshot

# In free motion. It covers the servos' lag, the sway of the tool, and an arm that starts a little off its path.
FREE = Margins(hand=0.005, arm=0.01, doubt=1.0)
# For an arm that is at work, where the hand is meant to be near things.
WORKING = Margins(hand=0.001, arm=0.005, doubt=0.5)


class NoWay(SnugfitError):
    """There is no grasp, posture or path. The message names what is in the way."""


@dataclass(frozen=True, eq=False)
class Motion:
    arm: int
    start: Snapshot
    end: Snapshot
    postures: Array
    """Of the arm's own joints, so near each other that the lines between them are the motion."""
    seconds: float
    arguments: dict[str, object] = field(default_factory=dict)
    """For the skill that carries it out, as a task has them."""
