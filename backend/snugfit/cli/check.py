"""``snugfit check``."""

from typing import Annotated

import typer

from snugfit.cli.output import BAD_INPUT, JsonFlag, emit, progress
from snugfit.errors import SnugfitError


def check(
    file: Annotated[str, typer.Argument(metavar="FILE", help="Any document, an example or a stock skill.")],
    as_json: JsonFlag = False,
) -> None:
    """Validate a document and those that it uses."""
    from snugfit.documents.problems import DocumentError, Problem
    from snugfit.documents.references import open_reference
    from snugfit.studies.proving import check_fully

    try:
        problems = check_fully(*open_reference(file))
    except DocumentError as error:
        problems = error.problems
    except SnugfitError as error:
        problems = [Problem(message=str(error))]
    for problem in problems:
        progress(str(problem))
    errors = sum(problem.severity == "error" for problem in problems)
    counts = (
        f"{errors} error{'s' * (errors != 1)}, {len(problems) - errors} warning{'s' * (len(problems) - errors != 1)}"
    )
    report = {"ok": not errors, "problems": [problem.model_dump(mode="json") for problem in problems]}
    emit(report, as_json, f"{file}: {counts if problems else 'no problems'}.")
    if errors:
        raise typer.Exit(BAD_INPUT)
