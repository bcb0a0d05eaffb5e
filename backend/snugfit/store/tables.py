"""The database's tables. A change here needs a migration in ``migrations/versions``."""

from datetime import UTC, datetime

from sqlalchemy import (
    BigInteger,
    DateTime,
    Dialect,
    ForeignKey,
    MetaData,
    String,
    Text,
    TypeDecorator,
    UniqueConstraint,
)
from sqlalchemy.orm import DeclarativeBase, Mapped, mapped_column


class Moment(TypeDecorator[datetime]):
    """A time in UTC. SQLite drops the zone, and PostgreSQL answers in its session's."""

    impl = DateTime(timezone=True)
    cache_ok = True

    def process_result_value(self, value: datetime | None, dialect: Dialect) -> datetime | None:
        if value is None:
            return None
        return value.astimezone(UTC) if value.tzinfo else value.replace(tzinfo=UTC)


# Sorted by code point, as SQLite does, whatever the locale of the PostgreSQL database.
SortedName = String(100).with_variant(String(100, collation="C"), "postgresql")


class Table(DeclarativeBase):
    metadata = MetaData(
        naming_convention={
            "pk": "pk_%(table_name)s",
            "uq": "uq_%(table_name)s_%(column_0_N_name)s",
            "fk": "fk_%(table_name)s_%(column_0_N_name)s",
            "ix": "ix_%(table_name)s_%(column_0_N_name)s",
        }
    )


class DocumentRow(Table):
    """A name. It outlives deletion, so that its version numbers never repeat and stock does not bring it back."""

    __tablename__ = "documents"
    __table_args__ = (UniqueConstraint("kind", "name"),)

    id: Mapped[int] = mapped_column(primary_key=True)
    kind: Mapped[str] = mapped_column(String(20))
    name: Mapped[str] = mapped_column(SortedName)
    version: Mapped[int]
    deleted: Mapped[bool]
    stock_digest: Mapped[str | None] = mapped_column(String(64))
    """Of what last came from the skill store. While the newest version has it, the document follows that store."""
    renamed_to: Mapped[int | None] = mapped_column(ForeignKey("documents.id"))
    """For a name that a rename left behind, the document that had it."""


class VersionRow(Table):
    __tablename__ = "versions"

    document_id: Mapped[int] = mapped_column(ForeignKey("documents.id"), primary_key=True)
    number: Mapped[int] = mapped_column(primary_key=True)
    content: Mapped[str] = mapped_column(Text)
    """JSON, kept as text because the order of keys matters."""
    note: Mapped[str] = mapped_column(Text)
    created: Mapped[datetime] = mapped_column(Moment)


class RunRow(Table):
    """``program``, ``scene`` and ``recording`` are the hashes of files."""

    __tablename__ = "runs"

    number: Mapped[int] = mapped_column(primary_key=True)
    id: Mapped[str] = mapped_column(String(32), unique=True)
    task: Mapped[str] = mapped_column(String(100), index=True)
    worker: Mapped[str] = mapped_column(String(100))
    simulated: Mapped[bool]
    seed: Mapped[int | None] = mapped_column(BigInteger)
    started: Mapped[datetime] = mapped_column(Moment)
    program: Mapped[str] = mapped_column(String(64))
    scene: Mapped[str] = mapped_column(String(64))
    recording: Mapped[str | None] = mapped_column(String(64))
    result: Mapped[str | None] = mapped_column(Text)
