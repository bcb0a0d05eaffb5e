"""Documents and their versions."""

import json
from collections.abc import Container, Iterable
from datetime import datetime
from typing import Any

from pydantic import BaseModel
from sqlalchemy import select

from snugfit.documents.cell import Cell
from snugfit.documents.links import Data
from snugfit.documents.problems import DocumentError, Problem
from snugfit.documents.source import AnyDocument, validate
from snugfit.store.blobs import Blobs
from snugfit.store.catalogue import Entry, Wanted, entries
from snugfit.store.database import Database
from snugfit.store.errors import Conflict, NotFound
from snugfit.store.pages import Page, cut_page
from snugfit.store.renaming import rename
from snugfit.store.rows import (
    NEWEST,
    Saved,
    digest_of,
    find_row,
    live_names,
    live_row,
    new_row,
    newest_content,
    refuse_stale,
    save,
    text_of,
)
from snugfit.store.tables import DocumentRow, VersionRow
from snugfit.store.uses import Use, all_uses, obstacles


class Summary(BaseModel, frozen=True, use_attribute_docstrings=True):
    """One version of a document, for a list."""

    name: str
    description: str
    version: int
    updated: datetime
    note: str
    """How the version came about, unless by an edit."""


def not_uploaded(mesh: str) -> str:
    return f"No uploaded file is called '{mesh}'. Upload the CAD file and give the name that comes back, not a path."


class Documents:
    """Wherever ``expected`` is given, the change is made only if the newest version is one of those."""

    def __init__(self, database: Database, uploads: Blobs) -> None:
        self._database = database
        self._uploads = uploads

    def names(self, kind: str) -> list[str]:
        with self._database.reading() as session:
            return live_names(session, kind)

    def page(self, kind: str, limit: int, after: str | None = None) -> Page[Summary]:
        """The newest version of each document, by name."""
        query = select(DocumentRow.name, VersionRow).join(VersionRow, NEWEST).order_by(DocumentRow.name)
        query = query.where(DocumentRow.kind == kind, ~DocumentRow.deleted, DocumentRow.name > (after or ""))
        with self._database.reading() as session:
            rows = session.execute(query.limit(limit + 1)).all()
            return cut_page(rows, limit, lambda row: _summary(row[1]), lambda row: row[0])

    def versions(self, kind: str, name: str, limit: int, before: int | None = None) -> Page[Summary]:
        """Newest first."""
        with self._database.reading() as session:
            query = select(VersionRow).where(VersionRow.document_id == live_row(session, kind, name).id)
            if before is not None:
                query = query.where(VersionRow.number < before)
            rows = session.scalars(query.order_by(VersionRow.number.desc()).limit(limit + 1)).all()
            return cut_page(rows, limit, _summary, lambda row: row.number)

    def get(self, kind: str, name: str, version: int | None = None) -> Saved:
        with self._database.reading() as session:
            row = live_row(session, kind, name)
            number = row.version if version is None else version
            found = session.get(VersionRow, (row.id, number)) if 1 <= number <= row.version else None
            if found is None:
                raise NotFound(f"The {kind} '{name}' has no version {number}. Choose from 1 to {row.version}.")
            return Saved(name, number, found.content)

    def search(self, wanted: Wanted, limit: int, after: str | None = None) -> Page[Entry]:
        with self._database.reading() as session:
            return entries(session, wanted, limit, after)

    def uses(self, kind: str, name: str, limit: int, after: str | None = None) -> Page[Use]:
        """The documents that need this one, by kind and name."""
        with self._database.reading() as session:
            live_row(session, kind, name)
            found = [use for use in all_uses(session).get((kind, name), []) if _cursor(use) > (after or "")]
        return cut_page(sorted(found, key=_cursor), limit, lambda use: use, _cursor)

    def create(self, kind: str, data: object) -> Saved:
        document, content = self._admit(kind, data)
        with self._database.writing() as session:
            row = find_row(session, kind, document.name, lock=True) or new_row(session, kind, document.name)
            if not row.deleted:
                raise Conflict(f"There is already a {kind} called '{row.name}'. Choose another name, or replace it.")
            return save(session, row, content)

    def replace(self, kind: str, name: str, data: object, expected: Container[int] | None = None) -> Saved:
        """Saving what is already there makes no new version."""
        document, content = self._admit(kind, data, name)
        with self._database.writing() as session:
            row = live_row(session, kind, document.name, lock=True)
            refuse_stale(row, expected)
            return save(session, row, content)

    def rename(self, kind: str, name: str, new: str, expected: Container[int] | None = None) -> Saved:
        """It and each document that names it get a new version, all at once."""
        with self._database.writing() as session:
            row = live_row(session, kind, name, lock=True)
            refuse_stale(row, expected)
            validate(json.loads(newest_content(session, row)) | {"name": new})
            return rename(session, row, new)

    def delete(self, kind: str, name: str, expected: Container[int] | None = None) -> None:
        with self._database.writing() as session:
            row = live_row(session, kind, name, lock=True)
            refuse_stale(row, expected)
            if users := obstacles(all_uses(session).get((kind, name), [])):
                raise Conflict(f"The {kind} '{name}' is used by {', '.join(users)}. Change or delete each first.")
            row.deleted = True

    def follow_stock(self, stock: Iterable[tuple[str, object]]) -> None:
        """Takes in each kind and document, unless a user has made, edited, renamed or deleted the one of that name."""
        admitted = [(kind, *self._admit(kind, data)) for kind, data in stock]
        with self._database.writing() as session:
            for kind, document, content in admitted:
                row = find_row(session, kind, document.name, lock=True)
                if row is None or (not row.deleted and digest_of(newest_content(session, row)) == row.stock_digest):
                    row = row or new_row(session, kind, document.name)
                    row.stock_digest = digest_of(save(session, row, content, "Came with Snugfit.").content)

    def _admit(self, kind: str, data: object, name: str | None = None) -> tuple[AnyDocument, str]:
        """The document and the text to keep of it, or a DocumentError."""
        source = validate(data)
        document = source.document
        problems: list[Problem] = []
        if document.kind != kind:
            problems.append(source.problem(("kind",), f"The kind is '{document.kind}', and must be '{kind}' here."))
        if name is not None and document.name != name:
            message = f"The name must stay '{name}'. Rename it in the library, so that what uses it follows."
            problems.append(source.problem(("name",), message))
        for index, part in enumerate(document.parts if isinstance(document, Cell) else ()):
            if part.mesh is not None and self._uploads.find(part.mesh) is None:
                problems.append(source.problem(("parts", index, "mesh"), not_uploaded(part.mesh)))
        if problems:
            raise DocumentError(problems)
        return document, text_of(_ordered_like(document.as_written(), data))


def as_stored(data: Data) -> Data:
    """Validated, as saving would keep it."""
    return dict(_ordered_like(validate(data).document.as_written(), data))


def _cursor(use: Use) -> str:
    return f"{use.kind}/{use.name}"


def _ordered_like(value: Any, written: Any) -> Any:
    """A validated value, with its keys back in the order in which they were written."""
    if isinstance(value, dict) and isinstance(written, dict):
        return {key: _ordered_like(value[key], written.get(key)) for key in written | value if key in value}
    if isinstance(value, list) and isinstance(written, list):
        return [_ordered_like(item, original) for item, original in zip(value, written, strict=True)]
    return value


def _summary(version: VersionRow) -> Summary:
    data = json.loads(version.content)
    return Summary(
        name=data["name"],
        description=data.get("description", ""),
        version=version.number,
        updated=version.created,
        note=version.note,
    )
