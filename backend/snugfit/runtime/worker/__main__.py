"""The worker that a server starts for itself.

It is given an address and a name, reads its token as one line of input, and leaves when that input ends.
"""

import asyncio
import sys

from snugfit.errors import SnugfitError
from snugfit.logs import start_logging
from snugfit.runtime.worker.link import Worker


async def _work(server: str, name: str) -> None:
    worker, events = Worker(server, name, token=sys.stdin.readline().strip()), asyncio.get_running_loop()

    def leave() -> None:
        events.remove_reader(sys.stdin)
        worker.leaving.set()

    events.add_reader(sys.stdin, leave)
    await worker.work()


if __name__ == "__main__":
    start_logging()
    try:
        asyncio.run(_work(*sys.argv[1:]))
    except SnugfitError as error:
        sys.exit(str(error))
