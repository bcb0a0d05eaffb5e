"""Finds room on the table. What is taken is given as rectangles, each by its lowest and highest x and y."""

from collections.abc import Iterator, Sequence
from itertools import count, product

import numpy as np

from snugfit.geometry.poses import Array

# Between the parts on the table: room for the fingers and their housing.
_SPACING = 0.05
_GRID = 0.05
_ROBOT_FOOT = 0.12


def around_robot(X_W_base: Array) -> Array:
    return np.array([X_W_base[:2, 3] - _ROBOT_FOOT, X_W_base[:2, 3] + _ROBOT_FOOT])


def free_spots(taken: Sequence[Array], wanted: Array, size: Array) -> Iterator[Array]:
    """The middles of the free places for something of this size, the nearest first and without end."""
    lows, highs = np.array(taken).transpose(1, 0, 2)
    # Among large parts the steps are large too, so that the search ends soon.
    pitch = _GRID * max(1, round(max(size.max(), (highs - lows).max()) / 0.5))
    for ring in count(4, 4):
        # Beside the wanted spot is as near to the robot as that is, so it goes before in front or behind.
        steps = sorted(product(range(-ring, ring + 1), repeat=2), key=lambda step: 2 * step[0] ** 2 + step[1] ** 2)
        for step in steps:
            spot: Array = wanted + pitch * np.array(step)
            is_new = ring == 4 or max(map(abs, step)) > ring - 4
            if is_new and ((spot + size / 2 + _SPACING <= lows) | (spot - size / 2 - _SPACING >= highs)).any(1).all():
                yield spot
