import json
import stat
from zipfile import ZipFile

import pytest
from commandline import snugfit
from samples import cell, skill, task

from snugfit.errors import SnugfitError
from snugfit.program.compiler import compile_task
from snugfit.runtime.simulation import simulate
from snugfit.store.backup import back_up, restore
from snugfit.store.errors import NotFound
from snugfit.store.folder import open_store
from snugfit.store.retention import Retention


def record(store, seed):
    if "short" not in store.documents.names("task"):
        for data in (skill(), cell(), task()):
            store.documents.create(data["kind"], data)
    program = compile_task(store.library.task("short"), store.library).program
    run, recorder = store.runs.begin(program, "simulator", seed, simulated=True)
    with recorder:
        result = simulate(program, seed, sink=recorder.add)
    store.runs.end(run.id, result)
    return run.id


def everything(store, run):
    documents = store.documents
    return (
        [documents.page(kind, 1000) for kind in ("skill", "cell", "task", "assembly", "robot")],
        documents.versions("skill", "rest", 10),
        documents.get("skill", "rest"),
        store.runs.get(run),
        store.runs.scene(run),
        store.runs.recording(run).read_bytes(),
    )


def test_backup_of_a_store_in_use_moves_whole_to_the_other_kind_of_database(store, database, postgresql, tmp_path):
    run = record(store, 1)
    store.documents.replace("skill", "pause", skill(description="Größe \0 '; 🙂"))
    store.documents.rename("skill", "pause", "rest")
    file, other = tmp_path / "backup.zip", None if database else postgresql.new_database()
    written = back_up(tmp_path / "data", database, file)
    assert stat.S_IMODE(file.stat().st_mode) == 0o600

    assert restore(file, tmp_path / "new", other) == written
    with open_store(tmp_path / "new", other) as restored:
        assert everything(restored, run) == everything(store, run)
        with pytest.raises(NotFound, match="now called 'rest'"):
            restored.documents.get("skill", "pause")
        # New rows get numbers of their own.
        restored.documents.create("skill", skill("later"))
        later = record(restored, 2)
        assert [item.id for item in restored.runs.page(None, 5).items] == [later, run]
    with pytest.raises(SnugfitError, match="not empty"):
        restore(file, tmp_path / "new", other)


def test_bad_backup_restores_nothing_and_a_good_one_still_can(store, database, new_database, tmp_path):
    good, target = tmp_path / "good.zip", new_database()
    back_up(tmp_path / "data", database, good)
    with ZipFile(good) as archive:
        members = {name: archive.read(name) for name in archive.namelist()}
    for change, message in (
        ({"tables/versions.jsonl": members["tables/versions.jsonl"][:-20]}, "is damaged"),
        ({"tables/documents.jsonl": b""}, "is damaged"),
        ({"backup.json": json.dumps({"revision": "9999"})}, "newer Snugfit"),
    ):
        with ZipFile(tmp_path / "bad.zip", "w") as archive:
            for name, content in (members | change | {"files/uploads/../../outside": b""}).items():
                archive.writestr(name, content)
        with pytest.raises(SnugfitError, match=message):
            restore(tmp_path / "bad.zip", tmp_path / "new", target)
    assert not (tmp_path / "outside").exists()
    assert restore(good, tmp_path / "new", target).rows > 0


def test_commands_overwrite_nothing_and_name_the_cure(tmp_path):
    data, file = tmp_path / "data", tmp_path / "backup.zip"
    assert "is not a data folder" in snugfit("backup", "--data", data, "-o", file, status=2).err
    assert not data.exists()
    with open_store(data):
        written = snugfit("backup", "--data", data, "-o", file, "--json").json
        assert "Another server" in snugfit("restore", file, "--data", data, status=2).err
    assert "Give a new name" in snugfit("backup", "--data", data, "-o", file, status=2).err
    assert "is damaged" in snugfit("restore", data / "snugfit.db", "--data", tmp_path / "new", status=2).err
    restored = snugfit("restore", file, "--data", tmp_path / "new", "--json").json
    assert (restored["rows"], restored["files"]) == (written["rows"], written["files"])
    assert written["files"] > 0


def test_retention_takes_the_oldest_recordings_and_leaves_their_runs(store):
    old, middle, new = (record(store, seed) for seed in (1, 2, 3))
    paths = [store.runs.recording(run) for run in (old, middle, new)]
    assert store.runs.expire(Retention()) == store.runs.expire(Retention(days=1, gigabytes=1)) == []

    room = sum(path.stat().st_size for path in paths[1:]) + 1
    assert store.runs.expire(Retention(gigabytes=room / 1e9)) == [old]
    assert [path.exists() for path in paths] == [False, True, True]
    assert [(run.outcome, run.recorded) for run in store.runs.page(None, 5).items][1:] == [
        ("succeeded", True),
        ("succeeded", False),
    ]
    with pytest.raises(NotFound, match="has expired"):
        store.runs.recording(old)
    assert store.runs.expire(Retention(days=1e-9)) == [new, middle]
    assert not any(path.exists() for path in paths)
