"""What an action does beside moving the arm. Each of these is asked once a tick whether it is done."""

import math
from collections.abc import Callable

from snugfit.program.model import Grip
from snugfit.runtime.arm import Arm
from snugfit.runtime.conditions import value_of
from snugfit.runtime.station import Station

# Seconds at rest for the arm to settle, and then for the sensor's readings to be averaged.
SETTLING_TIME, TARE_TIME = 0.06, 0.1
# Fingers that are sent this much wider, in metres, have let go.
_LET_GO = 1e-4


def start_grip(grip: Grip, arm: Arm, station: Station) -> Callable[[], bool]:
    values, layout = arm.signals, station.layout
    if grip.couple is None:
        width = math.inf if grip.width is None else max(value_of(grip.width, values), 0.0)
        station.robot.grip(arm.index, width)
        if grip.payload is not None:
            arm.source.hold(value_of(grip.payload, values))
        elif width > values["grip"] + _LET_GO:
            arm.source.hold(0.0)
    else:
        station.robot.couple(arm.index, grip.couple)
    # Until the order has gone out and a reading has come back, the fingers seem to stand still.
    heard_at = station.now + layout.delay + 2 * layout.period
    return lambda: station.now >= heard_at and not arm.reading.grips_moving[arm.index]


def start_tare(arm: Arm, station: Station) -> Callable[[], bool]:
    """To be asked only once everything else in the action is done."""
    since: float | None = None
    done = False
    arm.source.forget()

    def tare() -> bool:
        nonlocal since, done
        if done or max(map(abs, arm.trackers[0].velocity)) > 1e-4:
            return done
        since = station.now if since is None else since
        if station.now - since >= SETTLING_TIME:
            arm.source.gather(arm.reading)
        if done := station.now - since >= SETTLING_TIME + TARE_TIME:
            arm.source.tare()
            arm.sense(arm.reading)
        return done

    return tare
