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

    def add(self, net_forces: Array) -> None:
        """One tick: for each physics step and part, the net contact force."""
        if not self._fragile:
            return
        forces = net_forces[:, self._fragile]
        np.maximum(self._loads, np.sqrt((forces * forces).sum(axis=2).max(axis=0)), out=self._loads)
        world = self._world
        data = world.data
        if not data.ncon:
            return
        contacts = data.contact
        acting = np.flatnonzero(contacts.efc_address >= 0)
        # With elliptic cones a contact's rows are its force along the normal and the two tangents.
        local = data.efc_force[contacts.efc_address[acting, None] + np.arange(3)]
        if np.abs(local).sum() <= self._least:
            return
        on_second = np.einsum("ci,cij->cj", local, contacts.frame[acting].reshape(-1, 3, 3))
        geoms = contacts.geom[acting]
        parts = world.part_of_geom[geoms]
        bodies = np.where(parts >= 0, parts, -1 - world.model.body_weldid[world.model.geom_bodyid[geoms]])
        for number, part in enumerate(self._fragile):
            sign = (parts[:, 1] == part).astype(float) - (parts[:, 0] == part)
            others = np.where(sign > 0, bodies[:, 0], bodies[:, 1])
            for other in set(others[sign != 0].tolist()):
                self._loads[number] = max(self._loads[number], math.hypot(*(sign * (others == other)) @ on_second))

    def damaged(self) -> list[Damage]:
        return [
            Damage(name=self._parts[part].name, force_n=load, limit_n=limit)
            for part, load, limit in zip(self._fragile, self._loads.tolist(), self._limits.tolist(), strict=True)
            if load > limit
        ]
