"""Child processes that cannot outlive their parent."""

import asyncio
import sys
from collections.abc import AsyncIterator
from contextlib import asynccontextmanager, suppress
from dataclasses import dataclass

from snugfit.runtime.worker.wire import PATIENCE

_LONGEST_LINE = 2**24


@dataclass(frozen=True)
class Child:
    input: asyncio.StreamWriter
    output: asyncio.StreamReader


@asynccontextmanager
async def child_process(module: str, *arguments: str) -> AsyncIterator[Child]:
    """Runs a module that finishes when its standard input ends, as it does even if this process is killed.

    The child has a session of its own, so that Ctrl-C reaches only the parent, which then winds down in order.
    """
    pipe = asyncio.subprocess.PIPE
    process = await asyncio.create_subprocess_exec(
        sys.executable,
        "-P",
        "-m",
        module,
        *arguments,
        stdin=pipe,
        stdout=pipe,
        limit=_LONGEST_LINE,
        start_new_session=True,
    )
    assert process.stdin and process.stdout
    try:
        yield Child(process.stdin, process.stdout)
    finally:
        process.stdin.close()
        try:
            await asyncio.wait_for(process.stdout.read(), PATIENCE)
        except TimeoutError:
            with suppress(ProcessLookupError):
                process.kill()
        await process.wait()
