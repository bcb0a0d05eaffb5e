import numpy as np
import pytest
from scipy.spatial.transform import Rotation

from snugfit.documents.library import stock_document
from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.poses import pose, rotation_from_vector
from snugfit.layout.robot import resolve_mechanism

X_LT = pose((0.02, -0.03, 0.14), rotation_from_vector((0.3, 2.0, -0.5)))
ELBOW_UP = np.radians((0, -85, 105, -110, -90, -90))
ELBOW_DOWN = np.radians((0, -20, -80, 10, 90, 30))
STEP = 1e-6


@pytest.fixture(scope="module")
def arm():
    return Kinematics(resolve_mechanism(stock_document("robot", "ur5e").document, np.eye(4)))


def flange(arm):
    return len(arm.mechanism.links) - 1


def tool_pose(arm, q):
    arm.update(q)
    return arm.pose(flange(arm)) @ X_LT


def jacobians(arm, q, qd):
    J, Jd, point = np.zeros((6, 6)), np.zeros((6, 6)), tool_pose(arm, q)[:3, 3].copy()
    arm.update(q, qd)
    arm.jacobian(flange(arm), point, J)
    arm.jacobian_rate(flange(arm), point, Jd)
    return J, Jd


def test_the_flange_is_where_the_makers_denavit_hartenberg_table_puts_it(arm):
    table = [(0, 0.1625, 90), (-0.425, 0, 0), (-0.3922, 0, 0), (0, 0.1333, 90), (0, 0.0997, -90), (0, 0.0996, 0)]
    for q in np.random.default_rng(0).uniform(-3, 3, (5, 6)):
        X = np.eye(4)
        for angle, (a, d, alpha) in zip(q, table, strict=True):
            X = X @ pose((0, 0, d), Rotation.from_euler("z", angle).as_matrix())
            X = X @ pose((a, 0, 0), Rotation.from_euler("x", alpha, degrees=True).as_matrix())
        assert tool_pose(arm, q) == pytest.approx(X @ X_LT, abs=1e-9)


@pytest.mark.parametrize("seed", range(5))
def test_the_jacobian_and_its_rate_match_finite_differences(arm, seed):
    q, qd = np.random.default_rng(seed).uniform(-2, 2, (2, 6))
    J, Jd = jacobians(arm, q, qd)
    for column, step in zip(J.T, STEP * np.eye(6), strict=True):
        ahead, behind = tool_pose(arm, q + step), tool_pose(arm, q - step)
        turn = Rotation.from_matrix(ahead[:3, :3] @ behind[:3, :3].T).as_rotvec()
        assert column == pytest.approx(np.concatenate(((ahead - behind)[:3, 3], turn)) / (2 * STEP), abs=1e-7)
    change = jacobians(arm, q + STEP * qd, qd)[0] - jacobians(arm, q - STEP * qd, qd)[0]
    assert Jd == pytest.approx(change / (2 * STEP), abs=1e-7)


@pytest.mark.parametrize("start", [ELBOW_UP, ELBOW_DOWN])
def test_inverse_kinematics_stays_on_the_branch_of_its_seed(arm, start):
    for q in start + np.random.default_rng(0).uniform(-0.5, 0.5, (20, 6)):
        assert arm.solve(flange(arm), X_LT, tool_pose(arm, q), start) == pytest.approx(q, abs=1e-6)


def test_a_pose_out_of_reach_has_no_solution(arm):
    assert arm.solve(flange(arm), X_LT, pose((2, 0, 0)), ELBOW_UP) is None
