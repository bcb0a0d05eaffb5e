import json

import pytest
from samples import assembly, cell, family, limit_stock, skill, task

from snugfit.documents.problems import DocumentError
from snugfit.program.compiler import compile_task
from snugfit.store import renaming
from snugfit.store.errors import Conflict, NotFound, Stale


@pytest.fixture(autouse=True)
def little_stock(monkeypatch):
    limit_stock(monkeypatch, "ur5e")


@pytest.fixture
def documents(store):
    for data in family():
        store.documents.create(data["kind"], data)
    return store.documents


def read(documents, kind, name, version=None):
    return json.loads(documents.get(kind, name, version).content)


def everything(documents):
    return {(k, name): read(documents, k, name) for k in ("skill", "task", "cell") for name in documents.names(k)}


def test_every_reference_follows_and_renaming_back_restores_them(documents):
    lanes = [{"name": "inner", "description": "inner", "parallel": {"arm": [{"name": "go", "skill": "inner"}]}}]
    documents.create("task", task("inner", steps=lanes))
    before = everything(documents)
    assert documents.rename("skill", "inner", "cœur").version == 2
    assert read(documents, "skill", "outer")["afterwards"] == [{"name": "call", "skill": "cœur"}]
    assert list(read(documents, "task", "pinned")["pins"].items()) == [("cœur", 1), ("outer", 1)]
    lanes[0]["parallel"]["arm"][0]["skill"] = "cœur"
    assert read(documents, "task", "inner") == task("inner", steps=lanes)
    assert documents.get("task", "free").version == 1
    with pytest.raises(NotFound, match="now called 'cœur'"):
        documents.get("skill", "inner")
    with pytest.raises(Stale):
        documents.replace("skill", "outer", before["skill", "outer"], {1})

    documents.rename("skill", "cœur", "inner")
    assert everything(documents) == before
    notes = [version.note for version in documents.versions("skill", "inner", 9).items]
    assert notes == ["Renamed from 'cœur'.", "Renamed from 'inner'.", ""]


def test_pin_on_an_old_version_follows_a_sub_skill_that_the_newest_has_dropped(store, documents):
    def program():
        return compile_task(store.library.task("pinned"), store.library).program.model_dump_json()

    before = program()
    documents.replace("skill", "outer", skill("outer"))
    documents.replace("skill", "inner", skill("inner", parameters={"span": {"type": "time", "default": "9 s"}}))
    documents.rename("skill", "inner", "core")
    assert program() == before.replace('"inner"', '"core"') != before


def test_name_of_a_deleted_skill_can_be_taken_and_given_back(documents):
    documents.create("skill", skill("gone", description="first"))
    for text in ("second", "third"):
        documents.replace("skill", "gone", skill("gone", description=text))
    documents.delete("skill", "gone")
    assert documents.rename("skill", "inner", "gone").version == 4
    assert read(documents, "skill", "gone", 1) == skill("gone")
    with pytest.raises(NotFound):
        documents.get("skill", "gone", 2)
    documents.rename("skill", "gone", "inner")
    assert documents.create("skill", skill("gone")).version == 5
    assert read(documents, "skill", "gone", 1) == skill("gone", description="first")


def test_refused_or_interrupted_rename_changes_nothing(documents, monkeypatch):
    before = everything(documents)
    with pytest.raises(Conflict, match="already a skill called 'outer'"):
        documents.rename("skill", "inner", "outer")
    with pytest.raises(DocumentError, match="cannot be a name"):
        documents.rename("skill", "inner", "two words")
    with pytest.raises(Stale):
        documents.rename("skill", "inner", "core", {7})
    monkeypatch.setattr(renaming, "add_version", lambda *_: 1 / 0)
    with pytest.raises(ZeroDivisionError):
        documents.rename("skill", "inner", "core")
    assert everything(documents) == before


def test_cells_and_robots_are_renamed_alike(documents):
    documents.create("assembly", assembly())
    documents.rename("cell", "bench", "table")
    documents.rename("robot", "ur5e", "arm")
    assert read(documents, "assembly", "stack")["cell"] == read(documents, "task", "free")["cell"] == "table"
    assert read(documents, "cell", "table") == cell("table", robot={"model": "arm"})
