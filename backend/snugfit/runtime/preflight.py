"""The checks before a run on a real robot. The server shows them, and the worker makes them again for itself."""

from collections.abc import Iterable, Iterator
from typing import Literal

import numpy as np
from pydantic import BaseModel

from snugfit.documents import units
from snugfit.documents.terms import show
from snugfit.layout.likeness import first_difference
from snugfit.program.demands import actions_of, demands_of, needs_force
from snugfit.program.model import Program
from snugfit.runtime.rig import Purpose, Rig, Standing


class Check(BaseModel, frozen=True, use_attribute_docstrings=True):
    name: Literal["robot", "cell", "posture", "sensor", "forces", "simulation", "motion", "armed"]
    verdict: Literal["passed", "warning", "failed"]
    """A run is refused while any check has failed."""
    text: str
    """What was found, and what to do about it."""


def check_run(program: Program, rig: Rig, standing: Standing, purpose: Purpose = "task") -> Iterator[Check]:
    """All that a worker can know by itself."""
    if standing.trouble:
        yield Check(name="robot", verdict="failed", text=standing.trouble)
    yield _cell(program, rig)
    if not standing.trouble:
        if purpose == "task":
            yield check_posture(rig, standing)
        yield _sensor(program, standing)
    yield _forces(program, rig, standing)
    if standing.armed:
        yield Check(name="armed", verdict="passed", text="The worker is armed.")
    else:
        text = f"The worker is not armed. {standing.reason} Arm it once nobody is within the robot's reach."
        yield Check(name="armed", verdict="failed", text=text)


def refusal_in(checks: Iterable[Check]) -> str:
    """Why the run may not begin. Empty if it may."""
    return " ".join(check.text for check in checks if check.verdict == "failed")


def check_posture(rig: Rig, standing: Standing) -> Check:
    off = np.abs(np.subtract(standing.joints, rig.layout.start))
    if off.max() <= rig.start_tolerance:
        return Check(name="posture", verdict="passed", text="The arm is at the cell's start posture.")
    joint = rig.layout.mechanism.jointed[int(off.argmax())].name
    far, allowed = (show(float(angle), units.ANGLE) for angle in (off.max(), rig.start_tolerance))
    text = f"Joint '{joint}' is {far} from the cell's start posture, and {allowed} is allowed. Move the arm home."
    return Check(name="posture", verdict="failed", text=text)


def _cell(program: Program, rig: Rig) -> Check:
    ours, theirs = rig.layout.cell, program.layout.cell
    if (difference := first_difference(program.layout, rig.layout)) is None:
        return Check(name="cell", verdict="passed", text=f"The program is for the cell that stands there, '{ours}'.")
    if ours == theirs:
        text = (
            f"The worker's copy of the cell '{ours}' differs from the program's in '{difference}'. If the program's "
            "is what stands there, export it to the worker's file and start the worker again."
        )
    else:
        text = f"The program is for the cell '{theirs}', and '{ours}' stands there. Choose another worker or task."
    return Check(name="cell", verdict="failed", text=text)


def _sensor(program: Program, standing: Standing) -> Check:
    if standing.senses_force:
        return Check(name="sensor", verdict="passed", text="The robot has the force source that the cell names.")
    cure = "Add one under 'robot.force_sensors' in the worker's config."
    for place, action, work in actions_of(program):
        if needs_force(action, work):
            text = f"The action {place} is guided by force, and this robot has no force source. {cure}"
            return Check(name="sensor", verdict="failed", text=text)
    text = f"This robot has no force source, so no limit on force or torque is kept. {cure}"
    return Check(name="sensor", verdict="warning", text=text)


def _forces(program: Program, rig: Rig, standing: Standing) -> Check:
    limits = [
        min((worker, "the worker's"), (robot or np.inf, "the robot's own"))
        for worker, robot in ((rig.limits.force, standing.force_limit), (rig.limits.torque, standing.torque_limit))
    ]
    warning = None
    for demand in demands_of(program):
        (limit, whose), unit = limits[demand.is_torque], units.TORQUE if demand.is_torque else units.FORCE
        if demand.peak < limit:
            continue
        asks = f"The action {demand.place} {demand.verb} {show(demand.size, unit)}"
        stops = f"{whose} limit of {show(limit, unit)}"
        if demand.size >= limit:
            return Check(name="forces", verdict="failed", text=f"{asks}, but {stops} stops it first. Ask for less.")
        warning = warning or (
            f"{asks}. With its speed, the cell's stiffness and the delay, that may overshoot to "
            f"{show(demand.peak, unit)}, above {stops}. Approach more slowly."
        )
    if warning:
        return Check(name="forces", verdict="warning", text=warning)
    force, torque = show(limits[0][0], units.FORCE), show(limits[1][0], units.TORQUE)
    return Check(name="forces", verdict="passed", text=f"Its thresholds and setpoints are below {force} and {torque}.")
