import pytest

from snugfit.errors import SnugfitError
from snugfit.planning.project import project_name, write_project

FILES = {"task.yaml": b"task", "cell.yaml": b"cell"}


def contents(folder):
    return {path.name: path.read_bytes() for path in folder.iterdir()}


def write(folder, replace=False, prove=lambda path: None):
    return write_project(folder, FILES, replace, prove)


def test_an_edited_project_is_kept_unless_it_is_to_be_replaced(tmp_path):
    assert write(tmp_path) == write(tmp_path) == tmp_path / "task.yaml"
    (tmp_path / "cell.yaml").write_bytes(b"edited")
    with pytest.raises(SnugfitError, match=r"cell\.yaml.*--replace"):
        write(tmp_path)
    assert contents(tmp_path)["cell.yaml"] == b"edited"
    write(tmp_path, replace=True)
    assert contents(tmp_path) == FILES


def test_a_project_that_fails_its_proof_leaves_nothing(tmp_path):
    def refuse(path):
        assert contents(path.parent) == FILES
        raise SnugfitError("out of reach")

    with pytest.raises(SnugfitError, match="out of reach"):
        write(tmp_path / "out", prove=refuse)
    assert contents(tmp_path) == {}


@pytest.mark.parametrize(("folder", "name"), [("my parts (2)", "my-parts-2"), ("Füße", "Füße"), ("+++", "insertion")])
def test_any_folder_gives_a_valid_name(tmp_path, folder, name):
    assert project_name(tmp_path / folder) == name
