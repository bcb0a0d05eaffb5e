"""From a cell document to a layout, and what is refused on the way."""

import numpy as np
import pytest
from cells import Rig, at, box, layout_of
from commandline import copy_example, editing, snugfit

from snugfit.documents.problems import DocumentError
from snugfit.geometry.poses import pose_from_numbers
from snugfit.layout.model import Layout

PEG = box("peg", (10, 10, 20), at(0, 0, -10, "gripper"))
BLOCK = box("block", (40, 40, 20), at(0, 0, 10))
SEAT = {"name": "seat", "moving": "peg", "fixed": "block", "depth": "5 mm", "clearance": "0.1 mm"}
MOVES = {"velocity": ["10 mm/s", 0, 0]}


def test_frames_follow_their_parents_in_whatever_order_they_are_written():
    frames = [{"name": "mark", **at(10, 0, 0, "edge")}, {"name": "edge", **at(20, 0, 10, "block")}]
    layout = layout_of(parts=[BLOCK | {"pose": at(100, 0, 10, rpy=[0, 0, "90 deg"])}], frames=frames)
    assert pose_from_numbers(layout.frames["mark"].anchor.pose)[:3, 3] == pytest.approx((0.1, 0.03, 0.02))
    assert layout.frames["mark"].part == 0


def test_a_run_starts_with_the_named_frame_at_its_pose():
    rig = Rig(parts=[BLOCK, PEG], start=[{"tool": "peg", "pose": at(5, -5, 40, "block", rpy=["30 deg", 0, 0])}])
    assert rig.position("peg") == pytest.approx((5, -5, 50), abs=0.01)
    assert rig.pose("peg")[:3, 2] == pytest.approx((0, -0.5, np.sqrt(0.75)), abs=1e-4)


def test_a_layout_is_the_same_after_a_trip_through_json():
    layout = layout_of(parts=[PEG, BLOCK | {"moves": MOVES}], outputs=["lamp"], inputs=[{"name": "door"}])
    assert Layout.model_validate_json(layout.model_dump_json()) == layout


@pytest.mark.parametrize(
    ("keys", "message"),
    [
        ({"parts": [BLOCK], "frames": [{"name": "a", "parent": "blok"}]}, "frames.0..parent.*'blok'.*'block'"),
        ({"frames": [{"name": "a", "parent": "b"}, {"name": "b", "parent": "a"}]}, "go in a circle"),
        ({"parts": [BLOCK], "frames": [{"name": "block"}]}, "already names"),
        ({"parts": [{"name": "air"}]}, "either 'mesh' or 'box'"),
        ({"parts": [{"name": "lost", "mesh": "absent.stl", "units": "mm"}]}, "no file"),
        ({"parts": [PEG | {"loose": True}]}, "is held"),
        ({"parts": [PEG | {"spring": {"z": "1 N/mm"}}]}, "rigid with its tool"),
        ({"parts": [PEG | {"moves": MOVES}]}, "already moves"),
        ({"tools": [{"name": "gripper", "arm": "left"}]}, "no arm called 'left'"),
        ({"tools": [{"name": "one"}, {"name": "two"}]}, "'one' needs a 'stand'"),
        ({"start": [{"pose": at(3000, 0, 0)}]}, "cannot put 'tool' at"),
        ({"parts": [BLOCK], "start": [{"tool": "block", "pose": at(0, 0, 50)}]}, "No arm carries"),
        ({"parts": [PEG, BLOCK], "mates": [SEAT | {"fixed": "world"}]}, "not on a part"),
        ({"parts": [PEG, BLOCK], "mates": [SEAT | {"moving": "block", "fixed": "peg"}]}, "Nothing can move"),
        ({"parts": [PEG, BLOCK], "mates": [SEAT]}, "is blocked"),
        ({"parts": [PEG, BLOCK], "mates": [SEAT | {"twist": {"angle": "30 deg"}}]}, "needs 'symmetry'"),
        ({"inputs": [{"name": "ready", "follows": "go"}]}, "no output called 'go'"),
    ],
)
def test_a_cell_that_cannot_be_built_is_refused_with_the_reason(keys, message):
    with pytest.raises(DocumentError, match=message):
        layout_of(**keys)


def test_a_twist_that_would_not_hold_the_part_is_refused():
    frames = [{"name": "above", **at(0, 0, 40, "block")}]
    mate = SEAT | {"fixed": "above", "symmetry": 1, "twist": {"angle": "30 deg"}}
    with pytest.raises(DocumentError, match="does not lock"):
        layout_of(parts=[PEG, BLOCK], frames=frames, mates=[mate])


def test_a_clearance_that_the_parts_do_not_have_is_refused(tmp_path):
    with editing(copy_example("peg-in-hole", tmp_path) / "cell.yaml") as cell:
        cell["mates"][0]["clearance"] = "0.5 mm"
    assert "has a gap of only" in snugfit("run", tmp_path, status=2).err
