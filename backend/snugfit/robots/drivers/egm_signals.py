"""An ABB controller's digital signals, which EGM's joint mode does not carry. The other end is rapid/SnugfitIO.mod."""

import socket
import time
from collections import deque
from contextlib import suppress

from snugfit.errors import RobotFault

# Sixteen on the group signals, and then one for each of YuMi's hands.
PINS = 18
# Seconds. A background task is slower to answer than the motion is.
_SLOWEST_ANSWER = 1.0


class Signals:
    """One request at a time: ``[pin,value]``, with pin -1 to set nothing. The answer is a line with all the inputs."""

    def __init__(self, address: str, port: int, timeout: float) -> None:
        self._where, self._timeout = f"{address}, port {port}", max(timeout, _SLOWEST_ANSWER)
        self._waiting: deque[tuple[int, bool]] = deque()
        self._inputs, self._received = 0, b""
        try:
            self._socket = socket.create_connection((address, port), self._timeout)
        except OSError as error:
            raise self._lost(str(error)) from None
        self._socket.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        try:
            self._ask()
            self._await_answer()
            self._socket.setblocking(False)
            self._ask()
        except RobotFault:
            self._socket.close()
            raise

    def set(self, pin: int, value: bool) -> None:
        self._waiting.append((pin, value))

    def poll(self) -> int:
        """The newest inputs, a bit each. It never waits."""
        if self._hear():
            self._ask()
        elif time.monotonic() - self._asked_at > self._timeout:
            raise self._lost("no answer")
        return self._inputs

    def close(self) -> None:
        """Outputs that are still waiting go out first."""
        with self._socket, suppress(RobotFault):
            self._socket.settimeout(self._timeout)
            self._await_answer()
            while self._waiting:
                self._ask()
                self._await_answer()

    def _ask(self) -> None:
        self._asked_at = time.monotonic()
        try:
            self._socket.sendall(b"[%d,%d]" % (self._waiting.popleft() if self._waiting else (-1, 0)))
        except OSError as error:
            raise self._lost(str(error)) from None

    def _await_answer(self) -> None:
        while not self._hear():
            pass

    def _hear(self) -> bool:
        try:
            data = self._socket.recv(80)
        except BlockingIOError:
            return False
        except OSError as error:
            raise self._lost(str(error)) from None
        self._received += data
        if not data or not self._received.rstrip(b"\n").isdigit():
            raise self._lost("it answers with something else" if data else "it closed the connection")
        if complete := self._received.endswith(b"\n"):
            self._inputs, self._received = int(self._received), b""
        return complete

    def _lost(self, why: str) -> RobotFault:
        return RobotFault(f"No link to the robot's signals at {self._where} ({why}). Is the task SnugfitIO running?")
