"""Waits for a Franka's next state in the place of ``pylibfranka``, which keeps Python's interpreter while it waits.

The library would so hold up the control loop in each cycle, and the whole process if the robot's clock stood still.
"""

import os
import select
import socket
import time
from contextlib import suppress
from pathlib import Path

from snugfit.errors import DriverError

_PORT = 1337


def open_sockets() -> dict[str, int]:
    """This process's descriptors, by the name of their socket."""
    found = {}
    for path in Path("/proc/self/fd").iterdir():
        with suppress(OSError):
            if (name := str(path.readlink())).startswith("socket:"):
                found[name] = int(path.name)
    return found


class Watch:
    """It shares the library's two sockets, which are those that have opened since ``before``."""

    def __init__(self, before: dict[str, int]) -> None:
        streams, datagrams = [], []
        for number in (number for name, number in open_sockets().items() if name not in before):
            with suppress(OSError), socket.socket(fileno=os.dup(number)) as each:
                if each.family == socket.AF_INET and each.type == socket.SOCK_DGRAM:
                    datagrams.append(number)
                elif each.family == socket.AF_INET and each.getpeername()[1] == _PORT:
                    streams.append(number)
        if len(streams) != 1 or len(datagrams) != 1:
            raise DriverError("The sockets of 'pylibfranka' cannot be told from others. Use its version 0.21.")
        self._commands, self._socket = (socket.socket(fileno=os.dup(each[0])) for each in (streams, datagrams))
        self._poll = select.poll()
        self._poll.register(self._socket, select.POLLIN)
        self.repeating = False
        """Whether the last wait brought only states that were not new."""

    def wait(self, after: float, longest: float) -> bool:
        """Whether a state of a later time on the robot's clock has come. It is left for the library to read."""
        deadline, self.repeating = time.monotonic() + longest, False
        while self._poll.poll(max(deadline - time.monotonic(), 0.0) * 1e3):
            # A state begins with its time in milliseconds.
            if int.from_bytes(self._socket.recv(8, socket.MSG_PEEK), "little") > round(after * 1e3):
                return True
            self._socket.recv(8)
            self.repeating = True
            if time.monotonic() > deadline:
                break
        return False

    def hang_up(self) -> None:
        """The controller then ends the motion by itself."""
        with suppress(OSError):
            self._commands.shutdown(socket.SHUT_RDWR)

    def close(self) -> None:
        self._commands.close()
        self._socket.close()
