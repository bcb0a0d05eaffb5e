"""What jogging and the compiler say of a posture that runs into something."""

import numpy as np
from cells import at, box
from errands import Errand
from programs import TWO_ARMS, problems

from snugfit.documents.library import FolderLibrary, stock_document
from snugfit.geometry.poses import numbers_from_pose, pose
from snugfit.layout.jogging import jog
from snugfit.layout.resolve import resolve_cell
from snugfit.layout.sketch import Sketch, sketch_cell

WALL = box("wall", (200, 20, 120), at(0, 0, 60))
START = [{"pose": at(0, -100, 60)}]


def jogged(target, **keys):
    cell = {"format": 1, "kind": "cell", "name": "bench", "robot": {"model": "ur5e"}, "tools": [{"name": "gripper"}]}
    sketch = sketch_cell(cell | keys, FolderLibrary())
    return jog(sketch, None, (sketch.layout.arms[0].name, (*target, 1, 0, 0, 0))).touches


def test_jogging_names_what_the_tool_is_in():
    assert jogged((0, 0.012, 0.121), parts=[WALL]) == []
    assert jogged((0, 0.012, 0.119), parts=[WALL]) == ["the tool 'gripper' hits 'wall'"]
    assert jogged((0, 0, -0.002)) == ["the tool 'gripper' hits the table"]
    assert "the tool 'right_hand' hits the tool 'left_hand'" in jogged((0, 0.07, 0.1), **TWO_ARMS)


def test_a_peg_in_its_hole_touches_nothing_although_it_is_inside_the_sockets_hull():
    source = stock_document("cell", "peg-in-hole")
    cell = resolve_cell(source, FolderLibrary())
    sketch, mate = Sketch(source, cell.layout, cell.meshes), source.document.mates[0]
    X_TG = np.linalg.inv(sketch.in_world(mate.moving)) @ sketch.in_world(cell.layout.arms[0].tool.name)

    def touches(aside):
        X_WG = sketch.in_world(mate.fixed) @ pose((aside, 0, -cell.layout.mates[0].depth / 2)) @ X_TG
        return jog(sketch, None, ("arm", numbers_from_pose(X_WG))).touches

    assert touches(0) == []
    assert len(touches(0.002)) == 1


def test_a_planned_path_gets_a_warning_once_a_fixed_part_is_put_in_its_way():
    errand = Errand(start=START)
    errand.transfer(pose((0, 0.1, 0.06)))

    def found(*parts):
        return problems([{"name": "unused", "until": "arrived"}], steps=errand.steps, parts=list(parts), start=START)

    (warning,) = found(WALL)
    assert (warning.severity, warning.path) == ("warning", ("steps", 0, "with", "via"))
    assert "the tool 'gripper' hits 'wall'. Plan again" in warning.message
    # An earlier step may have taken a loose one away.
    assert not found() and not found(WALL | {"loose": True})


def test_a_joint_move_into_the_table_gets_a_warning():
    (warning,) = problems([{"name": "down", "joints": {"to": [0, "45 deg", 0, 0, 0, 0]}}])
    assert "hits the table" in warning.message
