import pytest
import samples

from snugfit.documents.files import read_data, to_yaml
from snugfit.documents.library import FolderLibrary, open_task, read_stock, require, stock_files
from snugfit.documents.problems import DocumentError
from snugfit.documents.skill import Skill
from snugfit.documents.source import validate

STOCK = "box-into-corner"


def test_a_document_is_found_by_its_name_and_kind_whatever_its_file_is_called(tmp_path):
    (tmp_path / "a.yml").write_text(to_yaml(samples.skill("twin")))
    (tmp_path / "b.YAML").write_text(to_yaml(samples.cell("twin")))
    library = FolderLibrary(tmp_path)
    assert [library.find(kind, "twin").origin.file.name for kind in ("skill", "cell")] == ["a.yml", "b.YAML"]
    assert library.find("task", "twin") is None


def test_the_folder_comes_before_the_stock(tmp_path):
    assert FolderLibrary(tmp_path).find("skill", STOCK).origin.file == stock_files("skill")[STOCK]
    (tmp_path / "mine.yaml").write_text(to_yaml(samples.skill(STOCK)))
    assert FolderLibrary(tmp_path).find("skill", STOCK).origin.file == tmp_path / "mine.yaml"


@pytest.mark.parametrize(("old", "new"), [("actions:", "actions: ["), ("kind: skill", "kind: skil"), ("until", "til")])
def test_a_broken_copy_is_reported_and_the_stock_skill_does_not_run_in_its_place(tmp_path, old, new):
    (tmp_path / "mine.yaml").write_text(to_yaml(samples.skill(STOCK)).replace(old, new))
    with pytest.raises(DocumentError, match=r"mine\.yaml"):
        FolderLibrary(tmp_path).find("skill", STOCK)


def test_files_that_are_not_documents_are_passed_over(tmp_path):
    (tmp_path / "package.json").write_text('{"name": "pause"}')
    (tmp_path / "notes.yaml").write_bytes(b"\xff: [")
    (tmp_path / "skill.yaml").write_text(to_yaml(samples.skill()))
    assert FolderLibrary(tmp_path).find("skill", "pause").origin.file.name == "skill.yaml"


def test_two_documents_of_one_name_are_refused_with_both_files(tmp_path):
    for name in ("a.yaml", "b.yaml"):
        (tmp_path / name).write_text(to_yaml(samples.skill()))
    with pytest.raises(DocumentError, match=r"b\.yaml:3.*a\.yaml"):
        FolderLibrary(tmp_path).find("skill", "pause")


def test_a_missing_document_is_reported_where_it_is_named(tmp_path):
    (tmp_path / "skill.yaml").write_text(to_yaml(samples.skill()))
    with pytest.raises(DocumentError, match=r"steps\[0\]\.skill: .* Did you mean 'pause'"):
        require(FolderLibrary(tmp_path), Skill, "paus", validate(samples.task()), ("steps", 0, "skill"))


def test_a_task_opens_by_file_by_folder_and_by_example(tmp_path):
    (tmp_path / "task.yaml").write_text(to_yaml(samples.task()))
    references = (tmp_path / "task.yaml", tmp_path, "peg-in-hole")
    assert [open_task(str(each))[0].document.name for each in references] == ["short", "short", "peg-in-hole"]


@pytest.mark.parametrize("kind", ["skill", "cell"])
def test_stock_file_reads_the_same_from_the_cache(kind, tmp_path, monkeypatch):
    monkeypatch.setenv("SNUGFIT_CACHE", str(tmp_path))
    path = next(iter(stock_files(kind).values()))
    assert read_stock(path) == read_stock(path) == read_data(path)
    assert len(list(tmp_path.glob("*/*"))) == 1
