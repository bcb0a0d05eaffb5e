"""Finding and adding the rows of documents, within a transaction."""

import hashlib
import json
from collections.abc import Container
from dataclasses import dataclass
from datetime import UTC, datetime

from sqlalchemy import and_, select
from sqlalchemy.orm import Session

from snugfit.documents.links import Data
from snugfit.documents.problems import suggest
from snugfit.store.errors import NotFound, Stale
from snugfit.store.tables import DocumentRow, VersionRow

NEWEST = and_(VersionRow.document_id == DocumentRow.id, VersionRow.number == DocumentRow.version)


@dataclass(frozen=True)
class Saved:
    name: str
    version: int
    content: str
    """JSON."""


def text_of(data: Data) -> str:
    return json.dumps(data, ensure_ascii=False)


def digest_of(content: str) -> str:
    return hashlib.sha256(content.encode()).hexdigest()


def live_names(session: Session, kind: str) -> list[str]:
    return sorted(session.scalars(select(DocumentRow.name).where(DocumentRow.kind == kind, ~DocumentRow.deleted)))


def find_row(session: Session, kind: str, name: str, *, lock: bool) -> DocumentRow | None:
    query = select(DocumentRow).where(DocumentRow.kind == kind, DocumentRow.name == name)
    return session.scalar(query.with_for_update() if lock else query)


def live_row(session: Session, kind: str, name: str, *, lock: bool = False) -> DocumentRow:
    row = find_row(session, kind, name, lock=lock)
    if row is not None and not row.deleted:
        return row
    heir = session.get(DocumentRow, row.renamed_to) if row and row.renamed_to else None
    if heir and not heir.deleted:
        raise NotFound(f"The {kind} '{name}' has been renamed. It is now called '{heir.name}'.")
    raise NotFound(f"There is no {kind} called '{name}'. {suggest(name, live_names(session, kind))}")


def new_row(session: Session, kind: str, name: str) -> DocumentRow:
    """A name that counts as deleted until it has a version."""
    row = DocumentRow(kind=kind, name=name, version=0, deleted=True)
    session.add(row)
    session.flush()
    return row


def newest_content(session: Session, row: DocumentRow) -> str:
    return session.get_one(VersionRow, (row.id, row.version)).content


def save(session: Session, row: DocumentRow, content: str, note: str = "") -> Saved:
    """What is already there makes no new version."""
    if row.deleted or newest_content(session, row) != content:
        same = select(VersionRow.number).where(VersionRow.document_id == row.id, VersionRow.content == content)
        earlier = session.scalar(same.order_by(VersionRow.number).limit(1))
        add_version(session, row, content, note or (f"Restored version {earlier}." if earlier else ""))
    return Saved(row.name, row.version, content)


def add_version(session: Session, row: DocumentRow, content: str, note: str) -> None:
    row.version, row.deleted, row.renamed_to = row.version + 1, False, None
    now = datetime.now(UTC)
    session.add(VersionRow(document_id=row.id, number=row.version, content=content, note=note, created=now))


def refuse_stale(row: DocumentRow, expected: Container[int] | None) -> None:
    if expected is not None and row.version not in expected:
        raise Stale(
            f"The {row.kind} '{row.name}' has changed since you read it, and is now at version {row.version}. "
            "Read it again, and make your change there."
        )
