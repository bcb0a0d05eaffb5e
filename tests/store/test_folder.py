import hashlib
import os
import sqlite3
from contextlib import closing

import pytest
from alembic import command
from alembic.autogenerate import compare_metadata
from alembic.migration import MigrationContext
from samples import cell, skill, task
from sqlalchemy import inspect

from snugfit.errors import SnugfitError
from snugfit.program.compiler import compile_task
from snugfit.runtime.simulation import simulate
from snugfit.store.database import Database, alembic_config, database_url
from snugfit.store.folder import open_store
from snugfit.store.tables import Table


def test_migrations_build_the_tables_that_the_code_expects_and_can_be_undone(tmp_path, new_database):
    with closing(Database(database_url(tmp_path, new_database()))) as database:
        database.migrate()
        with database.engine.begin() as connection:
            assert compare_metadata(MigrationContext.configure(connection), Table.metadata) == []
            command.downgrade(alembic_config(connection), "base")
            assert inspect(connection).get_table_names() == ["alembic_version"]


def test_folder_with_any_name_keeps_its_documents(tmp_path):
    folder = tmp_path / "my 100% données?#"
    with open_store(folder) as store:
        saved = store.documents.create("skill", skill())
    with open_store(folder) as store:
        assert store.documents.get("skill", "pause") == saved
    assert (folder / "snugfit.db").is_file()


def test_database_of_a_newer_release_is_refused(tmp_path):
    with open_store(tmp_path):
        pass
    with closing(sqlite3.connect(tmp_path / "snugfit.db")) as connection, connection:
        connection.execute("UPDATE alembic_version SET version_num = '9999'")
    with pytest.raises(SnugfitError, match="revision 9999, from a newer Snugfit"), open_store(tmp_path):
        pass


def test_damaged_database_is_refused_and_left_as_it_is(tmp_path):
    content = b"not a database " * 100
    (tmp_path / "snugfit.db").write_bytes(content)
    with pytest.raises(SnugfitError, match="Cannot use the database"), open_store(tmp_path):
        pass
    assert (tmp_path / "snugfit.db").read_bytes() == content


def test_folder_serves_one_server_at_a_time(tmp_path):
    with open_store(tmp_path), pytest.raises(SnugfitError, match="Another server"), open_store(tmp_path):
        pass


def test_file_that_cannot_be_written_whole_does_not_appear(store, monkeypatch):
    def full_disk(descriptor):
        raise OSError("No space left on device")

    with monkeypatch.context() as patch, pytest.raises(OSError, match="No space"):
        patch.setattr(os, "fsync", full_disk)
        store.uploads.add(b"content")
    digest = hashlib.sha256(b"content").hexdigest()
    assert store.uploads.find(digest) is None
    assert store.uploads.add(b"content") == digest


@pytest.mark.parametrize("kept", [0.0, 0.6, 1.0])
def test_run_left_open_is_closed_with_what_was_recorded(tmp_path, database, kept):
    with open_store(tmp_path, database) as store:
        for data in (skill(), cell(), task(span="3 s")):
            store.documents.create(data["kind"], data)
        program = compile_task(store.library.task("short"), store.library).program
        run, recorder = store.runs.begin(program, "simulator", 5, simulated=True)
        with recorder:
            result = simulate(program, 5, sink=recorder.add)
    draft = tmp_path / "running" / f"{run.id}.mcap"
    os.truncate(draft, int(draft.stat().st_size * kept))

    with open_store(tmp_path, database) as store:
        closed, replay = store.runs.get(run.id), [message for _, message in store.runs.tape(run.id).events]
    assert [message.type for message in replay].index("ended") == len(replay) - 1
    if kept == 1:
        assert replay[-1].result == result
        assert closed.outcome == "succeeded"
        return
    assert (closed.outcome, closed.truth, closed.seed) == ("failed", None, 5)
    assert "server went down" in closed.reason
    assert closed.states == (["hold"] if kept else [])
    assert 0 < closed.duration_s < 3 if kept else closed.duration_s == 0
