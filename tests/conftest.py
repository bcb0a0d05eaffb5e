import os
from pathlib import Path

import pytest

pytest_plugins = ["databases", "doubles.peer", "serving", "team"]

ROOT = Path(__file__).resolve().parents[1]

# Tests keep out of the user's own cache, and stay quick on a second run.
os.environ.setdefault("SNUGFIT_CACHE", str(ROOT / ".snugfit_cache"))
os.environ.setdefault("OPENBLAS_NUM_THREADS", "1")


@pytest.fixture(scope="session")
def shared():
    """The folder of real files made by other people, beside the checkout."""
    folder = ROOT.parent / "shared"
    if not folder.is_dir():
        pytest.skip("the reference files in ../shared are absent")
    return folder
