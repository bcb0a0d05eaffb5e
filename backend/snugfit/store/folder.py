"""A data folder: the database, and the files beside it."""

import shutil
from collections.abc import Iterator
from contextlib import ExitStack, closing, contextmanager
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock, Timeout
from sqlalchemy.exc import DBAPIError, IntegrityError

from snugfit.errors import SnugfitError
from snugfit.store.blobs import Blobs
from snugfit.store.database import Database, database_url
from snugfit.store.documents import Documents
from snugfit.store.library import DatabaseLibrary
from snugfit.store.runs import Runs
from snugfit.store.stock import load_stock
from snugfit.store.team import Team

# What a backup takes along. The rest of the folder is the database's or scratch.
FILE_FOLDERS = ("uploads", "meshes", "programs", "scenes", "running", "recordings")

_CURE = "Choose another with --data."


@dataclass(frozen=True)
class Store:
    database: Database
    documents: Documents
    library: DatabaseLibrary
    runs: Runs
    uploads: Blobs
    meshes: Blobs
    """Binary STL for viewers, under each mesh's digest."""
    team: Team


@contextmanager
def open_store(folder: Path, address: str | None = None) -> Iterator[Store]:
    """Makes or migrates the store, loads the stock documents, and closes the runs that a crash left open.

    ``address`` is that of a PostgreSQL database. Files are in the folder with either kind.
    """
    with claimed(folder, address) as database:
        with explaining(database), _explaining_files(folder):
            store = _open(folder, database)
        yield store


@contextmanager
def claimed(folder: Path, address: str | None) -> Iterator[Database]:
    """For one server alone. A second would take the first one's open runs for abandoned."""
    with ExitStack() as stack:
        database = stack.enter_context(closing(Database(database_url(folder, address))))
        with explaining(database), _explaining_files(folder):
            folder.mkdir(parents=True, exist_ok=True)
            stack.enter_context(FileLock(folder / "snugfit.lock", timeout=0))
            database.claim()
        yield database


@contextmanager
def explaining(database: Database) -> Iterator[None]:
    try:
        yield
    except IntegrityError:
        raise
    except DBAPIError as error:
        cause = str(error.orig).partition("\n")[0]
        cure = _CURE if database.is_sqlite else "Check --database, the password, and that PostgreSQL is running."
        raise SnugfitError(f"Cannot use the database {database.name}: {cause}. {cure}") from None


@contextmanager
def _explaining_files(folder: Path) -> Iterator[None]:
    try:
        yield
    except Timeout:
        raise SnugfitError(f"Another server is using the data folder {folder}. Stop it first. {_CURE}") from None
    except FileExistsError as error:
        raise SnugfitError(f"Cannot use the data folder {folder}: {error.filename} is a file. {_CURE}") from None
    except OSError as error:
        raise SnugfitError(f"Cannot use the data folder {folder}: {error}. {_CURE}") from None


def _open(folder: Path, database: Database) -> Store:
    database.migrate()
    scratch = folder / ".snugfit-scratch"
    shutil.rmtree(scratch, ignore_errors=True)
    scratch.mkdir()
    uploads, meshes = Blobs(folder / "uploads", scratch), Blobs(folder / "meshes", scratch)
    documents, runs = Documents(database, uploads), Runs(database, folder, scratch)
    load_stock(documents, uploads)
    runs.end_abandoned()
    return Store(database, documents, DatabaseLibrary(documents, uploads), runs, uploads, meshes, Team(database))
