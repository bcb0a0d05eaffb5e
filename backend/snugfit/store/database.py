"""Connections, transactions and migrations, alike on SQLite and PostgreSQL."""

from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any

from alembic import command
from alembic.config import Config
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import URL, Connection, create_engine, event, make_url
from sqlalchemy.exc import ArgumentError
from sqlalchemy.orm import Session, sessionmaker

from snugfit.errors import SnugfitError

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries the migrations inside the package; a checkout has them at the top.
MIGRATIONS = _PACKAGE / "migrations" if (_PACKAGE / "migrations").is_dir() else _PACKAGE.parents[1] / "migrations"

# PostgreSQL's advisory locks. Each holds within one database.
_WRITER, _SERVER = 0x536E7567, 0x536E7568


def database_url(folder: Path, address: str | None) -> URL:
    """The PostgreSQL database at this address, or with none the SQLite file of a data folder."""
    if not address:
        return URL.create("sqlite", database=str(folder / "snugfit.db"))
    try:
        url = make_url(address)
    except (ArgumentError, ValueError):
        url = None
    if url is None or url.drivername not in ("postgresql", "postgres", "postgresql+psycopg") or not url.database:
        # The address may hold a password, so it is not repeated.
        raise SnugfitError("--database: Write it as postgresql://USER@HOST:PORT/NAME, or leave it out to use SQLite.")
    return url.set(drivername="postgresql+psycopg", query={"connect_timeout": "10", **url.query})


class Database:
    """Readers see one moment, and writers take turns."""

    def __init__(self, url: URL) -> None:
        self.is_sqlite = url.drivername == "sqlite"
        self.name = str(url.database if self.is_sqlite else url.set(drivername="postgresql", query={}))
        """With any password hidden."""
        try:
            self.engine = create_engine(url, pool_pre_ping=not self.is_sqlite, hide_parameters=True)
        except ImportError:
            raise SnugfitError("PostgreSQL needs its driver. Run: pip install 'snugfit[postgresql]'") from None
        if self.is_sqlite:
            event.listen(self.engine, "connect", _prepare_sqlite)
            event.listen(self.engine, "begin", _begin_sqlite)
        else:
            event.listen(self.engine, "begin", _begin_postgresql)
            event.listen(self.engine, "before_cursor_execute", _without_nul, retval=True)
        self._readers = sessionmaker(self.engine)
        self._writers = sessionmaker(self.engine.execution_options(writing=True))
        self._claim: Connection | None = None

    def reading(self) -> AbstractContextManager[Session]:
        return self._readers.begin()

    def writing(self) -> AbstractContextManager[Session]:
        """One transaction. Nothing that it reads can change before it commits."""
        return self._writers.begin()

    def claim(self) -> None:
        """Keeps other servers out until ``close``. The lock on a data folder does that for SQLite."""
        if self.is_sqlite:
            return
        self._claim = self.engine.connect()
        with self._claim.begin():
            if not self._claim.exec_driver_sql(f"SELECT pg_try_advisory_lock({_SERVER})").scalar():
                raise SnugfitError(f"Another server is using the database {self.name}. Stop it first.")

    def migrate(self) -> None:
        """Brings the tables up to date, wholly or not at all."""
        with self.writing() as session:
            connection = session.connection()
            found = revision_of(connection)
            if found is not None and not is_known(found):
                raise SnugfitError(
                    f"The database {self.name} is at revision {found}, from a newer Snugfit. "
                    "Upgrade Snugfit, or choose another database."
                )
            command.upgrade(alembic_config(connection), "head")

    def close(self) -> None:
        if self._claim is not None:
            self._claim.close()
        self.engine.dispose()


def alembic_config(connection: Connection) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    return config


def revision_of(connection: Connection) -> str | None:
    return MigrationContext.configure(connection).get_current_revision()


def is_known(revision: str) -> bool:
    return any(script.revision == revision for script in ScriptDirectory(str(MIGRATIONS)).walk_revisions())


def _prepare_sqlite(connection: Any, _record: object) -> None:
    # Left to itself, the driver begins a transaction only at the first write.
    connection.isolation_level = None
    for pragma in ("busy_timeout = 30000", "journal_mode = WAL", "synchronous = FULL", "foreign_keys = ON"):
        connection.execute(f"PRAGMA {pragma}")


def _begin_sqlite(connection: Connection) -> None:
    # SQLite has no row locks, so a writer takes the whole database before its first read.
    connection.exec_driver_sql("BEGIN IMMEDIATE" if connection.get_execution_options().get("writing") else "BEGIN")


def _begin_postgresql(connection: Connection) -> None:
    # A row lock would not cover a name that is about to be taken, or a new user of a document that is being deleted.
    if connection.get_execution_options().get("writing"):
        connection.exec_driver_sql(f"SELECT pg_advisory_xact_lock({_WRITER})")
    else:
        connection.exec_driver_sql("SET TRANSACTION ISOLATION LEVEL REPEATABLE READ")


def _without_nul(_connection: object, _cursor: object, statement: str, parameters: Any, *_: object) -> tuple[str, Any]:
    """PostgreSQL's text cannot hold U+0000, which a name in an address can. Stored documents escape it, as JSON."""

    def cleaned(row: dict[str, Any]) -> dict[str, Any]:
        return {key: value.replace("\0", "\1") if isinstance(value, str) else value for key, value in row.items()}

    return statement, cleaned(parameters) if isinstance(parameters, dict) else [cleaned(row) for row in parameters]
