"""The Franka Hand. ``pylibfranka`` keeps Python's interpreter for a whole stroke, so the hand has its own process."""

import json
import subprocess
import sys
import threading
import time
from contextlib import suppress
from pathlib import Path

from snugfit.errors import RobotFault

# Seconds: for the process to start, and of silence beyond a stroke. The hand reports about ten times a second.
_START, _SILENCE = 30.0, 3.0
_WIDEST = 0.08


class Hand:
    """It reports its gap only between strokes. A width that comes during one waits for its end."""

    def __init__(self, address: str, speed: float, force: float, timeout: float) -> None:
        script = Path(__file__).with_name("franka_hand_process.py")
        self._process = subprocess.Popen(
            [sys.executable, "-P", str(script), address, str(speed), str(force)],
            stdin=subprocess.PIPE,
            stdout=subprocess.PIPE,
            # It ends with its input, and not by the worker's Ctrl+C.
            process_group=0,
        )
        assert self._process.stdin and self._process.stdout
        self._orders, self._reports = self._process.stdin, self._process.stdout
        self._address, self._longest = address, _WIDEST / speed + _SILENCE + timeout
        self._sent, self._report, self._heard_at = 0, (0.0, 0), time.monotonic()
        self._fault: str | None = None
        self._answered = threading.Event()
        self._thread = threading.Thread(target=self._listen, name="hand", daemon=True)
        self._thread.start()
        if not self._answered.wait(_START) or self._fault:
            fault = self._failure(self._fault or "it does not answer")
            self.close()
            raise fault

    def state(self) -> tuple[float, bool]:
        """The gap, and whether a stroke is under way."""
        if self._fault or time.monotonic() - self._heard_at > self._longest:
            raise self._failure(self._fault or "its data is stale")
        width, done = self._report
        return width, done < self._sent

    def grip(self, width: float) -> None:
        self._sent += 1
        # If the process has ended, the next state says why.
        with suppress(OSError):
            self._orders.write(f"{width}\n".encode())
            self._orders.flush()

    def close(self) -> None:
        """The fingers keep what they hold."""
        self._process.kill()
        self._process.wait()
        self._thread.join()
        self._reports.close()
        with suppress(OSError):
            self._orders.close()

    def _listen(self) -> None:
        for line in self._reports:
            if not line.startswith(b"{"):
                continue
            if "fault" in (report := json.loads(line)):
                self._fault = report["fault"]
                break
            self._report, self._heard_at = (report["width"], report["done"]), time.monotonic()
            self._answered.set()
        self._fault = self._fault or "its process ended"
        self._answered.set()

    def _failure(self, why: str) -> RobotFault:
        return RobotFault(
            f"The Franka Hand at {self._address} failed ({why}). Check its cable, and home it in Desk. "
            "For an arm without one, set the option 'hand' to false."
        )
