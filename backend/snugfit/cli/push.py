"""``snugfit push``."""

from dataclasses import asdict
from typing import Annotated
from urllib.parse import quote

import typer

from snugfit.cli.options import TaskArgument
from snugfit.cli.output import JsonFlag, emit


def push(
    task: TaskArgument,
    server: Annotated[str, typer.Option(metavar="URL", help="The address that 'snugfit serve' prints.")],
    replace: Annotated[bool, typer.Option("--replace", help="Replace documents that have the same name.")] = False,
    as_json: JsonFlag = False,
) -> None:
    """Send a task, with its cell, robot, skills and meshes, to a server."""
    from snugfit.documents.library import open_task
    from snugfit.runtime.worker.address import server_address
    from snugfit.server.client import push_task

    address = server_address(server)
    source, library = open_task(task)
    documents = push_task(source, library, address, replace=replace)
    url = f"{address}/tasks/{quote(source.document.name)}"
    lines = [f"{document.kind} {document.name}: {document.change}" for document in documents]
    emit({"url": url, "documents": [asdict(document) for document in documents]}, as_json, "\n".join([*lines, url]))
