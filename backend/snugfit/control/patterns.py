"""Search patterns: offsets on some axes, about where the action began. Each starts from rest."""

import math
from collections.abc import Sequence
from itertools import chain, pairwise
from typing import Protocol

from snugfit.control.generator import Generator
from snugfit.control.goals import AxisGoal, PatternGoal

# The share of an axis's acceleration that a spiral may use on its bends, and again along its path.
_SHARE = 0.4
# The frequency of each axis of a Lissajous figure against the first's. The figure closes after ten periods.
LISSAJOUS_RATIOS = (1.0, 0.9, 0.7, 0.3, 0.8, 0.6)
_LISSAJOUS_PERIODS = 10


class Pattern(Protocol):
    covered: bool
    """It has been everywhere that it goes."""

    def advance(self, seconds: float) -> tuple[Sequence[float], Sequence[float]]:
        """How far each of its axes goes in this time, and how fast it then moves."""
        ...


def start_pattern(goal: PatternGoal, axes: Sequence[AxisGoal]) -> Pattern:
    accelerations = [axes[index].acceleration for index in goal.axes]
    if goal.type == "spiral":
        return _Spiral(goal, accelerations)
    return _Raster(goal, accelerations) if goal.type == "raster" else _Swing(goal)


class _Spiral:
    """Archimedean, stretched to the two amplitudes. It goes on round its rim for one turn, and stops there."""

    def __init__(self, goal: PatternGoal, accelerations: Sequence[float]) -> None:
        self._amplitudes = goal.amplitudes
        self._rim = math.tau * goal.amplitudes[1] / goal.pitch
        # In amplitudes a second, and a second squared.
        self._top_speed = goal.speed / goal.amplitudes[0]
        self._acceleration = _SHARE * min(a / size for a, size in zip(accelerations, goal.amplitudes, strict=True))
        self._angle = self._speed = 0.0
        self.covered = False

    def _radius(self, angle: float) -> tuple[float, float]:
        """The radius and its slope. The growth fades out over the turn about the rim, which leaves no kink."""
        fading = min(math.pi, self._rim)
        into = min(max(angle - self._rim + fading, 0.0), 2 * fading)
        radius = min(angle, self._rim + fading) - into**2 / (4 * fading)
        return radius / self._rim, (1 - into / (2 * fading)) / self._rim

    def advance(self, seconds: float) -> tuple[Sequence[float], Sequence[float]]:
        before, (radius, slope) = self._angle, self._radius(self._angle)
        length = math.hypot(radius, slope)
        left = self._rim + math.tau - before
        bend = length**2 / math.hypot(radius, 2 * slope)
        most = min(self._top_speed, math.sqrt(self._acceleration * min(bend, 2 * length * left)))
        speed = min(most, self._speed + self._acceleration * seconds)
        self._angle = angle = before + min(left, seconds * (self._speed + speed) / 2 / length)
        self.covered = angle - before >= left - 1e-9
        self._speed = 0.0 if self.covered else speed

        grown, slope = self._radius(angle)
        rate = self._speed / math.hypot(grown, slope)
        (a, b), cos, sin = self._amplitudes, math.cos(angle), math.sin(angle)
        step = (a * (grown * cos - radius * math.cos(before)), b * (grown * sin - radius * math.sin(before)))
        return step, (a * rate * (slope * cos - grown * sin), b * rate * (slope * sin + grown * cos))


class _Raster:
    """To a corner, and then to and fro along the first axis, at most a pitch further along the second each time."""

    def __init__(self, goal: PatternGoal, accelerations: Sequence[float]) -> None:
        (a, b), alike = goal.amplitudes, goal.axes[0] // 3 == goal.axes[1] // 3
        speeds = (goal.speed, goal.speed * (1.0 if alike else b / a))
        axes = [AxisGoal("move_by", 0.0, v, _SHARE * most) for v, most in zip(speeds, accelerations, strict=True)]
        self._generator = Generator(axes, (0.0, 0.0))
        gaps = math.ceil(2 * b / goal.pitch - 1e-9)
        corners = ((side * a * (-1) ** line, b * (2 * line / gaps - 1)) for line in range(gaps + 1) for side in (-1, 1))
        self._legs = ((x - x0, y - y0) for (x0, y0), (x, y) in pairwise(chain([(0.0, 0.0)], corners)))
        self.covered = False

    def advance(self, seconds: float) -> tuple[Sequence[float], Sequence[float]]:
        if self._generator.finished:
            if (leg := next(self._legs, None)) is None:
                self.covered = True
            else:
                self._generator.plan(leg)
        return self._generator.advance(seconds), self._generator.velocity


class _Swing:
    """Sines that grow to their amplitude in one period, and never end.

    A wiggle has one frequency, with each axis a quarter period behind the last. A Lissajous figure has one for each.
    """

    def __init__(self, goal: PatternGoal) -> None:
        wiggle = goal.type == "wiggle"
        self._frequency, self._periods = goal.frequency, 2 if wiggle else 1 + _LISSAJOUS_PERIODS
        self._waves = [
            (size, math.tau * goal.frequency * (1.0 if wiggle else ratio), -number * math.pi / 2 if wiggle else 0.0)
            for number, (size, ratio) in enumerate(zip(goal.amplitudes, LISSAJOUS_RATIOS, strict=False))
        ]
        self._time = 0.0
        self._offset = [0.0] * len(self._waves)
        self.covered = False

    def advance(self, seconds: float) -> tuple[Sequence[float], Sequence[float]]:
        self._time = time = self._time + seconds
        self.covered = time * self._frequency >= self._periods
        share = min(time * self._frequency, 1.0)
        growth, growing = share**2 * (3 - 2 * share), 6 * share * (1 - share) * self._frequency
        before, self._offset = self._offset, [growth * a * math.sin(w * time + phase) for a, w, phase in self._waves]
        velocity = [
            a * (growing * math.sin(w * time + phase) + growth * w * math.cos(w * time + phase))
            for a, w, phase in self._waves
        ]
        return [new - old for new, old in zip(self._offset, before, strict=True)], velocity
