"""What a name on the command line stands for, where a stock skill will do as well as a task."""

from pathlib import Path

from snugfit.documents.library import FolderLibrary, open_document, stock_document, stock_files
from snugfit.documents.problems import suggest
from snugfit.documents.source import AnyDocument, Source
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
