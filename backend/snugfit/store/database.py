"""Connections, transactions and migrations."""

from contextlib import AbstractContextManager
from pathlib import Path
from typing import Any

from alembic import command
from alembic.config import Config
from alembic.migration import MigrationContext
from alembic.script import ScriptDirectory
from sqlalchemy import URL, Connection, create_engine, event
from sqlalchemy.orm import Session, sessionmaker

from snugfit.errors import SnugfitError

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries the migrations inside the package; a checkout has them at the top.
MIGRATIONS = _PACKAGE / "migrations" if (_PACKAGE / "migrations").is_dir() else _PACKAGE.parents[1] / "migrations"


class Database:
    def __init__(self, url: URL) -> None:
        self.engine = create_engine(url)
        if self.engine.dialect.name == "sqlite":
            event.listen(self.engine, "connect", _prepare_sqlite)
            event.listen(self.engine, "begin", _begin_sqlite)
        self._readers = sessionmaker(self.engine)
        self._writers = sessionmaker(self.engine.execution_options(writing=True))

    def reading(self) -> AbstractContextManager[Session]:
        return self._readers.begin()

    def writing(self) -> AbstractContextManager[Session]:
        """One transaction. A row that it reads ``with_for_update`` cannot change before it commits."""
        return self._writers.begin()

    def migrate(self) -> None:
        """Brings the tables up to date, wholly or not at all."""
        with self.writing() as session:
            config = alembic_config(session.connection())
            found = MigrationContext.configure(session.connection()).get_current_revision()
            known = {script.revision for script in ScriptDirectory.from_config(config).walk_revisions()}
            if found is not None and found not in known:
                raise SnugfitError(
                    f"The database {self.engine.url.database} is at revision {found}, from a newer Snugfit. "
                    "Upgrade Snugfit, or choose another data folder."
                )
            command.upgrade(config, "head")

    def close(self) -> None:
        self.engine.dispose()


def alembic_config(connection: Connection) -> Config:
    config = Config(attributes={"connection": connection})
    config.set_main_option("script_location", str(MIGRATIONS).replace("%", "%%"))
    return config


def _prepare_sqlite(connection: Any, _record: object) -> None:
    # Left to itself, the driver begins a transaction only at the first write.
    connection.isolation_level = None
    for pragma in ("busy_timeout = 30000", "journal_mode = WAL", "synchronous = FULL", "foreign_keys = ON"):
        connection.execute(f"PRAGMA {pragma}")


def _begin_sqlite(connection: Connection) -> None:
    # SQLite has no row locks, so a writer takes the whole database before its first read.
    connection.exec_driver_sql("BEGIN IMMEDIATE" if connection.get_execution_options().get("writing") else "BEGIN")
