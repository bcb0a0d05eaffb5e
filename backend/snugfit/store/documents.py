"""Documents and their versions."""

import json
from collections.abc import Container
from dataclasses import dataclass
from datetime import UTC, datetime
from typing import Any

from pydantic import BaseModel
from sqlalchemy import and_, select
from sqlalchemy.orm import Session

from snugfit.documents.assembly import Assembly
from snugfit.documents.cell import Cell
from snugfit.documents.problems import DocumentError, Problem, suggest
from snugfit.documents.skill import Skill
from snugfit.documents.source import AnyDocument, validate
from snugfit.documents.task import Task
from snugfit.store.blobs import Blobs
from snugfit.store.database import Database
from snugfit.store.errors import Conflict, NotFound, Stale
from snugfit.store.pages import Page, cut_page
from snugfit.store.tables import DocumentRow, VersionRow

_NEWEST = and_(VersionRow.document_id == DocumentRow.id, VersionRow.number == DocumentRow.version)


class Summary(BaseModel, frozen=True):
    """One version of a document, for a list."""

    name: str
    description: str
    version: int
    updated: datetime


@dataclass(frozen=True)
class Saved:
    name: str
    version: int
    content: str
    """JSON."""


def not_uploaded(mesh: str) -> str:
    return f"No uploaded file is called '{mesh}'. Upload the CAD file and give the name that comes back, not a path."


class Documents:
    """Wherever ``expected`` is given, the change is made only if the newest version is one of those."""

    def __init__(self, database: Database, uploads: Blobs) -> None:
        self._database = database
        self._uploads = uploads

    def names(self, kind: str) -> list[str]:
        with self._database.reading() as session:
            return _names(session, kind)

    def page(self, kind: str, limit: int, after: str | None = None) -> Page[Summary]:
        """The newest version of each document, by name."""
        query = select(DocumentRow.name, VersionRow).join(VersionRow, _NEWEST).order_by(DocumentRow.name)
        query = query.where(DocumentRow.kind == kind, ~DocumentRow.deleted, DocumentRow.name > (after or ""))
        with self._database.reading() as session:
            rows = session.execute(query.limit(limit + 1)).all()
            return cut_page(rows, limit, lambda row: _summary(row[1]), lambda row: row[0])

    def versions(self, kind: str, name: str, limit: int, before: int | None = None) -> Page[Summary]:
        """Newest first."""
        with self._database.reading() as session:
            query = select(VersionRow).where(VersionRow.document_id == _existing(session, kind, name).id)
            if before is not None:
                query = query.where(VersionRow.number < before)
            rows = session.scalars(query.order_by(VersionRow.number.desc()).limit(limit + 1)).all()
            return cut_page(rows, limit, _summary, lambda row: row.number)

    def get(self, kind: str, name: str, version: int | None = None) -> Saved:
        with self._database.reading() as session:
            row = _existing(session, kind, name)
            number = row.version if version is None else version
            if not 1 <= number <= row.version:
                raise NotFound(f"The {kind} '{name}' has no version {number}. Choose from 1 to {row.version}.")
            return Saved(name, number, session.get_one(VersionRow, (row.id, number)).content)

    def create(self, kind: str, data: object) -> Saved:
        document, content = self._admit(kind, data)
        with self._database.writing() as session:
            row = _find(session, kind, document.name, lock=True) or _new(session, kind, document.name)
            if not row.deleted:
                raise Conflict(f"There is already a {kind} called '{row.name}'. Choose another name, or replace it.")
            return _append(session, row, content)

    def replace(self, kind: str, name: str, data: object, expected: Container[int] | None = None) -> Saved:
        """Saving what is already there makes no new version."""
        document, content = self._admit(kind, data, name)
        with self._database.writing() as session:
            row = _existing(session, kind, document.name, lock=True)
            _refuse_stale(row, expected)
            return _append(session, row, content)

    def delete(self, kind: str, name: str, expected: Container[int] | None = None) -> None:
        with self._database.writing() as session:
            row = _existing(session, kind, name, lock=True)
            _refuse_stale(row, expected)
            if users := _users(session, kind, name):
                raise Conflict(f"The {kind} '{name}' is used by {', '.join(users)}. Change or delete each first.")
            row.deleted = True

    def follow_stock(self, kind: str, data: object) -> None:
        """Takes in a stock document, unless a user has made, edited or deleted the one of that name."""
        document, content = self._admit(kind, data)
        with self._database.writing() as session:
            row = _find(session, kind, document.name, lock=True)
            if row is None or (not row.deleted and row.version == row.stock_version):
                row = row or _new(session, kind, document.name)
                row.stock_version = _append(session, row, content).version

    def _admit(self, kind: str, data: object, name: str | None = None) -> tuple[AnyDocument, str]:
        """The document and the text to keep of it, or a DocumentError."""
        source = validate(data)
        document = source.document
        problems: list[Problem] = []
        if document.kind != kind:
            problems.append(source.problem(("kind",), f"The kind is '{document.kind}', and must be '{kind}' here."))
        if name is not None and document.name != name:
            message = f"The name must stay '{name}'. To rename it, save a new {kind} and delete this one."
            problems.append(source.problem(("name",), message))
        for index, part in enumerate(document.parts if isinstance(document, Cell) else ()):
            if part.mesh is not None and self._uploads.find(part.mesh) is None:
                problems.append(source.problem(("parts", index, "mesh"), not_uploaded(part.mesh)))
        if problems:
            raise DocumentError(problems)
        return document, json.dumps(_ordered_like(document.as_written(), data), ensure_ascii=False)


def _ordered_like(value: Any, written: Any) -> Any:
    """A validated value, with its keys back in the order in which they were written."""
    if isinstance(value, dict) and isinstance(written, dict):
        return {key: _ordered_like(value[key], written.get(key)) for key in written | value if key in value}
    if isinstance(value, list) and isinstance(written, list):
        return [_ordered_like(item, original) for item, original in zip(value, written, strict=True)]
    return value


def _summary(version: VersionRow) -> Summary:
    data = json.loads(version.content)
    description = data.get("description", "")
    return Summary(name=data["name"], description=description, version=version.number, updated=version.created)


def _names(session: Session, kind: str) -> list[str]:
    return sorted(session.scalars(select(DocumentRow.name).where(DocumentRow.kind == kind, ~DocumentRow.deleted)))


def _find(session: Session, kind: str, name: str, *, lock: bool) -> DocumentRow | None:
    query = select(DocumentRow).where(DocumentRow.kind == kind, DocumentRow.name == name)
    return session.scalar(query.with_for_update() if lock else query)


def _existing(session: Session, kind: str, name: str, *, lock: bool = False) -> DocumentRow:
    row = _find(session, kind, name, lock=lock)
    if row is None or row.deleted:
        raise NotFound(f"There is no {kind} called '{name}'. {suggest(name, _names(session, kind))}")
    return row


def _new(session: Session, kind: str, name: str) -> DocumentRow:
    """A name that counts as deleted until it has a version."""
    row = DocumentRow(kind=kind, name=name, version=0, deleted=True)
    session.add(row)
    session.flush()
    return row


def _append(session: Session, row: DocumentRow, content: str) -> Saved:
    if row.deleted or session.get_one(VersionRow, (row.id, row.version)).content != content:
        row.version, row.deleted = row.version + 1, False
        session.add(VersionRow(document_id=row.id, number=row.version, content=content, created=datetime.now(UTC)))
    return Saved(row.name, row.version, content)


def _refuse_stale(row: DocumentRow, expected: Container[int] | None) -> None:
    if expected is not None and row.version not in expected:
        raise Stale(
            f"The {row.kind} '{row.name}' has changed since you read it, and is now at version {row.version}. "
            "Read it again, and make your change there."
        )


def _users(session: Session, kind: str, name: str) -> list[str]:
    query = select(VersionRow.content).join(DocumentRow, _NEWEST).order_by(DocumentRow.kind, DocumentRow.name)
    return [
        f"the {data['kind']} '{data['name']}'"
        for data in map(json.loads, session.scalars(query.where(~DocumentRow.deleted)))
        if (kind, name) in _used(data) and (kind, name) != (data["kind"], data["name"])
    ]


def _used(data: dict[str, Any]) -> list[tuple[str, str]]:
    """The kinds and names of the documents that this one names. One that this release cannot read names none."""
    try:
        document = validate(data).document
    except DocumentError:
        return []
    used = [("skill", name) for name in document.skills_used()] if isinstance(document, Skill | Task) else []
    if isinstance(document, Task | Assembly):
        used.append(("cell", document.cell))
    if isinstance(document, Cell):
        used.append(("robot", document.robot.model))
    return used
