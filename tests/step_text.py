"""The cylinders of a STEP file in inches, read from its text alone."""

import re

import numpy as np


def cylinders(path):
    """The radius, a point on the axis and the direction of each, in metres."""
    text = re.sub(r"\s+", "", path.read_text(errors="replace"))
    assert "INCH" in text
    entities = dict(re.findall(r"#(\d+)=([^;]*);", text))

    def numbers(number):
        return np.array(re.search(r"\(([^()]*)\)\)", entities[number])[1].split(","), dtype=float)

    found = []
    for placement, radius in re.findall(r"CYLINDRICAL_SURFACE\('[^']*',#(\d+),([^)]+)\)", text):
        point, direction = re.findall(r"#(\d+)", entities[placement])[:2]
        found.append((float(radius) * 0.0254, numbers(point) * 0.0254, numbers(direction)))
    return found


def off_axis(origin, z, point, direction):
    """How far a frame is from an axis, in millimetres and degrees."""
    distance = np.linalg.norm(np.cross(np.subtract(origin, point), direction))
    return distance * 1e3, np.degrees(np.arcsin(min(1, np.linalg.norm(np.cross(z, direction)))))
