import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from snugfit.geometry import poses

HALF_TURNS = np.pi * np.vstack((np.eye(3), [[0.6, -0.8, 0]]))
VECTORS = [np.zeros(3), np.array((1e-13, 0, 0)), *HALF_TURNS, *np.random.default_rng(0).normal(size=(12, 3)) * 2]


@pytest.mark.parametrize("vector", VECTORS)
def test_rotations_agree_with_scipy(vector):
    reference = Rotation.from_rotvec(vector)
    R, quaternion = reference.as_matrix(), reference.as_quat(scalar_first=True)
    assert poses.rotation_from_vector(vector) == pytest.approx(R, abs=1e-12)
    assert poses.rotation_from_quaternion(3 * quaternion) == pytest.approx(R, abs=1e-12)
    assert abs(quaternion @ poses.quaternion_from_rotation(R)) == pytest.approx(1)
    assert poses.quaternion_from_rotation(R)[0] >= 0
    shortest = poses.vector_from_rotation(R)
    assert np.linalg.norm(shortest) == pytest.approx(reference.magnitude())
    assert Rotation.from_rotvec(shortest).as_matrix() == pytest.approx(R, abs=1e-12)
    assert poses.rotation_from_rpy(*vector) == pytest.approx(Rotation.from_euler("xyz", vector).as_matrix(), abs=1e-12)


def test_a_pose_takes_points_from_its_own_frame_to_its_parent():
    X_AB = poses.pose_from_numbers((1, 2, 3, 0.5**0.5, 0, 0, 0.5**0.5))
    assert poses.transform_points(X_AB, np.array([[1.0, 0, 0]])) == pytest.approx(np.array([[1, 3, 3]]))
    assert poses.invert(X_AB) == pytest.approx(np.linalg.inv(X_AB))
    assert poses.numbers_from_pose(X_AB) == pytest.approx((1, 2, 3, 0.5**0.5, 0, 0, 0.5**0.5))


@pytest.mark.parametrize("z", [(0, 0, 2), (0, 0, -1), (1, 0, 0), (1, -2, 3)])
@pytest.mark.parametrize("hint", [None, (1, 1, 0)])
def test_a_rotation_is_built_round_any_z(z, hint):
    R = poses.rotation_with_z(z, hint)
    assert np.allclose(R.T @ R, np.eye(3))
    assert np.linalg.det(R) == pytest.approx(1)
    assert R[:, 2] == pytest.approx(z / np.linalg.norm(z))
    if hint:
        assert R[:, 0] @ hint > 0
        assert R[:, 1] @ hint == pytest.approx(0)
