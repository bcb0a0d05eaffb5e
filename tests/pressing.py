"""A guarded search and then a 10 N press: the program that every driver must run."""

import numpy as np
from cells import at, box
from programs import compiled, parsed

SKILL = {
    "format": 1,
    "kind": "skill",
    "name": "search-and-press",
    "actions": parsed("""
    - {name: search, axes: {z: {velocity: -5 mm/s}}, until: fz >= 2 N, within: {travel: 10 mm}}
    - {name: press, axes: {z: {force: 10 N}}, until: time >= 1.6 s}
    """),
}
# For each double: the robot, the cell's delay, and the separate sensors.
DOUBLED = {"ur": ("ur5e", "40 ms", []), "egm": ("irb120", "16 ms", [{}])}


def cell(model, delay):
    """A probe 2 mm above a plate."""
    return {
        "robot": {"model": model, "delay": delay},
        "tools": [{"name": "gripper", "width": "10 mm"}],
        "start": [{"pose": at(0, 0, 100)}],
        "parts": [box("probe", (10, 10, 20), at(0, 0, -10, "gripper")), box("plate", (60, 60, 10), at(0, 0, 73))],
    }


def program(model, delay):
    return compiled(SKILL, **cell(model, delay)).program


def assert_pressed(times, forces):
    """By the true force on the probe, along z."""
    assert forces.max() < 12
    np.testing.assert_allclose(forces[times > times[-1] - 0.4].mean(), 10, atol=0.5)
