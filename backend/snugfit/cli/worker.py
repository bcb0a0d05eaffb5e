"""``snugfit worker``."""

import socket
from pathlib import Path
from typing import Annotated

import typer

from snugfit.cli.output import JsonFlag, emit, progress
from snugfit.cli.place import LogOption, TokenOption
from snugfit.errors import SnugfitError


def worker(
    server: Annotated[str, typer.Option(metavar="URL", help="The address that 'snugfit serve' prints.")],
    name: Annotated[str | None, typer.Option(metavar="N", help="By default this computer's name.")] = None,
    config: Annotated[
        Path | None, typer.Option(metavar="FILE", help="The real robot, its cell and its limits. Else it simulates.")
    ] = None,
    log: LogOption = "text",
    token: TokenOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Run a server's programs on a real robot or a simulated cell, until Ctrl-C."""
    import asyncio
    import logging

    from pydantic import TypeAdapter, ValidationError

    from snugfit.documents.fields import Name
    from snugfit.logs import start_logging
    from snugfit.runtime.worker.address import server_address
    from snugfit.runtime.worker.config import read_setup
    from snugfit.runtime.worker.link import Worker

    start_logging(log)
    logger = logging.getLogger(__name__)
    address = server_address(server)
    try:
        chosen: str = TypeAdapter(Name).validate_python(socket.gethostname() if name is None else name)
    except ValidationError as error:
        raise SnugfitError(f"--name: {error.errors()[0]['msg']}") from None
    setup = read_setup(config) if config else None
    announced = False

    def on_connect() -> None:
        nonlocal announced
        text = f"The simulated worker '{chosen}' is connected to {address}."
        if setup:
            robot = f"{setup.rig.layout.robot} at {setup.config.robot.address}"
            text = f"The worker '{chosen}', for the REAL {robot}, is connected to {address}. It is not armed."
        logger.info(text, extra={"worker": chosen})
        if announced and log == "text":
            progress(text)
        elif not announced:
            emit({"name": chosen, "server": address}, as_json, text)
        announced = True

    asyncio.run(Worker(address, chosen, on_connect, logger.warning, setup, token=token).work())
