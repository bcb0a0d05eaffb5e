"""Where each document is used: directly, through others, and through pinned versions."""

import json
from collections import defaultdict

from pydantic import BaseModel
from sqlalchemy import select
from sqlalchemy.orm import Session

from snugfit.documents.links import Data, Key, links
from snugfit.store.rows import NEWEST
from snugfit.store.tables import DocumentRow, VersionRow


class Use(BaseModel, frozen=True, use_attribute_docstrings=True):
    """A document that needs another."""

    kind: str
    name: str
    through: list[str]
    """The sub-skills, or the cell, on the shortest way from the user to what it uses."""
    pinned: int | None
    """The version that it pins, or null if it follows the newest."""


def all_uses(session: Session) -> dict[Key, list[Use]]:
    """For each document that is named anywhere, its users by kind and name."""
    query = select(DocumentRow, VersionRow.content).join(VersionRow, NEWEST).where(~DocumentRow.deleted)
    rows = session.execute(query.order_by(DocumentRow.kind, DocumentRow.name)).all()
    ids = {(row.kind, row.name): row.id for row, _ in rows}
    newest: dict[Key, Data] = {(row.kind, row.name): json.loads(content) for row, content in rows}

    def seen(key: Key, pinned: int | None) -> Data | None:
        version = session.get(VersionRow, (ids[key], pinned)) if pinned and key in ids else None
        return json.loads(version.content) if version else newest.get(key)

    uses = defaultdict(list)
    for user, data in newest.items():
        reached = {user}
        waiting: list[tuple[Key, list[str]]] = [(key, []) for key in links(data)]
        for key, through in waiting:
            if key in reached:
                continue
            reached.add(key)
            pinned = data.get("pins", {}).get(key[1]) if key[0] == "skill" else None
            uses[key].append(Use(kind=user[0], name=user[1], through=through, pinned=pinned))
            if used := seen(key, pinned):
                waiting += [(inner, [*through, key[1]]) for inner in links(used)]
    return dict(uses)


def obstacles(uses: list[Use]) -> list[str]:
    """The users that must change before a deletion. The others only follow these."""
    direct = {use.name for use in uses if not use.through and use.kind != "task"}
    return [
        f"the {use.kind} '{use.name}'" + (f" (through its pinned '{use.through[-1]}')" if use.through else "")
        for use in uses
        if not use.through or use.pinned or use.through[-1] not in direct
    ]
