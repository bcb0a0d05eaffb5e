"""``snugfit arm``, ``disarm`` and ``ready``."""

from typing import Annotated, Any
from urllib.parse import quote

import typer

from snugfit.cli.output import RUN_FAILED, JsonFlag, emit
from snugfit.cli.place import TokenOption

WorkerArgument = Annotated[str, typer.Argument(metavar="WORKER", help="The name of a worker with a real robot.")]
ServerOption = Annotated[str, typer.Option(metavar="URL", help="The address that 'snugfit serve' prints.")]


def arm(worker: WorkerArgument, server: ServerOption, token: TokenOption = None, as_json: JsonFlag = False) -> None:
    """Let runs move a real robot. First see that nobody is within its reach."""
    emit(_ask(server, token, "POST", worker, "arm"), as_json, f"'{worker}' is armed: a run moves the real robot.")


def disarm(worker: WorkerArgument, server: ServerOption, token: TokenOption = None, as_json: JsonFlag = False) -> None:
    """Brake a real robot, and let no run move it."""
    emit(_ask(server, token, "POST", worker, "disarm"), as_json, f"'{worker}' is disarmed.")


def ready(
    worker: WorkerArgument,
    task: Annotated[str, typer.Argument(metavar="TASK", help="The name of a task on the server.")],
    server: ServerOption,
    token: TokenOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Check whether a task may run on a worker. Nothing moves."""
    found = _ask(server, token, "GET", worker, f"checks?task={quote(task, safe='')}")
    lines = [f"{check['verdict']:8} {check['name']:11} {check['text']}" for check in found["checks"]]
    verdict = f"Ready, at up to {100 * found['top_speed']:.0f} % of its speed." if found["ready"] else "Not ready."
    emit(found, as_json, "\n".join([*lines, verdict]))
    if not found["ready"]:
        raise typer.Exit(RUN_FAILED)


def _ask(server: str, token: str | None, method: str, worker: str, route: str) -> dict[str, Any]:
    from snugfit.runtime.worker.address import server_address
    from snugfit.server.client import ask_json

    return ask_json(server_address(server), token, method, f"/workers/{quote(worker, safe='')}/{route}")
