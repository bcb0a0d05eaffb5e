import pytest

from snugfit.documents.library import FolderLibrary, stock_document
from snugfit.documents.problems import DocumentError
from snugfit.documents.source import validate
from snugfit.geometry import convex
from snugfit.layout.pieces import check_ways, with_pieces
from snugfit.layout.resolve import resolve_cell


def peg_cell(change):
    stock = stock_document("cell", "peg-in-hole")
    data = stock.document.as_written()
    change(data)
    source = validate(data, stock.origin)
    return source, resolve_cell(source, FolderLibrary())


@pytest.fixture
def forbid_splitting(monkeypatch):
    return lambda: monkeypatch.setattr(convex, "_split", lambda *_: pytest.fail("A part was split."))


def test_the_quick_check_finds_a_blocked_way_without_splitting_a_part(forbid_splitting):
    forbid_splitting()
    check_ways(*peg_cell(lambda cell: cell["mates"][0].update(depth="11.3 mm")))
    for change in (
        lambda cell: cell["mates"][0].update(depth="13 mm"),
        lambda cell: cell["frames"][0].update(position=["0.2 mm", 0, 0]),
    ):
        with pytest.raises(DocumentError, match="'peg' into 'socket' is blocked"):
            check_ways(*peg_cell(change))


def test_a_part_that_is_moved_about_the_cell_keeps_its_pieces(forbid_splitting):
    before = with_pieces(*peg_cell(lambda cell: None))
    forbid_splitting()
    moved = {"position": ["13.7 mm", "-41.3 mm", "52.9 mm"], "rpy": [0, "3 deg", "17 deg"]}
    after = with_pieces(*peg_cell(lambda cell: cell["parts"][1].update(pose=moved)))
    assert [part.pieces for part in after.parts] == [part.pieces for part in before.parts]
