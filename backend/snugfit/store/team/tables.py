"""The team's tables. A change here needs a migration in ``migrations/versions``."""

from datetime import datetime

from sqlalchemy import ForeignKey, String, Text
from sqlalchemy.orm import Mapped, mapped_column

from snugfit.store.tables import Moment, SortedName, Table
from snugfit.store.team.roles import Role, UserRole


class UserRow(Table):
    __tablename__ = "users"

    name: Mapped[str] = mapped_column(SortedName, primary_key=True)
    role: Mapped[UserRole] = mapped_column(String(20))
    password: Mapped[str] = mapped_column(Text)
    """Its Argon2id hash, with the salt and the costs."""
    created: Mapped[datetime] = mapped_column(Moment)


class CredentialRow(Table):
    """A token, or with no name a browser's session."""

    __tablename__ = "credentials"

    id: Mapped[str] = mapped_column(String(32), primary_key=True)
    digest: Mapped[str] = mapped_column(String(64), unique=True)
    """SHA-256 of the secret, which is random and so needs no slow hash."""
    name: Mapped[str | None] = mapped_column(String(100))
    owner: Mapped[str | None] = mapped_column(SortedName, ForeignKey("users.name", ondelete="CASCADE"))
    """A worker's token has none, so that no robot stops because a person leaves."""
    role: Mapped[Role] = mapped_column(String(20))
    created: Mapped[datetime] = mapped_column(Moment)
    used: Mapped[datetime | None] = mapped_column(Moment)
    expires: Mapped[datetime | None] = mapped_column(Moment)
    revoked: Mapped[bool]
    """The row stays, so that a token from the environment does not come back at the next start."""


class AuditRow(Table):
    __tablename__ = "audit"

    number: Mapped[int] = mapped_column(primary_key=True)
    time: Mapped[datetime] = mapped_column(Moment)
    user: Mapped[str | None] = mapped_column(String(100), index=True)
    via: Mapped[str] = mapped_column(Text)
    address: Mapped[str | None] = mapped_column(Text)
    action: Mapped[str] = mapped_column(String(100))
    target: Mapped[str] = mapped_column(Text)
    detail: Mapped[str] = mapped_column(Text)
    refused: Mapped[bool]
