"""Results go to standard output, as text or as one JSON value; everything else to standard error."""

import json
import sys
from typing import Annotated

import typer

RUN_FAILED, BAD_INPUT, INTERRUPTED = 1, 2, 130

JsonFlag = Annotated[bool, typer.Option("--json", help="Print one JSON value.")]


def emit(value: object, as_json: bool, text: str) -> None:
    print(json.dumps(value, indent=2) if as_json else text, flush=True)


def progress(text: str) -> None:
    print(text, file=sys.stderr, flush=True)
