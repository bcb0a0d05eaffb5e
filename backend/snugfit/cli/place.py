"""The options that say where a server keeps its data, who is calling it, and how a long-running command logs."""

from pathlib import Path
from typing import Annotated, Literal

import typer

DataOption = Annotated[
    Path | None,
    typer.Option(
        "--data", metavar="DIR", envvar="SNUGFIT_DATA", help="Where documents and runs are kept. By default the user's."
    ),
]
DatabaseOption = Annotated[
    str | None,
    typer.Option(
        "--database",
        metavar="URL",
        envvar="SNUGFIT_DATABASE",
        help="postgresql://USER@HOST/NAME, with the password in PGPASSWORD. By default SQLite, in the data folder.",
    ),
]
TokenOption = Annotated[
    str | None,
    typer.Option(
        "--token",
        metavar="TOKEN",
        envvar="SNUGFIT_TOKEN",
        show_envvar=True,
        help="For a server that requires sign-in. The variable keeps it out of the list of processes.",
    ),
]
LogOption = Annotated[
    Literal["text", "json"],
    typer.Option("--log", envvar="SNUGFIT_LOG", help="On standard error: trouble as text, or every event as JSON."),
]


def data_folder(given: Path | None) -> Path:
    import platformdirs

    return (given or Path(platformdirs.user_data_dir("snugfit"))).absolute()
