"""Users and their roles. While there is any user, one is an admin."""

import re
from datetime import UTC, datetime

from pydantic import BaseModel
from sqlalchemy import delete, select
from sqlalchemy.orm import Session

from snugfit.documents.problems import suggest
from snugfit.errors import SnugfitError
from snugfit.store.database import Database
from snugfit.store.errors import Conflict, NotFound
from snugfit.store.pages import Page, cut_page
from snugfit.store.team.audit import Actor, note
from snugfit.store.team.passwords import hash_password, is_password
from snugfit.store.team.roles import UserRole
from snugfit.store.team.tables import CredentialRow, UserRow


class User(BaseModel, frozen=True, from_attributes=True):
    name: str
    role: UserRole
    created: datetime


class Users:
    def __init__(self, database: Database) -> None:
        self._database = database

    def exist(self) -> bool:
        with self._database.reading() as session:
            return any_user(session)

    def page(self, limit: int, after: str | None = None) -> Page[User]:
        query = select(UserRow).where(UserRow.name > (after or "")).order_by(UserRow.name).limit(limit + 1)
        with self._database.reading() as session:
            return cut_page(session.scalars(query).all(), limit, User.model_validate, lambda row: row.name)

    def add(self, by: Actor, name: str, role: UserRole, password: str) -> User:
        if not re.fullmatch(r"[a-z0-9][a-z0-9._@-]{0,99}", name):
            raise SnugfitError(
                f"'{name[:100]}' cannot be a user's name. Use small letters, digits and . _ @ -, with no spaces."
            )
        row = UserRow(name=name, role=role, password=hash_password(password), created=datetime.now(UTC))
        with self._database.writing() as session:
            if session.get(UserRow, name):
                raise Conflict(f"There is already a user called '{name}'. Choose another name.")
            if role != "admin" and not any_user(session):
                raise Conflict("The first user must be an admin, or nobody could add the next. Choose that role.")
            session.add(row)
            note(session, by, "create_user", f"/users/{name}", f"role: {role}")
            return User.model_validate(row)

    def change(
        self, by: Actor, name: str, role: UserRole | None = None, password: str | None = None, keep: str | None = None
    ) -> User:
        """A new password ends each of the user's sessions but the one whose id is ``keep``."""
        hashed = None if password is None else hash_password(password)
        with self._database.writing() as session:
            row = user_row(session, name)
            if role not in (None, row.role):
                assert role
                _keep_an_admin(session, row)
                note(session, by, "change_user", f"/users/{name}", f"role: {role}, was: {row.role}")
                row.role = role
            if hashed:
                row.password = hashed
                sessions = (CredentialRow.owner == name, CredentialRow.name.is_(None), CredentialRow.id != (keep or ""))
                session.execute(delete(CredentialRow).where(*sessions))
                note(session, by, "change_password", f"/users/{name}")
            return User.model_validate(row)

    def remove(self, by: Actor, name: str, *, even_the_only: bool = False) -> None:
        """With their sessions and tokens."""
        with self._database.writing() as session:
            row = user_row(session, name)
            if not even_the_only or session.scalar(select(UserRow.name).where(UserRow.name != name).limit(1)):
                _keep_an_admin(session, row)
            session.delete(row)
            note(session, by, "delete_user", f"/users/{name}")

    def verify(self, name: str, password: str) -> tuple[bool, str | None]:
        """Whether the password is right, and the hash that it was held against if there is such a user."""
        with self._database.reading() as session:
            hashed = session.scalar(select(UserRow.password).where(UserRow.name == name))
        return is_password(password, hashed), hashed


def any_user(session: Session) -> bool:
    return session.scalar(select(UserRow.name).limit(1)) is not None


def user_row(session: Session, name: str) -> UserRow:
    if row := session.get(UserRow, name):
        return row
    raise NotFound(f"There is no user called '{name}'. {suggest(name, session.scalars(select(UserRow.name)).all())}")


def _keep_an_admin(session: Session, leaving: UserRow) -> None:
    others = select(UserRow.name).where(UserRow.role == "admin", UserRow.name != leaving.name).limit(1)
    if session.scalar(others) is None:
        raise Conflict(f"'{leaving.name}' is the only admin. Make someone else an admin first.")
