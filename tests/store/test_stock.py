import json

import pytest
from samples import BRICK, cell, skill, task

from snugfit.documents.files import to_yaml
from snugfit.documents.library import stock_files
from snugfit.documents.pins import as_pinned
from snugfit.documents.source import KINDS
from snugfit.store import stock
from snugfit.store.catalogue import Wanted
from snugfit.store.folder import open_store


@pytest.fixture
def release(tmp_path, monkeypatch):
    """Makes these documents the skill store."""

    def install(*documents):
        files = {}
        for data in documents:
            path = files.setdefault(data["kind"], {})[data["name"]] = tmp_path / f"{data['name']}.yaml"
            path.write_text(to_yaml(data))
        monkeypatch.setattr(stock, "stock_files", lambda kind: files.get(kind, {}))

    return install


def newest(store, kind, name):
    saved = store.documents.get(kind, name)
    return saved.version, json.loads(saved.content)


def test_every_stock_document_is_there_from_the_start(store):
    assert "peg-in-hole" in store.documents.names("task")
    for kind in KINDS:
        assert store.documents.names(kind) == sorted(stock_files(kind))


def test_new_release_updates_only_what_the_user_left_alone(tmp_path, release, database):
    release(skill("same"), *(skill(name, description="old") for name in ("untouched", "edited", "deleted")))
    with open_store(tmp_path / "data", database) as store:
        store.documents.replace("skill", "edited", skill("edited", description="mine"))
        store.documents.delete("skill", "deleted")
        store.documents.create("skill", skill("own", description="mine"))

    names = ("untouched", "edited", "deleted", "own", "added")
    release(skill("same"), *(skill(name, description="new") for name in names))
    with open_store(tmp_path / "data", database) as store:
        found = {item.name: (item.version, item.description) for item in store.documents.page("skill", 10).items}
    assert found == {
        "same": (1, ""),
        "untouched": (2, "new"),
        "edited": (2, "mine"),
        "own": (1, "mine"),
        "added": (1, "new"),
    }


def test_stock_cell_takes_its_meshes_along_and_follows_them(tmp_path, release, database):
    release(cell(mesh="Brick.STL"))
    for version, content in enumerate((BRICK, b"revised".ljust(80) + BRICK[80:]), start=1):
        (tmp_path / "Brick.STL").write_bytes(content)
        with open_store(tmp_path / "data", database) as store:
            number, data = newest(store, "cell", "bench")
            assert number == version
            assert store.uploads.find(data["parts"][0]["mesh"]).read_bytes() == content


def test_renames_restores_and_pins_outlast_a_new_release(tmp_path, release, database):
    def stock_of(text):
        skills = (skill(name, description=text) for name in ("pause", "back", "restored", "reset", "held"))
        return *skills, cell(), task(description=text)

    for text in ("oldest", "old"):
        release(*stock_of(text))
        with open_store(tmp_path / "data", database):
            pass
    with open_store(tmp_path / "data", database) as store:
        documents = store.documents
        documents.rename("skill", "pause", "rest")
        documents.rename("skill", "back", "away")
        documents.rename("skill", "away", "back")
        documents.replace("skill", "restored", json.loads(documents.get("skill", "restored", 1).content))
        documents.replace("skill", "reset", skill("reset", description="mine"))
        documents.replace("skill", "reset", json.loads(documents.get("skill", "reset", 2).content))
        documents.create("task", task("mine", steps=[{"name": "go", "skill": "held"}], pins={"held": 2}))

    release(*stock_of("new"), skill("rest", description="new"))
    with open_store(tmp_path / "data", database) as store:
        found = {entry.name: (entry.description, entry.origin) for entry in store.documents.search(Wanted(), 20).items}
        assert newest(store, "task", "short")[1]["steps"][0]["skill"] == "rest"
        assert (
            as_pinned(store.library.task("mine"), store.library)[0].find("skill", "held").document.description == "old"
        )
    assert found == {
        "bench": ("", "stock"),
        "rest": ("old", "edited"),
        "short": ("old", "edited"),
        "restored": ("oldest", "edited"),
        "back": ("new", "stock"),
        "reset": ("new", "stock"),
        "held": ("new", "stock"),
        "mine": ("", "own"),
    }
