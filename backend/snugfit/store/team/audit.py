"""The log of who changed and who ran what. Entries are only ever added."""

from dataclasses import dataclass
from datetime import UTC, datetime

from pydantic import BaseModel
from sqlalchemy import or_, select
from sqlalchemy.orm import Session

from snugfit.store.database import Database
from snugfit.store.pages import Page, cut_page
from snugfit.store.team.tables import AuditRow

# Characters. A refused request may name anything.
_LONGEST = 2000


@dataclass(frozen=True)
class Actor:
    user: str | None
    via: str
    address: str | None = None


class AuditEntry(BaseModel, frozen=True, from_attributes=True, use_attribute_docstrings=True):
    number: int
    time: datetime
    user: str | None
    """Null if nobody was signed in."""
    via: str
    """`password`, `token NAME`, `no sign-in`, `command line` or `environment`."""
    address: str | None
    action: str
    """The operation id of the route that does it."""
    target: str
    detail: str
    refused: bool


def note(session: Session, by: Actor, action: str, target: str, detail: str = "", *, refused: bool = False) -> None:
    """As a part of the change that it records."""
    words = {"action": action, "target": target[:_LONGEST], "detail": detail[:_LONGEST]}
    session.add(AuditRow(time=datetime.now(UTC), refused=refused, **vars(by), **words))


class Audit:
    def __init__(self, database: Database) -> None:
        self._database = database

    def add(self, by: Actor, action: str, target: str, detail: str = "", *, refused: bool = False) -> None:
        with self._database.writing() as session:
            note(session, by, action, target, detail, refused=refused)

    def page(
        self, limit: int, before: int | None = None, user: str | None = None, search: str = ""
    ) -> Page[AuditEntry]:
        """Newest first. Each word of ``search`` must be somewhere in an entry."""
        query = select(AuditRow).order_by(AuditRow.number.desc()).limit(limit + 1)
        if before is not None:
            query = query.where(AuditRow.number < before)
        if user is not None:
            query = query.where(AuditRow.user == user)
        columns = (AuditRow.user, AuditRow.via, AuditRow.address, AuditRow.action, AuditRow.target, AuditRow.detail)
        for word in search.split():
            query = query.where(or_(*(column.icontains(word, autoescape=True) for column in columns)))
        with self._database.reading() as session:
            return cut_page(session.scalars(query).all(), limit, AuditEntry.model_validate, lambda row: row.number)
