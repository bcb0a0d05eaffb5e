"""``snugfit push``."""

from typing import Annotated
from urllib.parse import quote

import typer

from snugfit.cli.bundle import bundle_of
from snugfit.cli.options import TaskArgument
from snugfit.cli.output import JsonFlag, emit
from snugfit.cli.place import TokenOption
from snugfit.errors import SnugfitError


def push(
    task: TaskArgument,
    server: Annotated[str, typer.Option(metavar="URL", help="The address that 'snugfit serve' prints.")],
    replace: Annotated[bool, typer.Option("--replace", help="Replace documents that have the same name.")] = False,
    keep_both: Annotated[bool, typer.Option("--keep-both", help="Store yours under new names instead.")] = False,
    token: TokenOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Send a task, with its cell, robot, skills and meshes, to a server."""
    from snugfit.documents.bundle import pack
    from snugfit.runtime.worker.address import server_address
    from snugfit.server.client import send_bundle

    if replace and keep_both:
        raise SnugfitError("Give --replace or --keep-both, not both.")
    address = server_address(server)
    on_clash = "replace" if replace else "keep_both" if keep_both else "refuse"
    answer = send_bundle(address, token, pack(bundle_of(task)), on_clash)
    url = f"{address}/tasks/{quote(answer['task'])}"
    lines = [
        f"{document['kind']} {document['name']}: {document['change']}"
        + (f" as {document['stored_as']}" if document["stored_as"] != document["name"] else "")
        for document in answer["documents"]
    ]
    emit({"url": url, "documents": answer["documents"]}, as_json, "\n".join([*lines, url]))
