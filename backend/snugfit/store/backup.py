"""All that a server keeps, as one zip file that either kind of database can take back.

It holds ``backup.json`` with the database's revision, ``tables/NAME.jsonl`` with a row on each line, and the data
folder's files under ``files/``. Tables are found in the database, not in the code, so a backup can be made before an
upgrade and restored after it.
"""

import base64
import json
import os
import re
import shutil
import tempfile
import zlib
from collections.abc import Iterator
from contextlib import closing, suppress
from dataclasses import dataclass
from datetime import UTC, datetime
from pathlib import Path
from typing import Any
from zipfile import ZIP_DEFLATED, BadZipFile, ZipFile

from alembic import command
from sqlalchemy import Column, Connection, DateTime, LargeBinary, MetaData, Table, func, select
from sqlalchemy.exc import IntegrityError

from snugfit.errors import SnugfitError
from snugfit.store.database import Database, alembic_config, database_url, is_known, revision_of
from snugfit.store.folder import FILE_FOLDERS, claimed, explaining

_MANIFEST = "backup.json"
_FILE = re.compile(rf"files/(?:{'|'.join(FILE_FOLDERS)})/[0-9a-z][0-9a-z.-]*")
_BATCH = 500


@dataclass(frozen=True)
class Contents:
    rows: int
    files: int


def back_up(folder: Path, address: str | None, target: Path) -> Contents:
    """A server may be running. The rows are those of one moment, and the files that they name are older than they."""
    if target.exists():
        raise SnugfitError(f"{target} exists. Give a new name, so that no earlier backup is lost.")
    url = database_url(folder, address)
    if not (folder / "uploads").is_dir():
        raise SnugfitError(f"{folder} is not a data folder. Give the server's with --data.")
    if not address and not Path(str(url.database)).is_file():
        raise SnugfitError(f"{folder} has no SQLite database. Give the server's --database too.")
    target.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=target.parent) as scratch:
        draft = Path(scratch, target.name)
        # It holds the hashes of passwords.
        draft.touch(0o600)
        with draft.open("wb") as file:
            with ZipFile(file, "w", ZIP_DEFLATED, compresslevel=1, strict_timestamps=False) as archive:
                with closing(Database(url)) as database, explaining(database), database.reading() as session:
                    rows = _write_tables(session.connection(), archive, database.name)
                contents = Contents(rows, _write_files(folder, archive))
            file.flush()
            os.fsync(file.fileno())
        draft.replace(target)
    return contents


def restore(source: Path, folder: Path, address: str | None) -> Contents:
    """Only into a database with no tables. It gets all the rows or none."""
    try:
        with ZipFile(source) as archive:
            revision = json.loads(archive.read(_MANIFEST))["revision"]
            if not is_known(revision):
                raise SnugfitError(f"{source} is from a newer Snugfit. Upgrade Snugfit, then restore it.")
            with claimed(folder, address) as database, explaining(database), database.writing() as session:
                connection = session.connection()
                if _tables(connection):
                    raise SnugfitError(
                        f"The database {database.name} is not empty, and a restore overwrites nothing. "
                        "Give a new folder with --data, and for PostgreSQL a new database."
                    )
                files = _read_files(archive, folder)
                command.upgrade(alembic_config(connection), revision)
                rows = sum(_read_table(archive, table, connection) for table in _tables(connection))
                command.upgrade(alembic_config(connection), "head")
    except (BadZipFile, zlib.error, EOFError, KeyError, ValueError, TypeError, IntegrityError):
        raise SnugfitError(f"{source} is damaged, or was not written by 'snugfit backup'. Use another copy.") from None
    return Contents(rows, files)


def _tables(connection: Connection) -> list[Table]:
    """Each after those that it refers to."""
    metadata = MetaData()
    metadata.reflect(connection)
    return [table for table in metadata.sorted_tables if table.name != "alembic_version"]


def _write_tables(connection: Connection, archive: ZipFile, name: str) -> int:
    revision, count = revision_of(connection), 0
    if revision is None:
        raise SnugfitError(f"No server has used the database {name}. Check --database.")
    archive.writestr(_MANIFEST, json.dumps({"revision": revision, "made": datetime.now(UTC).isoformat()}))
    for table in _tables(connection):
        query = select(table).order_by(*table.primary_key).execution_options(yield_per=_BATCH)
        with archive.open(f"tables/{table.name}.jsonl", "w", force_zip64=True) as lines:
            for row in connection.execute(query).mappings():
                lines.write(json.dumps(dict(row), default=_as_text).encode() + b"\n")
                count += 1
    return count


def _as_text(value: datetime | bytes) -> str:
    if isinstance(value, datetime):
        # SQLite keeps UTC without saying so.
        return (value.astimezone(UTC) if value.tzinfo else value.replace(tzinfo=UTC)).isoformat()
    return base64.b64encode(value).decode()


def _from_text(column: Column[Any], value: Any) -> Any:
    if value is not None and isinstance(column.type, DateTime):
        return datetime.fromisoformat(value)
    return base64.b64decode(value) if value is not None and isinstance(column.type, LargeBinary) else value


def _write_files(folder: Path, archive: ZipFile) -> int:
    count = 0
    for name in FILE_FOLDERS:
        for path in sorted((folder / name).glob("*")):
            # A run may end meanwhile, or a recording expire.
            with suppress(FileNotFoundError):
                if _FILE.fullmatch(member := f"files/{name}/{path.name}"):
                    archive.write(path, member)
                    count += 1
    return count


def _read_files(archive: ZipFile, folder: Path) -> int:
    members = [name for name in archive.namelist() if _FILE.fullmatch(name)]
    with tempfile.TemporaryDirectory(dir=folder) as scratch:
        for member in members:
            draft, path = Path(scratch, "draft"), folder / member.removeprefix("files/")
            with archive.open(member) as content, draft.open("wb") as file:
                shutil.copyfileobj(content, file)
                file.flush()
                os.fsync(file.fileno())
            path.parent.mkdir(exist_ok=True)
            draft.replace(path)
    return len(members)


def _read_table(archive: ZipFile, table: Table, connection: Connection) -> int:
    # A row may refer to a later one of its own table, so those references are filled in last.
    inward = dict.fromkeys(key.parent.name for key in table.foreign_keys if key.column.table is table)
    count, referring = 0, []
    for batch in _batches(archive, table):
        connection.execute(table.insert(), [row | inward for row in batch])
        referring += [row for row in batch if any(row[name] is not None for name in inward)]
        count += len(batch)
    for row in referring:
        same = (column == row[column.name] for column in table.primary_key)
        connection.execute(table.update().where(*same).values({name: row[name] for name in inward}))
    if connection.dialect.name == "postgresql" and count and (counter := table.autoincrement_column) is not None:
        sequence = func.pg_get_serial_sequence(table.name, counter.name)
        connection.execute(select(func.setval(sequence, func.max(counter))))
    return count


def _batches(archive: ZipFile, table: Table) -> Iterator[list[dict[str, Any]]]:
    batch: list[dict[str, Any]] = []
    with archive.open(f"tables/{table.name}.jsonl") as lines:
        for line in lines:
            batch.append({name: _from_text(table.c[name], value) for name, value in json.loads(line).items()})
            if len(batch) == _BATCH:
                yield batch
                batch = []
    if batch:
        yield batch
