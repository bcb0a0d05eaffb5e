"""Alembic runs this on the connection that ``snugfit.store.database`` hands it."""

from alembic import context

from snugfit.store.tables import Table

# Batch mode lets one migration alter a table on SQLite and on PostgreSQL alike.
context.configure(
    connection=context.config.attributes["connection"], target_metadata=Table.metadata, render_as_batch=True
)
with context.begin_transaction():
    context.run_migrations()
