"""Physics decides whether parts are assembled, whatever the state machine says."""

import math

import numpy as np

from snugfit.geometry.poses import Array, invert, pose_from_numbers
from snugfit.layout.model import Mate
from snugfit.robots.truth import PartVerdict

DEPTH_TOLERANCE = 0.5e-3


def judge_mate(
    name: str, mate: Mate, X_WP: Array, X_WS: Array, sank: float, flaw: str = "", sinking: float | None = None
) -> PartVerdict:
    """From the true poses of the moving part P and the fixed part S, and the deepest that P ever sank into anything.

    A part may press into its mate by up to the clearance, so that much is added to the play. ``flaw`` says why
    its fastener does not hold, and ``sinking`` how deep that lets it sink.
    """
    X_MT = invert(X_WS @ pose_from_numbers(mate.X_SM)) @ X_WP @ pose_from_numbers(mate.X_PT)
    tip, R = X_MT[:3, 3], X_MT[:3, :3]
    short = float(tip[2]) + mate.depth
    # Both ends of the mated length must lie within the play, which bounds the tilt too.
    sideways = max(math.hypot(*(tip + along * R[:, 2])[:2]) for along in (0.0, mate.depth))
    tilt = math.acos(float(np.clip(R[2, 2], -1, 1)))
    spin = math.atan2(R[1, 0] - R[0, 1], R[0, 0] + R[1, 1])
    spin = abs(math.remainder(spin, 2 * math.pi / mate.symmetry)) if mate.symmetry else 0.0

    turned = spin > mate.spin_play * (1 + mate.clearance / max(mate.play, mate.clearance)) + 1e-3
    # A bayonet that is in but not turned home lacks some of its advance, which is then not the fault to name.
    lacking = mate.advance if turned else 0.0

    if not min(lacking, 0) - DEPTH_TOLERANCE <= short <= max(lacking, 0) + DEPTH_TOLERANCE:
        reason = f"It is {abs(short) * 1e3:.2f} mm {'short of' if short > 0 else 'past'} its mated depth."
    elif tilt > math.pi / 2:
        reason = "It is upside down."
    elif sideways > mate.play + mate.clearance:
        reason = f"It is {sideways * 1e3:.2f} mm to the side of its seat."
    elif turned:
        wrong = "It is not turned home: it is" if mate.twist else "It is turned"
        reason = f"{wrong} {math.degrees(spin):.1f}° from its seat."
    elif flaw:
        reason = flaw
    elif sank > (sinking or mate.clearance):
        limit = f"the {sinking * 1e3:g} mm that its fit allows" if sinking else "the clearance"
        reason = f"It was forced {sank * 1e3:.3f} mm into another part, which is more than {limit}."
    else:
        reason = ""
    return PartVerdict(
        name=name,
        mate=mate.name,
        position_error_mm=1e3 * math.hypot(tip[0], tip[1], short),
        angle_error_deg=math.degrees(math.hypot(tilt, spin)),
        assembled=not reason,
        sank_mm=sank * 1e3,
        reason=reason,
    )
