"""A data folder: the database, and the files beside it."""

import shutil
from collections.abc import Iterator
from contextlib import ExitStack, contextmanager
from dataclasses import dataclass
from pathlib import Path

from filelock import FileLock, Timeout
from sqlalchemy import URL
from sqlalchemy.exc import DBAPIError

from snugfit.errors import SnugfitError
from snugfit.store.blobs import Blobs
from snugfit.store.database import Database
from snugfit.store.documents import Documents
from snugfit.store.library import DatabaseLibrary
from snugfit.store.runs import Runs
from snugfit.store.stock import load_stock


@dataclass(frozen=True)
class Store:
    database: Database
    documents: Documents
    library: DatabaseLibrary
    runs: Runs
    uploads: Blobs
    meshes: Blobs
    """Binary STL for viewers, under each mesh's digest."""


@contextmanager
def open_store(folder: Path) -> Iterator[Store]:
    """Makes or migrates the folder, loads the stock documents, and closes the runs that a crash left open."""
    cure = "Choose another with --data."
    with ExitStack() as stack:
        try:
            store = _open(folder, stack)
        except Timeout:
            raise SnugfitError(f"Another server is using the data folder {folder}. Stop it first. {cure}") from None
        except FileExistsError as error:
            raise SnugfitError(f"Cannot use the data folder {folder}: {error.filename} is a file. {cure}") from None
        except OSError as error:
            raise SnugfitError(f"Cannot use the data folder {folder}: {error}. {cure}") from None
        except DBAPIError as error:
            raise SnugfitError(f"Cannot use the database in the data folder {folder}: {error.orig}. {cure}") from None
        yield store


def _open(folder: Path, stack: ExitStack) -> Store:
    folder.mkdir(parents=True, exist_ok=True)
    # A second server would take the first one's open runs for abandoned.
    stack.enter_context(FileLock(folder / "snugfit.lock", timeout=0))
    database = Database(URL.create("sqlite", database=str(folder / "snugfit.db")))
    stack.callback(database.close)
    database.migrate()

    scratch = folder / ".snugfit-scratch"
    shutil.rmtree(scratch, ignore_errors=True)
    scratch.mkdir()
    uploads, meshes = Blobs(folder / "uploads", scratch), Blobs(folder / "meshes", scratch)
    documents, runs = Documents(database, uploads), Runs(database, folder, scratch)
    load_stock(documents, uploads)
    runs.end_abandoned()
    return Store(database, documents, DatabaseLibrary(documents, uploads), runs, uploads, meshes)
