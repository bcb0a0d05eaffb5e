"""The true contacts: the worst that each part has been through, and where things touch now."""

import math
from collections.abc import Collection
from typing import Any

import mujoco
import numpy as np

from snugfit.geometry.poses import Array
from snugfit.robots.truth import Contact

# Seconds. A loose part that lands goes a step's travel into what it hits, and is out again within this time.
_LANDING_TIME = 0.02
# Metres and newtons.
_NEIGHBOURHOOD, _FAINTEST = 0.002, 0.05
_MOST_ARROWS = 16


class ContactRecord:
    def __init__(self, parts: int, period: float) -> None:
        self._peak_squared = 0.0
        self._least_distance = np.zeros(parts)
        self._recent = np.zeros((math.ceil(_LANDING_TIME / period), parts))
        self._ticks = 0

    @property
    def peak_force(self) -> float:
        return math.sqrt(self._peak_squared)

    def sank(self, part: int) -> float:
        """The deepest that a part was ever forced into anything."""
        return abs(float(self._least_distance[part]))

    def add(self, contacts: Array, loose: list[int]) -> None:
        """One tick: for each physics step and part, the net contact force and the least distance."""
        forces = contacts[:, :, :3]
        self._peak_squared = max(self._peak_squared, float((forces * forces).sum(axis=2).max()))
        distances = contacts[:, :, 3].min(axis=0)
        if loose:
            self._ticks += 1
            self._recent[self._ticks % len(self._recent)] = distances
            distances[loose] = self._recent[:, loose].max(axis=0)
        np.minimum(self._least_distance, distances, out=self._least_distance)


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
