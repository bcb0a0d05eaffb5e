"""What spare joints and free axes are used for. The tool itself must not notice."""

import numpy as np
from cells import at, box
from programs import mimed

from snugfit.control.clearance import Clearance
from snugfit.geometry.kinematics import Kinematics

FR3 = {"robot": {"model": "fr3"}}


def holding(objective, axes="{}", **cell):
    trace = mimed(f"[{{name: hold, axes: {axes}, redundancy: [{objective}], until: time >= 1.5 s}}]", **cell)
    assert trace.outcome[0] == "succeeded"
    assert np.ptp(trace.path(), axis=0).max() < 0.05
    return trace


def test_least_joint_speed_is_the_pseudo_inverse():
    trace = mimed("[{name: go, axes: {y: {velocity: 50 mm/s}}, redundancy: [joint_speed], until: time >= 1 s}]", **FR3)
    kinematics, J, flange = Kinematics(trace.layout.mechanism), np.zeros((6, 7)), trace.layout.arms[0].flange
    q, qd = trace.q[250], trace.qd[250]
    kinematics.update(q, qd)
    kinematics.jacobian(flange, kinematics.p_WL[flange], J)
    np.testing.assert_allclose(qd, np.linalg.pinv(J) @ J @ qd, atol=0.01 * np.abs(qd).max())


def test_a_free_spin_takes_the_last_joint_away_from_its_end():
    keys = {"robot": {"model": "irb120"}, "start": [{"pose": at(0, 0, 100, rpy=[0, 0, "10 deg"])}]}
    free, fixed = holding("joint_limits", "{rz: free}", **keys), holding("joint_limits", **keys)
    assert abs(free.q[-1, 5]) < abs(free.q[0, 5]) - 0.1
    assert np.ptp(free.tool()[:, :3, 2], axis=0).max() < 1e-4
    assert np.ptp(fixed.q, axis=0).max() < 1e-6


def test_the_elbow_moves_out_of_the_way_of_a_part():
    layout = holding("", **FR3).layout
    kinematics = Kinematics(layout.mechanism)
    kinematics.update(np.array(layout.start))
    x, y, z = 1e3 * kinematics.p_WL[layout.mechanism.links.index(layout.mechanism.jointed[3])]
    trace = holding("collisions", parts=[box("post", (100, 40, 100), at(x, y + 150, z))], **FR3)
    clearance = Clearance(trace.layout)
    before, after = (
        min((gap for pair, gap, _ in clearance.gaps(q) if 0 in pair), default=0.1) for q in trace.q[[0, -1]]
    )
    assert 0 < before < after - 0.01


def test_a_forearm_moves_away_from_the_other_hand():
    posture = [f"{angle} deg" for angle in (155, -75, -125, -5, -150, 95, -90)]
    near = {"name": "near", "joints": {"to": posture, "speed": 1}}
    hold = {"name": "hold", "redundancy": ["collisions"], "until": "time >= 1.5 s"}
    trace = mimed([near, hold], robot={"model": "yumi"})
    clearance = Clearance(trace.layout)
    before, after = (min(gap for _, gap, _ in clearance.gaps(q)) for q in trace.q[trace.during("hold")][[0, -1]])
    assert 0 < before < after - 0.01
    assert np.ptp(trace.path()[trace.during("hold")], axis=0).max() < 0.05


def test_the_arm_finds_a_posture_that_would_hit_with_less_mass():
    start = [{"pose": at(0, 0, 200, rpy=["80 deg", 0, 0])}]
    trace = holding("reflected_mass", "{rz: free}", start=start, robot={"model": "yumi"})
    kinematics, arm = Kinematics(trace.layout.mechanism), trace.layout.arms[0]
    before, after = (
        kinematics.reflected_mass(q, arm.flange, np.array(arm.tool.point[:3]), np.array([0, 0, 1.0]))
        for q in trace.q[[0, -1]]
    )
    assert after < 0.85 * before
