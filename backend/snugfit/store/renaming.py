"""Gives a document another name, wherever and in whichever version it is named."""

import json

from sqlalchemy import select, update
from sqlalchemy.orm import Session

from snugfit.documents.links import renamed
from snugfit.store.errors import Conflict
from snugfit.store.rows import Saved, add_version, find_row, new_row, newest_content, text_of
from snugfit.store.tables import DocumentRow, RunRow, VersionRow


def rename(session: Session, row: DocumentRow, new: str) -> Saved:
    """Earlier versions are rewritten too, so that pins and restores still find what they meant.

    The old name stays behind as a deleted document. If there was a deleted one of the new name, the two swap names,
    so that renaming back puts everything as it was.
    """
    kind, old = row.kind, row.name
    if new == old:
        return Saved(old, row.version, newest_content(session, row))
    left = find_row(session, kind, new, lock=True) or new_row(session, kind, new)
    if not left.deleted:
        raise Conflict(f"There is already a {kind} called '{new}'. Choose another name.")
    if kind == "task":
        _move_runs(session, old, new)

    forward = {(kind, old): new}
    changed: list[tuple[DocumentRow, str]] = []
    query = select(DocumentRow, VersionRow).join(VersionRow, VersionRow.document_id == DocumentRow.id)
    naming = VersionRow.content.contains(f'"{old}"') | VersionRow.content.contains(f'"{new}"')
    for owner, version in session.execute(query.where(naming).with_for_update()).all():
        is_current = version.number == owner.version and not owner.deleted
        # A document of today that has the new name in it is waiting for this one.
        content = text_of(renamed(json.loads(version.content), forward if is_current else forward | {(kind, new): old}))
        if is_current and content != version.content:
            changed.append((owner, content))
        version.content = content

    for moved, name in ((left, ""), (row, new), (left, old)):
        moved.name = name
        session.flush()
    # Under neither name may a version's number come twice, or a stale If-Match would pass.
    row.version = left.version = max(row.version, left.version)
    left.renamed_to = row.id
    for owner, content in changed:
        note = f"Renamed from '{old}'." if owner is row else f"The {kind} '{old}' was renamed '{new}'."
        add_version(session, owner, content, note)
    return Saved(new, row.version, newest_content(session, row))


def _move_runs(session: Session, old: str, new: str) -> None:
    if session.scalar(select(RunRow.id).where(RunRow.task == old, RunRow.result.is_(None)).limit(1)):
        raise Conflict(f"The task '{old}' is running. Rename it once the run has ended.")
    session.execute(update(RunRow).where(RunRow.task == old).values(task=new))
