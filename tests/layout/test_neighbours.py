import numpy as np
import pytest
from samples import cell

from snugfit.documents.library import FolderLibrary
from snugfit.documents.problems import DocumentError
from snugfit.documents.source import validate
from snugfit.layout.resolve import resolve_cell


def mates(*neighbours):
    """A dowel goes 4 mm into a bed, 10 mm along its x; and then a lid comes."""
    parts = [{"name": name, "box": ["5 mm"] * 3, "loose": name != "bed"} for name in ("bed", "dowel", "lid", "spare")]
    frames = [{"name": "hole", "parent": "bed", "position": ["10 mm", 0, 0]}]
    sizes = {"depth": "4 mm", "clearance": "0.1 mm"}
    written = [
        {"name": "a", "moving": "dowel", "fixed": "hole", **sizes},
        {"name": "b", "moving": "lid", "fixed": "bed", "neighbours": list(neighbours), **sizes},
    ]
    return resolve_cell(validate(cell(parts=parts, frames=frames, mates=written)), FolderLibrary()).layout.mates


def test_a_neighbour_is_where_its_own_mate_puts_it():
    first, second = mates("dowel")
    ((part, numbers),) = second.neighbours
    assert part == first.moving
    assert np.array(numbers) == pytest.approx([0.01, 0, -0.004, 1, 0, 0, 0])


@pytest.mark.parametrize(
    ("name", "message"), [("dowl", "Did you mean"), ("bed", "own two"), ("spare", "Nothing joins")]
)
def test_a_neighbour_must_be_another_part_of_the_product(name, message):
    with pytest.raises(DocumentError, match=message):
        mates(name)
