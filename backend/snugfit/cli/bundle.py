"""``snugfit bundle``."""

from pathlib import Path
from typing import TYPE_CHECKING, Annotated

import typer

from snugfit.cli.options import TaskArgument
from snugfit.cli.output import JsonFlag, emit
from snugfit.cli.place import TokenOption
from snugfit.errors import SnugfitError

if TYPE_CHECKING:
    from snugfit.documents.bundle import Bundle


def bundle(
    task: TaskArgument,
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE.snugfit", help="The file to write.")],
    server: Annotated[str | None, typer.Option(metavar="URL", help="Take the task of that name from a server.")] = None,
    token: TokenOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Write a task, with its cell, robot, skills and meshes, as one file."""
    from snugfit.documents.bundle import SUFFIX, is_bundle, pack, unpack
    from snugfit.runtime.worker.address import server_address
    from snugfit.server.client import fetch_bundle

    if not is_bundle(output) or output.is_dir():
        raise SnugfitError(f"{output} cannot be a bundle. Give a file whose name ends in {SUFFIX}.")
    packed = bundle_of(task) if server is None else unpack(fetch_bundle(server_address(server), token, task), task)
    content = pack(packed)
    output.parent.mkdir(parents=True, exist_ok=True)
    unfinished = output.with_name(f".{output.name}.part")
    try:
        unfinished.write_bytes(content)
        unfinished.replace(output)
    finally:
        unfinished.unlink(missing_ok=True)
    documents = [{"kind": data["kind"], "name": data["name"]} for data in packed.documents]
    names = ", ".join(f"{document['kind']} {document['name']}" for document in reversed(documents))
    report = {"file": str(output), "documents": documents, "meshes": len(packed.meshes)}
    emit(report, as_json, f"Wrote {output}: {names}. Meshes: {len(packed.meshes)}.")


def bundle_of(task: str) -> "Bundle":
    from snugfit.documents.bundle import is_bundle, read_bundle
    from snugfit.documents.library import open_task
    from snugfit.program.bundling import gather

    path = Path(task)
    return read_bundle(path) if is_bundle(path) and path.is_file() else gather(*open_task(task))
