"""``snugfit backup`` and ``snugfit restore``."""

from pathlib import Path
from typing import Annotated

import typer

from snugfit.cli.output import JsonFlag, emit
from snugfit.cli.place import DatabaseOption, DataOption, data_folder


def backup(
    output: Annotated[Path, typer.Option("--output", "-o", metavar="FILE", help="A new zip file.")],
    data: DataOption = None,
    database: DatabaseOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Write a server's database and files to one file. The server may be running."""
    from snugfit.store.backup import back_up

    contents = back_up(data_folder(data), database, output)
    text = f"Wrote {contents.rows} rows and {contents.files} files to {output}."
    emit({"file": str(output), "rows": contents.rows, "files": contents.files}, as_json, text)


def restore(
    file: Annotated[Path, typer.Argument(metavar="FILE", help="Written by 'snugfit backup'.")],
    data: DataOption = None,
    database: DatabaseOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Fill a new data folder and database from a backup."""
    from snugfit.store import backup

    folder = data_folder(data)
    contents = backup.restore(file, folder, database)
    text = f"Restored {contents.rows} rows, and {contents.files} files in {folder}."
    emit({"data": str(folder), "rows": contents.rows, "files": contents.files}, as_json, text)
