import json
import threading
from concurrent.futures import ThreadPoolExecutor

import pytest
from samples import BRICK, assembly, cell, skill, task

from snugfit.documents.problems import DocumentError
from snugfit.store.errors import Conflict, NotFound, Stale


def race(count, attempt):
    """What each of several simultaneous attempts returned or raised."""
    line = threading.Barrier(count)

    def start(number):
        line.wait()
        return attempt(number)

    with ThreadPoolExecutor(count) as pool:
        futures = [pool.submit(start, number) for number in range(count)]
    return [future.exception() or future.result() for future in futures]


def test_document_is_kept_as_written_with_its_keys_in_order(store):
    written = {
        "kind": "skill",
        "actions": [{"until": "time >= zeta", "name": "håll"}],
        "parameters": {"zeta": {"default": "1 s", "type": "time"}, "alpha": {"type": "number", "default": 3}},
        "description": "<b>挿入</b> '; DROP TABLE documents; --",
        "name": "ordered",
        "format": 1,
    }
    store.documents.create("skill", written)
    assert store.documents.get("skill", "ordered").content == json.dumps(written, ensure_ascii=False)


def test_each_change_is_a_version_and_saving_the_same_is_none(store):
    store.documents.create("skill", skill())
    assert store.documents.replace("skill", "pause", skill(description="two")).version == 2
    assert store.documents.replace("skill", "pause", skill(description="two")).version == 2
    assert json.loads(store.documents.get("skill", "pause", 1).content) == skill()


def test_of_simultaneous_saves_from_one_version_exactly_one_wins(store):
    store.documents.create("skill", skill())
    results = race(8, lambda n: store.documents.replace("skill", "pause", skill(description=str(n)), {1}))
    (winner,) = [result for result in results if not isinstance(result, Stale)]
    assert store.documents.get("skill", "pause") == winner
    assert winner.version == 2


def test_of_simultaneous_creations_exactly_one_wins(store):
    results = race(8, lambda n: store.documents.create("skill", skill(description=str(n))))
    (winner,) = [result for result in results if not isinstance(result, Conflict)]
    assert store.documents.get("skill", "pause") == winner


def test_version_of_a_deleted_document_never_matches_its_successor(store):
    store.documents.create("skill", skill())
    store.documents.delete("skill", "pause")
    with pytest.raises(NotFound):
        store.documents.get("skill", "pause")
    store.documents.create("skill", skill())
    with pytest.raises(Stale):
        store.documents.replace("skill", "pause", skill(description="from an old tab"), {1})


def test_document_in_use_is_kept_until_its_users_let_go(store):
    for data in (skill(), cell(), task(), assembly()):
        store.documents.create(data["kind"], data)
    with pytest.raises(Conflict, match="the assembly 'stack', the task 'short'"):
        store.documents.delete("cell", "bench")
    with pytest.raises(Conflict, match="used by the task 'short'"):
        store.documents.delete("skill", "pause")
    store.documents.replace("task", "short", task(steps=[{"name": "wait", "skill": "another"}]))
    store.documents.delete("skill", "pause")
    assert "pause" not in store.library.names("skill")
    assert store.library.find("skill", "pause") is None


def test_cell_may_name_an_upload_and_never_a_path(store, tmp_path):
    name = store.uploads.add(BRICK, ".stl")
    (tmp_path / "brick.stl").write_bytes(BRICK)
    for mesh in (str(tmp_path / "brick.stl"), "../../brick.stl", f"../uploads/{name}", str(store.uploads.find(name))):
        with pytest.raises(DocumentError, match=r"parts\[0\].mesh: No uploaded file"):
            store.documents.create("cell", cell(mesh=mesh))
    store.documents.create("cell", cell(mesh=name))
    assert store.library.mesh_path(store.library.find("cell", "bench"), name).read_bytes() == BRICK
