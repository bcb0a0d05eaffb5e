"""What earlier runs say of a program."""

from sqlalchemy import select

from snugfit.runtime.telemetry import RunResult
from snugfit.store.database import Database
from snugfit.store.tables import RunRow

# Of the newest runs.
_LOOKED_AT = 200


def simulated_results(database: Database, program: str) -> dict[str, RunResult]:
    """By the run's id, newest first."""
    return _results(database, program, None)


def has_succeeded_on(database: Database, program: str, worker: str) -> bool:
    return any(result.outcome == "succeeded" for result in _results(database, program, worker).values())


def _results(database: Database, program: str, worker: str | None) -> dict[str, RunResult]:
    query = select(RunRow.id, RunRow.result).where(RunRow.program == program, RunRow.simulated.is_(worker is None))
    if worker is not None:
        query = query.where(RunRow.worker == worker)
    with database.reading() as session:
        rows = session.execute(query.order_by(RunRow.number.desc()).limit(_LOOKED_AT))
        return {run: RunResult.model_validate_json(result) for run, result in rows if result}
