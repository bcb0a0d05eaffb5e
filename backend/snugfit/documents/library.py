"""Where a document finds the others that it names, and its meshes."""

import json
from collections.abc import Sequence
from functools import cache
from pathlib import Path
from typing import Any, Protocol, TypeVar, cast

from snugfit.cache import cached_bytes
from snugfit.documents.bundle import is_bundle, spread_out
from snugfit.documents.cell import Cell
from snugfit.documents.files import SUFFIXES, read_data, read_document, read_text
from snugfit.documents.problems import DocumentError, FieldPath, suggest
from snugfit.documents.source import KINDS, AnyDocument, Origin, Source, validate
from snugfit.documents.task import Task
from snugfit.errors import SnugfitError

D = TypeVar("D", bound=AnyDocument)

_PACKAGE = Path(__file__).resolve().parents[1]
# A wheel carries the store inside the package; a checkout has it at the top.
SKILL_STORE = _PACKAGE / "skill_store" if (_PACKAGE / "skill_store").is_dir() else _PACKAGE.parents[1] / "skill_store"


class Library(Protocol):
    """Folders on the command line, the database on a server."""

    def find(self, kind: str, name: str) -> Source[AnyDocument] | None: ...

    def names(self, kind: str) -> Sequence[str]: ...

    def mesh_path(self, cell: Source[Cell], mesh: str) -> Path:
        """The file that a part's ``mesh`` stands for; a SnugfitError if there is none."""
        ...


def require(library: Library, model: type[D], name: str, user: Source[AnyDocument], at: FieldPath) -> Source[D]:
    """The document that the field ``at`` of ``user`` names."""
    kind = next(kind for kind, candidate in KINDS.items() if candidate is model)
    found = library.find(kind, name)
    if found is None:
        raise user.error(at, f"There is no {kind} called '{name}'. {suggest(name, library.names(kind))}")
    return cast(Source[D], found)


@cache
def stock_files(kind: str) -> dict[str, Path]:
    """The stock documents of one kind, by name. They lie in ``skills/NAME.yaml`` or ``examples/NAME/KIND.yaml``."""
    if kind in ("skill", "robot"):
        return {path.stem: path for path in sorted(SKILL_STORE.glob(f"{kind}s/*.yaml"))}
    return {path.parent.name: path for path in sorted(SKILL_STORE.glob(f"examples/*/{kind}.yaml"))}


def read_stock(path: Path) -> tuple[Any, Origin]:
    """As ``read_data``, but kept on disk: parsing the store takes seconds, and every server and plan needs it."""

    def parse() -> bytes:
        data, origin = read_data(path)
        return json.dumps([data, list(origin.lines.items())]).encode()

    data, lines = json.loads(cached_bytes("stock-1", [path.read_bytes()], parse))
    return data, Origin(path, {tuple(field): line for field, line in lines})


@cache
def stock_document(kind: str, name: str) -> Source[AnyDocument] | None:
    path = stock_files(kind).get(name)
    return validate(*read_stock(path)) if path else None


class FolderLibrary:
    """The documents in one folder, whatever their files are called, and behind them the stock ones."""

    def __init__(self, folder: Path | None = None) -> None:
        self._files = _documents_in(folder) if folder else []
        # A task names the skill of each of its steps, and would be parsed again for each.
        self._parsed: dict[tuple[Path, str], tuple[Any, Origin]] = {}

    def find(self, kind: str, name: str) -> Source[AnyDocument] | None:
        matches = []
        for path in self._files:
            try:
                # JSON may spell a name with escapes.
                if name not in (text := read_text(path)) and "\\u" not in text:
                    continue
            except DocumentError:
                if path.stem in (name, kind):
                    raise
                continue
            try:
                data, origin = self._parsed[path, text] = self._parsed.get((path, text)) or read_data(path)
            except DocumentError:
                # A broken file that may be the one meant must not let a stock document run in its place.
                if "kind" in text and kind in text:
                    raise
                continue
            if isinstance(data, dict) and data.get("name") == name and data.get("kind") in (kind, *_unless_known(data)):
                matches.append(validate(data, origin))
        if len(matches) > 1:
            message = f"{matches[0].origin.file} has a {kind} called '{name}' too. Rename one, or move it elsewhere."
            raise matches[1].error(("name",), message)
        return matches[0] if matches else stock_document(kind, name)

    def names(self, kind: str) -> Sequence[str]:
        names = list(stock_files(kind))
        for path in self._files:
            try:
                document = read_document(path).document
            except DocumentError:
                continue
            if document.kind == kind:
                names.append(document.name)
        return names

    def mesh_path(self, cell: Source[Cell], mesh: str) -> Path:
        path = (cell.origin.file.parent if cell.origin.file else Path()) / mesh
        if not is_file(path):
            raise SnugfitError(f"There is no file {path}. Give the path from the folder of the cell.")
        return path


def is_file(path: Path) -> bool:
    """False also for a path that the system refuses, such as one that is too long."""
    try:
        return path.is_file()
    except OSError:
        return False


def _documents_in(folder: Path) -> list[Path]:
    found = folder.iterdir() if folder.is_dir() else ()
    return sorted(path for path in found if path.suffix.lower() in SUFFIXES and path.is_file())


def _unless_known(data: dict[str, object]) -> tuple[object, ...]:
    """The kind of a document whose kind is misspelt or missing, so that it is reported and not passed over."""
    kind = data.get("kind")
    return () if (isinstance(kind, str) and kind in KINDS) or "format" not in data else (kind,)


def open_document(reference: str) -> tuple[Source[AnyDocument], FolderLibrary]:
    """The document in a file, the task of a bundle or a folder, or a stock example; and its library."""
    path = Path(reference)
    if path.is_dir() and (path / "task.yaml").is_file():
        path /= "task.yaml"
    if path.is_file():
        path = spread_out(path) if is_bundle(path) else path
        return read_document(path), FolderLibrary(path.parent)
    example = stock_document("task", reference)
    if example:
        return example, FolderLibrary()
    if path.is_dir():
        raise SnugfitError(f"The folder {path} has no task.yaml. Give the task's file.")
    choices = list(stock_files("task"))
    if path.suffix or path.name != reference:
        choices = [str(other) for other in _documents_in(path.parent)] or choices
    raise SnugfitError(f"'{reference}' is neither a file nor an example. {suggest(reference, choices)}")


def open_task(reference: str) -> tuple[Source[Task], FolderLibrary]:
    source, library = open_document(reference)
    if not isinstance(source.document, Task):
        raise source.error(("kind",), f"This is a {source.document.kind}. Give a task, which binds skills to a cell.")
    return cast(Source[Task], source), library
