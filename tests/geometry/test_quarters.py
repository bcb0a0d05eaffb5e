import numpy as np
import pytest
from scipy.spatial import ConvexHull

from snugfit.geometry.meshes import box_mesh
from snugfit.geometry.poses import rotation_from_vector
from snugfit.geometry.quarters import quartered

R = rotation_from_vector((0.4, -1.0, 0.2))
ANGLES = np.linspace(0, 2 * np.pi, 48, endpoint=False)
DOWEL = np.array([(0.005 * np.cos(a), 0.005 * np.sin(a), z) for a in ANGLES for z in (0, 0.04)]) @ R.T


def test_a_round_end_is_cut_into_four_equal_pieces():
    volumes = [ConvexHull(piece).volume for piece in quartered(DOWEL, R[:, 2])]
    assert volumes == pytest.approx([ConvexHull(DOWEL).volume / 4] * 4, rel=2e-3)
    assert sum(volumes) == pytest.approx(ConvexHull(DOWEL).volume)


@pytest.mark.parametrize(("piece", "towards"), [(DOWEL, R[:, 0]), (box_mesh((1, 2, 3)).vertices, np.eye(3)[2])])
def test_an_end_with_few_corners_is_left_whole(piece, towards):
    (same,) = quartered(piece, towards)
    assert same is piece
