"""Removes old recordings. A run's result, program and scene always stay."""

from dataclasses import dataclass
from datetime import UTC, datetime, timedelta

from sqlalchemy import select, update

from snugfit.store.blobs import Blobs
from snugfit.store.database import Database
from snugfit.store.tables import RunRow


@dataclass(frozen=True)
class Retention:
    """With neither limit, everything is kept."""

    days: float | None = None
    gigabytes: float | None = None

    def apply(self, database: Database, recordings: Blobs) -> list[str]:
        """Removes the recordings that are too old, then the oldest until the rest fit. Returns their runs' ids."""
        if self.days is None and self.gigabytes is None:
            return []
        query = select(RunRow.id, RunRow.started, RunRow.recording).where(RunRow.recording.is_not(None))
        with database.reading() as session:
            found = session.execute(query.order_by(RunRow.number.desc()))
            rows = [(run, started, str(name)) for run, started, name in found]
        now, size, seen, expired = datetime.now(UTC), 0, set(), []
        for run, started, name in rows:
            if name not in seen and (path := recordings.find(name)):
                size += path.stat().st_size
            seen.add(name)
            too_old = self.days is not None and (now - started) / timedelta(days=1) > self.days
            if too_old or (self.gigabytes is not None and size > self.gigabytes * 1e9):
                expired.append((run, name))
        for run, name in expired:
            with database.writing() as session:
                session.execute(update(RunRow).where(RunRow.id == run).values(recording=None))
                # Runs that went exactly alike share a file.
                shared = session.scalar(select(RunRow.id).where(RunRow.recording == name).limit(1))
                if not shared and (path := recordings.find(name)):
                    path.unlink()
        return [run for run, _ in expired]
