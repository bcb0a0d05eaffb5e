"""The library as it is searched: documents of every kind, with where they came from and how much they are used."""

import json
import unicodedata
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from datetime import datetime
from typing import Literal

from pydantic import BaseModel
from sqlalchemy import select
from sqlalchemy.orm import Session

from snugfit.documents.links import Data, links
from snugfit.documents.skill import SECTIONS
from snugfit.store.pages import Page, cut_page
from snugfit.store.rows import NEWEST, digest_of
from snugfit.store.tables import DocumentRow, VersionRow
from snugfit.store.uses import all_uses

Origin = Literal["stock", "edited", "own"]


class Entry(BaseModel, frozen=True, use_attribute_docstrings=True):
    """The newest version of a document of any kind."""

    kind: str
    name: str
    description: str
    version: int
    updated: datetime
    activities: list[str]
    origin: Origin
    """`stock` follows the installed release; `edited` is a stock document that no longer does."""
    users: int
    """How many documents need it."""
    former_names: list[str]
    """Those that it had before a rename, and that nothing has taken since."""


@dataclass(frozen=True)
class Wanted:
    """An entry must have all of what is given, and every word of ``search``."""

    search: str = ""
    kind: str | None = None
    activity: str | None = None
    origin: Origin | None = None


def entries(session: Session, wanted: Wanted, limit: int, after: str | None) -> Page[Entry]:
    """By kind and name."""
    uses, former = all_uses(session), defaultdict(list)
    for left in session.scalars(select(DocumentRow).where(DocumentRow.renamed_to.is_not(None))):
        former[left.renamed_to].append(left.name)
    words, found = _folded(wanted.search).split(), []
    query = select(DocumentRow, VersionRow).join(VersionRow, NEWEST).where(~DocumentRow.deleted)
    for row, version in session.execute(query).all():
        data = json.loads(version.content)
        entry = Entry(
            kind=row.kind,
            name=row.name,
            description=data.get("description", ""),
            version=row.version,
            updated=version.created,
            activities=data.get("activities", []),
            origin=_origin(row, version.content),
            users=len(uses.get((row.kind, row.name), ())),
            former_names=sorted(former[row.id]),
        )
        text = _folded(" ".join((*_searched(data), *entry.former_names)))
        if (
            wanted.kind in (None, entry.kind)
            and wanted.origin in (None, entry.origin)
            and wanted.activity in (None, *entry.activities)
            and all(word in text for word in words)
            and _cursor(entry) > (after or "")
        ):
            found.append(entry)
    return cut_page(sorted(found, key=_cursor), limit, lambda entry: entry, _cursor)


def _cursor(entry: Entry) -> str:
    return f"{entry.kind}/{entry.name}"


def _origin(row: DocumentRow, content: str) -> Origin:
    return "own" if row.stock_digest is None else "stock" if row.stock_digest == digest_of(content) else "edited"


def _searched(data: Data) -> Iterator[str]:
    """The names and descriptions of the document and of its main items, and the names of what it uses."""
    items = [item for key in (*SECTIONS, "outcomes", "steps", "parts") for item in data.get(key, ())]
    for item in (data, *items, *data.get("parameters", {}).values()):
        yield from (item.get("name", ""), item.get("description", ""))
    yield from (*data.get("activities", ()), *data.get("parameters", ()), *(name for _, name in links(data)))


def _folded(text: str) -> str:
    """Without case and accents."""
    return "".join(char for char in unicodedata.normalize("NFKD", text.casefold()) if not unicodedata.combining(char))
