"""What a user is told, or gets, for a reference that is not spelt as expected."""

import json

import pytest
import samples

from snugfit.documents.library import FolderLibrary, open_task
from snugfit.errors import SnugfitError


def test_name_with_json_escapes_is_found(tmp_path):
    (tmp_path / "skill.json").write_text(json.dumps(samples.skill("Stück")))
    assert FolderLibrary(tmp_path).find("skill", "Stück").document.name == "Stück"


def test_folder_without_a_task_says_so(tmp_path):
    with pytest.raises(SnugfitError, match=r"has no task\.yaml"):
        open_task(str(tmp_path))


def test_misspelt_file_suggests_the_one_beside_it(tmp_path):
    (tmp_path / "task.yaml").touch()
    with pytest.raises(SnugfitError, match=r"Did you mean '.*task\.yaml'"):
        open_task(str(tmp_path / "task.yml"))
