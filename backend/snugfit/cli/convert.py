"""``snugfit import``."""

from pathlib import Path
from typing import Annotated

import typer

from snugfit.cli.output import JsonFlag, emit


def import_skill(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="A skill in Stolt's XML format.")],
    output: Annotated[Path, typer.Option("--output", "-o", metavar="OUT", help="The skill document to write.")],
    as_json: JsonFlag = False,
) -> None:
    """Turn a skill in another notation into a skill document."""
    from snugfit.documents.files import write_document
    from snugfit.documents.stolt import read_stolt_xml

    skill = read_stolt_xml(file)
    write_document(output, skill)
    actions = [action.name for action in skill.actions]
    report = {"file": str(output), "name": skill.name, "actions": actions}
    emit(report, as_json, f"Wrote the skill '{skill.name}' to {output}: {', '.join(actions)}.")
