"""Where the mouth is the origin, and z points out of the socket."""

import numpy as np
import pytest
from manifold3d import Manifold

from snugfit.documents.library import stock_document
from snugfit.documents.terms import constant
from snugfit.errors import SnugfitError
from snugfit.planning.grasp import choose_grasp
from snugfit.planning.mount import mount
from snugfit.planning.selection import choose_skill


def block(x, y, bottom, top):
    return Manifold.cube((x, y, top - bottom), center=True).translate((0, 0, (top + bottom) / 2)).scale((1e-3,) * 3)


ROBOT = stock_document("robot", "ur5e").document
SOCKET = block(60, 60, -15, 0) - block(8.2, 20.2, -10, 1)


def test_fingers_close_across_the_narrow_side_above_the_socket():
    grasp = choose_grasp(block(8, 20, -10, 30), SOCKET, 0.01, ROBOT)
    assert (grasp.tool.type, constant(grasp.tool.width)) == ("parallel", pytest.approx(0.008))
    assert abs(grasp.X_MG[0, 1]) == pytest.approx(1)
    assert 0 < grasp.X_MG[2, 3] < 0.03


def test_a_plug_that_ends_flush_is_held_by_suction():
    grasp = choose_grasp(block(8, 20, -10, 0), SOCKET, 0.01, ROBOT)
    assert grasp.tool.type == "suction"
    assert grasp.X_MG[:3, 3] == pytest.approx(np.zeros(3), abs=1e-9)


def test_a_plug_that_no_tool_can_follow_is_refused():
    well = block(60, 60, -15, 200) - block(8.2, 20.2, -10, 201)
    with pytest.raises(SnugfitError, match="clear of the socket"):
        choose_grasp(block(8, 20, -10, 0), well, 0.01, ROBOT)


@pytest.mark.parametrize("tip", [-0.015, -0.01, -0.02])
def test_a_through_hole_gets_a_plate_at_the_depth_of_the_tip(tip):
    plug, socket = (
        np.array([[-0.004, -0.004, tip], [0.004, 0.004, 0.03]]),
        np.array([[-0.03] * 2 + [-0.015], [0.03] * 3]),
    )
    (plate,) = (each for each in mount(plug, socket, True) if each.name == "backing-plate")
    assert plate.centre[2] + plate.size[2] / 2 == pytest.approx(tip)
    assert "backing-plate" not in [each.name for each in mount(plug, socket, False)]


def test_a_skill_gets_only_the_facts_that_it_has_parameters_for():
    skill, arguments = choose_skill("place", {"corner": "a", "underside": "b", "colour": "red"})
    assert (skill.document.name, arguments) == ("box-into-corner", {"corner": "a", "underside": "b"})


def test_no_skill_is_chosen_without_its_required_parameters():
    with pytest.raises(SnugfitError, match="No stock skill"):
        choose_skill("place", {"corner": "a"})
