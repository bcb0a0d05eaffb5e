"""The stored documents, as the compiler looks for them."""

import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import cast

from snugfit.documents.cell import Cell
from snugfit.documents.source import AnyDocument, Source, validate
from snugfit.documents.task import Task
from snugfit.store.blobs import Blobs
from snugfit.store.documents import Documents, not_uploaded
from snugfit.store.errors import NotFound


@dataclass(frozen=True)
class DatabaseLibrary:
    """The newest version of each document. Meshes come from uploads alone, so no name leads to the disk."""

    documents: Documents
    uploads: Blobs

    def find(self, kind: str, name: str) -> Source[AnyDocument] | None:
        try:
            return self._read(kind, name)
        except NotFound:
            return None

    def pinned_skill(self, name: str, version: int | None) -> Source[AnyDocument] | None:
        try:
            return None if version is None else self._read("skill", name, version)
        except NotFound:
            return None

    def names(self, kind: str) -> Sequence[str]:
        return self.documents.names(kind)

    def mesh_path(self, cell: Source[Cell], mesh: str) -> Path:
        path = self.uploads.find(mesh)
        if path is None:
            raise NotFound(not_uploaded(mesh))
        return path

    def task(self, name: str) -> Source[Task]:
        """Raises NotFound if there is none."""
        return cast(Source[Task], self._read("task", name))

    def _read(self, kind: str, name: str, version: int | None = None) -> Source[AnyDocument]:
        return validate(json.loads(self.documents.get(kind, name, version).content))
