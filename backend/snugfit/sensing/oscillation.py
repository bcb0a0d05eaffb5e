"""Notices a force loop that bounces or rings and does not settle."""

from collections import deque

# This many swings in a row, the last two no smaller than this share of the first two, are an oscillation.
_SWINGS, _DECAY = 12, 0.6
# Seconds. A slower swing is the task's own doing.
LONGEST_SWING = 0.35


class OscillationWatch:
    """Follows the force error of one axis. A swing is a passage from beyond ``size`` on one side to the other."""

    def __init__(self, size: float, longest: float = LONGEST_SWING) -> None:
        self._size, self._longest = size, longest
        self._side = self._peak = self._began = 0.0
        self._swings: deque[tuple[float, float]] = deque(maxlen=_SWINGS)

    def observe(self, error: float, time: float) -> tuple[float, float] | None:
        """The frequency and the peak-to-peak size, once it oscillates."""
        if error * self._side > 0:
            self._peak = max(self._peak, abs(error))
        elif abs(error) > self._size:
            if time - self._began > self._longest:
                self._swings.clear()
            elif self._side:
                self._swings.append((self._began, self._peak))
            self._side, self._peak, self._began = 1.0 if error > 0 else -1.0, abs(error), time
            if len(self._swings) == _SWINGS:
                times, peaks = zip(*self._swings, strict=True)
                if sum(peaks[-2:]) >= _DECAY * sum(peaks[:2]):
                    return _SWINGS / 2 / (time - times[0]), sum(peaks[-2:])
        return None
