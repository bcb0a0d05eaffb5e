"""The secrets that a request can show: browsers' sessions, and tokens for scripts and workers."""

import hashlib
import re
import secrets
from collections.abc import Collection
from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from pydantic import BaseModel
from sqlalchemy import delete, or_, select, update
from sqlalchemy.orm import Session

from snugfit.errors import SnugfitError
from snugfit.store.database import Database
from snugfit.store.errors import Conflict, NotFound
from snugfit.store.pages import Page, cut_page
from snugfit.store.team.audit import Actor, note
from snugfit.store.team.roles import Role, covers, lesser
from snugfit.store.team.tables import CredentialRow, UserRow
from snugfit.store.team.users import any_user, user_row

SESSION_LIFE = timedelta(days=30)
SESSION_IDLE = timedelta(hours=12)
# A use is written down no more often than this.
_USE_STEP = timedelta(minutes=5)
# Ends the id of a token that came from the environment.
_GIVEN = "-env"


class Token(BaseModel, frozen=True, from_attributes=True, use_attribute_docstrings=True):
    id: str
    name: str
    """What it is for. A worker's token serves only the worker of this name."""
    owner: str | None
    """Null for a worker's."""
    role: Role
    created: datetime
    used: datetime | None
    """To within five minutes."""
    expires: datetime | None


class NewToken(Token, frozen=True):
    secret: str
    """It is not stored, and cannot be shown again."""


@dataclass(frozen=True)
class Holder:
    """Whom a secret stands for, with the role that it gives now."""

    id: str
    user: str | None
    token: str | None
    role: Role
    use_is_news: bool = False


def digest_of(secret: str) -> str:
    return hashlib.sha256(secret.encode()).hexdigest()


class Credentials:
    def __init__(self, database: Database) -> None:
        self._database = database

    def holders(self, digests: Collection[str]) -> tuple[bool, dict[str, Holder]]:
        """Whether there is any user, and the holders of those digests that are good."""
        now = datetime.now(UTC)
        query = select(CredentialRow, UserRow.role).outerjoin(UserRow).where(CredentialRow.digest.in_(digests))
        with self._database.reading() as session:
            found = {
                row.digest: Holder(
                    row.id,
                    row.owner,
                    row.name,
                    lesser(row.role, owners) if owners else row.role,
                    use_is_news=row.used is None or now - row.used > _USE_STEP,
                )
                for row, owners in (session.execute(query) if digests else ())
                if _is_good(row, now)
            }
            return any_user(session), found

    def mark_used(self, ids: Collection[str]) -> None:
        with self._database.writing() as session:
            session.execute(update(CredentialRow).where(CredentialRow.id.in_(ids)).values(used=datetime.now(UTC)))

    def open_session(self, by: Actor, hashed: str) -> tuple[str, Holder] | None:
        """Its secret. None if the user's password has changed since it was held against ``hashed``."""
        secret, now = secrets.token_urlsafe(32), datetime.now(UTC)
        with self._database.writing() as session:
            user = session.get(UserRow, by.user)
            if user is None or user.password != hashed:
                return None
            session.execute(delete(CredentialRow).where(CredentialRow.name.is_(None), CredentialRow.expires < now))
            # As admin, a session follows its user's role up as well as down.
            row = _add(session, secret, None, user.name, "admin", now + SESSION_LIFE)
            note(session, by, "sign_in", f"/users/{user.name}")
            return secret, Holder(row.id, user.name, None, user.role)

    def close_session(self, by: Actor, id: str) -> None:
        with self._database.writing() as session:
            session.execute(delete(CredentialRow).where(CredentialRow.id == id))
            note(session, by, "sign_out", f"/users/{by.user}")

    def tokens(self, limit: int, after: str | None = None, owner: str | None = None) -> Page[Token]:
        """Oldest first; everyone's unless an owner is given."""
        query = select(CredentialRow).where(CredentialRow.name.is_not(None), ~CredentialRow.revoked)
        query = query.where(CredentialRow.id > (after or "")).order_by(CredentialRow.id).limit(limit + 1)
        if owner is not None:
            query = query.where(CredentialRow.owner == owner)
        with self._database.reading() as session:
            return cut_page(session.scalars(query).all(), limit, Token.model_validate, lambda row: row.id)

    def add_token(self, by: Actor, name: str, owner: str | None, role: Role | None, days: int | None) -> NewToken:
        """With no owner it is a worker's. By default it has its owner's role."""
        secret = f"snugfit_{secrets.token_urlsafe(32)}"
        expires = None if days is None else datetime.now(UTC) + timedelta(days=days)
        with self._database.writing() as session:
            most: Role = "worker" if owner is None else user_row(session, owner).role
            if role and not covers(most, role):
                raise Conflict(f"A token cannot do more than its owner, whose role is {most}. Choose that or viewer.")
            row = _add(session, secret, name, owner, role or most, expires)
            note(session, by, "create_token", f"/tokens/{row.id}", _describe(row))
            return NewToken(**dict(Token.model_validate(row)), secret=secret)

    def adopt_worker_token(self, by: Actor, name: str, secret: str) -> None:
        """Takes a secret that was made elsewhere, in place of the last such. One that was revoked stays revoked."""
        if not re.fullmatch(r"[!-~]{32,200}", secret):
            raise SnugfitError("A token needs 32 to 200 characters, with no spaces. Make one: openssl rand -hex 32")
        with self._database.writing() as session:
            given = or_(CredentialRow.id.endswith(_GIVEN), CredentialRow.digest == digest_of(secret))
            rows = session.scalars(select(CredentialRow).where(given)).all()
            for row in rows:
                if row.digest != digest_of(secret) and not row.revoked:
                    _revoke(session, by, row)
            if all(row.digest != digest_of(secret) for row in rows):
                row = _add(session, secret, name, None, "worker", None, _GIVEN)
                note(session, by, "create_token", f"/tokens/{row.id}", _describe(row))

    def revoke(self, by: Actor, id: str, owner: str | None = None) -> None:
        """Anyone's, unless an owner is given."""
        with self._database.writing() as session:
            row = session.get(CredentialRow, id)
            if row is None or row.name is None or row.revoked or owner not in (None, row.owner):
                raise NotFound(f"There is no token with the id '{id}'. The list of tokens gives each one's id.")
            _revoke(session, by, row)


def _add(
    session: Session, secret: str, name: str | None, owner: str | None, role: Role, end: datetime | None, mark: str = ""
) -> CredentialRow:
    now = datetime.now(UTC)
    # Ids sort by age.
    id = f"{int(now.timestamp() * 1000):011x}{secrets.token_hex(3)}{mark}"
    kept = {"name": name, "owner": owner, "role": role, "created": now, "expires": end, "revoked": False}
    row = CredentialRow(id=id, digest=digest_of(secret), used=None if name else now, **kept)
    session.add(row)
    return row


def _revoke(session: Session, by: Actor, row: CredentialRow) -> None:
    row.revoked = True
    note(session, by, "revoke_token", f"/tokens/{row.id}", _describe(row))


def _describe(row: CredentialRow) -> str:
    return f"name: {row.name}, role: {row.role}" + (f", owner: {row.owner}" if row.owner else "")


def _is_good(row: CredentialRow, now: datetime) -> bool:
    is_idle = row.name is None and now - (row.used or row.created) > SESSION_IDLE
    return not (row.revoked or is_idle or (row.expires and row.expires < now))
