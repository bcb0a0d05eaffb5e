"""The true contacts: the worst that each part has been through, and where things touch now."""

import math
from collections.abc import Collection
from typing import Any

import mujoco
import numpy as np
from numpy.lib.stride_tricks import sliding_window_view

from snugfit.geometry.poses import Array
from snugfit.robots.truth import Contact

# Seconds. A loose part that lands goes a step's travel into what it hits, and is out again within this time.
_LANDING_TIME = 0.02
# Metres and newtons.
_NEIGHBOURHOOD, _FAINTEST = 0.002, 0.05
_MOST_ARROWS = 16
_BATCH = 128


class ContactRecord:
    """Ticks are gathered and looked at together, which is far quicker than one by one."""

    def __init__(self, parts: int, period: float) -> None:
        self._peaks_squared, self._least_distance = np.zeros(parts), np.zeros(parts)
        self._landing = math.ceil(_LANDING_TIME / period)
        self._earlier = np.zeros((self._landing - 1, parts))
        self._ticks: list[Array] = []
        self._loose: list[int] = []

    @property
    def peak_forces(self) -> Array:
        """The largest net force that each part has had."""
        self._catch_up()
        return np.sqrt(self._peaks_squared)

    @property
    def peak_force(self) -> float:
        return float(self.peak_forces.max(initial=0.0))

    def sank(self, part: int) -> float:
        """The deepest that a part was ever forced into anything."""
        self._catch_up()
        return abs(float(self._least_distance[part]))

    def add(self, contacts: Array, loose: list[int]) -> None:
        """One tick: for each physics step and part, the net contact force and the least distance."""
        if loose != self._loose or len(self._ticks) >= _BATCH:
            self._catch_up()
            self._loose = loose
        self._ticks.append(contacts.copy())

    def _catch_up(self) -> None:
        if not self._ticks:
            return
        contacts, self._ticks = np.array(self._ticks), []
        peaks = np.square(contacts[..., :3]).sum(axis=3).max(axis=(0, 1))
        self._peaks_squared = np.maximum(self._peaks_squared, peaks)
        distances = contacts[..., 3].min(axis=1)
        recent = np.vstack((self._earlier, distances))
        self._earlier = recent[len(distances) :]
        distances[:, self._loose] = sliding_window_view(recent[:, self._loose], self._landing, axis=0).max(axis=2)
        self._least_distance = np.minimum(self._least_distance, distances.min(axis=0))


def contact_arrows(model: Any, data: Any, carriers: Collection[int]) -> list[Contact]:
    """The strongest contacts of the last step, as a point and a force in the world.

    Each is the force on what an arm carries, or else on what is free to move. ``carriers`` are the arms' tool bodies.
    Convex pieces touch at many points where the parts touch at one, so close neighbours are added up.
    """
    robots = {model.body_rootid[body] for body in carriers}

    def rank(body: int) -> tuple[bool, bool, int]:
        return model.body_rootid[body] in robots and model.body_weldid[body] != 0, model.body_weldid[body] != 0, body

    found: list[tuple[tuple[int, int], Array, Array]] = []
    wrench, contacts = np.zeros(6), data.contact
    for index in range(data.ncon):
        mujoco.mj_contactForce(model, data, index, wrench)
        if wrench[0] <= 0:
            continue
        first, second = model.geom_bodyid[contacts.geom[index]].tolist()
        # MuJoCo gives the force on the second body, in a frame whose rows are the normal and two tangents.
        f_W, p_W = wrench[:3] @ contacts.frame[index].reshape(3, 3), contacts.pos[index]
        if rank(first) > rank(second):
            first, second, f_W = second, first, -f_W
        for pair, point, force in found:
            if pair == (first, second) and math.dist(point, p_W) < _NEIGHBOURHOOD:
                force += f_W
                break
        else:
            found.append(((first, second), p_W, f_W))
    arrows = [(*p.round(6).tolist(), *f.round(3).tolist()) for _, p, f in found if math.hypot(*f) >= _FAINTEST]
    return sorted(arrows, key=lambda arrow: -math.hypot(*arrow[3:]))[:_MOST_ARROWS]
