"""Keeps the worst that each part has been through."""

import math

import numpy as np

from snugfit.geometry.poses import Array

# Seconds. A loose part that lands goes a step's travel into what it hits, and is out again within this time.
_LANDING_TIME = 0.02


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
