"""What a name on the command line stands for, where it need not be a task."""

from pathlib import Path
from typing import cast

from snugfit.documents.assembly import Assembly
from snugfit.documents.library import FolderLibrary, open_document, require, stock_document, stock_files
from snugfit.documents.problems import suggest
from snugfit.documents.source import AnyDocument, Source
from snugfit.documents.task import Task
from snugfit.errors import SnugfitError


def open_reference(reference: str) -> tuple[Source[AnyDocument], FolderLibrary]:
    """A file, a folder's task, an example or a stock skill, in that order; and its library."""
    path = Path(reference)
    if path.is_file() or (path / "task.yaml").is_file() or reference in stock_files("task"):
        return open_document(reference)
    if skill := stock_document("skill", reference):
        return skill, FolderLibrary()
    cure = suggest(reference, [*stock_files("task"), *stock_files("skill")])
    raise SnugfitError(f"'{reference}' is not a file, an example or a stock skill. {cure}")


def open_assembly(reference: str) -> tuple[Source[Assembly], FolderLibrary]:
    """A file, a folder's assembly or an example's; or the one that a task was planned from."""
    path = Path(reference)
    if (path / "assembly.yaml").is_file():
        reference = str(path / "assembly.yaml")
    elif not path.is_file() and (example := stock_document("assembly", reference)):
        return cast(Source[Assembly], example), FolderLibrary()
    elif path.is_dir() or (not path.is_file() and path.name == reference and not path.suffix):
        cure = "Give the assembly's file." if path.is_dir() else suggest(reference, stock_files("assembly"))
        raise SnugfitError(f"'{reference}' is neither a folder with an assembly.yaml nor an example with one. {cure}")
    source, library = open_document(reference)
    if isinstance(source.document, Task) and source.document.assembly:
        return require(library, Assembly, source.document.assembly, source, ("assembly",)), library
    if not isinstance(source.document, Assembly):
        raise source.error(("kind",), f"This is a {source.document.kind}. Give an assembly, which lists operations.")
    return cast(Source[Assembly], source), library
