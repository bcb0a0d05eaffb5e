import numpy as np
import pytest
from manifold3d import Manifold

from snugfit.geometry.poses import pose, rotation_from_rpy
from snugfit.geometry.solids import moved
from snugfit.planning.upright import choose_up, has_through_hole

BLOCK = Manifold.cube((40, 30, 20), center=True)
CUP = BLOCK - Manifold.cylinder(12, 5, quality=32)
RING = BLOCK - Manifold.cylinder(30, 5, quality=32, center=True)
BOLT = Manifold.cylinder(40, 3, quality=32) + Manifold.cylinder(5, 6, quality=6).translate((0, 0, 40))
SHAFT_ON_PLATE = Manifold.cube((80, 60, 5), center=True) + Manifold.cylinder(20, 4, quality=32)


@pytest.mark.parametrize("turn", [(0, 0, 0), (-90, 0, 0), (0, 90, 0), (31, -47, 12)])
@pytest.mark.parametrize("solid", [CUP, BOLT, SHAFT_ON_PLATE], ids=["cup", "bolt", "shaft"])
def test_a_part_stands_the_right_way_up_however_it_is_drawn(solid, turn):
    R = rotation_from_rpy(*np.radians(turn))
    drawn = moved(solid.scale((1e-3,) * 3), pose((3, -2, 1), R))
    assert choose_up(drawn) == pytest.approx(R[:, 2], abs=1e-6)


def test_a_blind_hole_that_is_drawn_facing_down_is_turned_up():
    assert choose_up(CUP.mirror((0, 0, 1))) == pytest.approx([0, 0, -1])


def test_a_plain_block_stays_as_it_is_drawn():
    assert choose_up(Manifold.cube((20, 25, 30))) == pytest.approx([0, 0, 1])


def test_only_a_hole_that_goes_through_is_seen_through():
    assert [has_through_hole(solid) for solid in (RING, CUP, BLOCK)] == [True, False, False]
