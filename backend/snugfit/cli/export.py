"""``snugfit export``."""

import io
import sys
from typing import Annotated, Literal

import typer

from snugfit.cli.output import JsonFlag, emit, progress


def export(
    file: Annotated[str, typer.Argument(metavar="FILE", help="A skill or task file, an example or a stock skill.")],
    to: Annotated[Literal["python", "scxml", "mermaid", "line"], typer.Option(help="The notation to write.")],
    as_json: JsonFlag = False,
) -> None:
    """Print the state machine of a skill or a task in another notation."""
    from snugfit.documents.references import open_reference
    from snugfit.program.export import export_document

    source, library = open_reference(file)
    text = export_document(source, library, to)
    if as_json:
        emit({"kind": source.document.kind, "name": source.document.name, "format": to, "text": text}, True, "")
    else:
        if isinstance(sys.stdout, io.TextIOWrapper):
            # SCXML and Python files are UTF-8, whatever the terminal's encoding.
            sys.stdout.reconfigure(encoding="utf-8", newline="\n")
        print(text, end="", flush=True)
    if to == "line" and "Without[" in text:
        progress("The notation cannot express what Without[...] lists. For all of it, use --to scxml.")
