"""The greatest load that each fragile part has borne."""

import math

import numpy as np

from snugfit.geometry.poses import Array
from snugfit.layout.model import Layout
from snugfit.robots.simulator.world import World
from snugfit.robots.truth import Damage


class DamageRecord:
    """A part's load is its net contact force, or the force from any one other body, so that being crushed counts."""

    def __init__(self, layout: Layout, world: World) -> None:
        self._parts, self._world = layout.parts, world
        self._fragile = [index for index, part in enumerate(layout.parts) if part.max_force is not None]
        self._limits = np.array([layout.parts[index].max_force for index in self._fragile])
        self._loads = np.zeros(len(self._fragile))
        self._least = float(self._limits.min(initial=math.inf))

    def tick(self) -> None:
        world = self._world
        data = world.data
        # The rows of the contacts follow those of equalities, friction and limits.
        if (
            not (self._fragile and data.ncon)
            or np.abs(data.efc_force[data.ne + data.nf + data.nl :]).sum() <= self._least
        ):
            return
        contacts = data.contact
        acting = np.flatnonzero(contacts.efc_address >= 0)
        # With elliptic cones a contact's rows are its force along the normal and the two tangents.
        local = data.efc_force[contacts.efc_address[acting, None] + np.arange(3)]
        on_second = np.einsum("ci,cij->cj", local, contacts.frame[acting].reshape(-1, 3, 3))
        geoms = contacts.geom[acting]
        parts = world.part_of_geom[geoms]
        bodies = np.where(parts >= 0, parts, -1 - world.model.body_weldid[world.model.geom_bodyid[geoms]])
        for number, part in enumerate(self._fragile):
            sign = (parts[:, 1] == part).astype(float) - (parts[:, 0] == part)
            others = np.where(sign > 0, bodies[:, 0], bodies[:, 1])
            for other in set(others[sign != 0].tolist()):
                self._loads[number] = max(self._loads[number], math.hypot(*(sign * (others == other)) @ on_second))

    def damaged(self, net_peaks: Array) -> list[Damage]:
        """Given the largest net force that each part has had."""
        loads = np.maximum(self._loads, net_peaks[self._fragile])
        return [
            Damage(name=self._parts[part].name, force_n=load, limit_n=limit)
            for part, load, limit in zip(self._fragile, loads.tolist(), self._limits.tolist(), strict=True)
            if load > limit
        ]
