"""Where the parts really are."""

import math

import numpy as np
import pytest
from cells import Rig, at, box, layout_of

from snugfit.geometry.poses import invert, pose_from_numbers, vector_from_rotation
from snugfit.robots.simulator.hidden import ErrorOverride, draw_offsets, true_poses

SPREAD = {"position": "2 mm", "angle": "3 deg"}
LIMITS = np.repeat((0.002, math.radians(3)), 3)


def block(pose=None, name="block", kind="per_run", **more):
    return box(name, (20, 20, 20), pose or at(50, 0, 10), uncertainty={kind: SPREAD}, **more)


def draws(layout, frame, runs=200, override=None):
    """The error of a frame in each run, along and about its own axes."""
    on = layout.frames[frame]
    X_WF, X_WP = pose_from_numbers(on.anchor.pose), pose_from_numbers(layout.parts[on.part].anchor.pose)
    errors = []
    for seed in range(runs):
        poses = true_poses(layout, draw_offsets(layout, np.random.default_rng(seed), override or ErrorOverride()))
        X = invert(X_WF) @ poses[on.part] @ invert(X_WP) @ X_WF
        errors.append((*X[:3, 3], *vector_from_rotation(X[:3, :3])))
    return np.array(errors)


def assert_uniform(errors, limits):
    assert (np.abs(errors) <= limits + 1e-12).all()
    assert errors.std(axis=0) == pytest.approx(limits / math.sqrt(3), rel=0.12, abs=1e-9)
    assert (np.abs(errors.mean(axis=0)) <= 0.15 * limits + 1e-9).all()


def test_an_error_per_run_is_uniform_along_and_about_each_axis():
    assert_uniform(draws(layout_of(parts=[block()]), "block"), LIMITS)


def test_a_fixed_error_is_the_same_in_every_run_and_belongs_to_the_cells_seed():
    first, second = (draws(layout_of(parts=[block(kind="fixed")], seed=seed), "block", 5) for seed in (0, 1))
    assert (first == first[0]).all() and (np.abs(first[0]) <= LIMITS).all()
    assert (first[0] != second[0]).all()


def test_a_held_part_slips_about_the_tool_point():
    layout = layout_of(parts=[block(at(0, 0, -40, "gripper"))], frames=[{"name": "grip", **at(0, 0, 40, "block")}])
    assert_uniform(draws(layout, "grip"), LIMITS)


def test_a_fixture_is_off_about_the_mouth_of_its_mate_and_takes_along_what_it_carries():
    parts = [block(), box("post", (4, 4, 60), at(0, 0, 40, "block")), box("peg", (4, 4, 4), at(0, 0, -2, "gripper"))]
    frames = [{"name": "mouth", **at(0, 0, 70, "post")}]
    mates = [{"name": "seat", "moving": "peg", "fixed": "mouth", "depth": "5 mm", "clearance": "0.1 mm"}]
    layout = layout_of(parts=parts, frames=frames, mates=mates)
    assert_uniform(draws(layout, "mouth"), LIMITS)
    # An override moves the fixture once, and not the post on it a second time.
    assert_uniform(draws(layout, "mouth", override=ErrorOverride(0.005, 0.01)), np.repeat((0.005, 0.01), 3))


def test_a_loose_part_only_slides_and_turns_on_what_it_lies_on():
    assert_uniform(draws(layout_of(parts=[block(loose=True)]), "block"), LIMITS * (1, 1, 0, 0, 0, 1))


def test_an_override_replaces_one_kind_of_error_and_leaves_the_grip_alone():
    layout = layout_of(parts=[block(), block(at(0, 0, 0, "gripper"), "held")])
    override = ErrorOverride(position=0.005)
    assert_uniform(draws(layout, "block", override=override), np.repeat((0.005, math.radians(3)), 3))
    assert_uniform(draws(layout, "held", override=override), LIMITS)


def test_the_reported_error_is_the_one_in_the_physics_and_no_reading_shows_it():
    rig, exact = Rig(5, parts=[block()]), Rig(5, parts=[box("block", (20, 20, 20), at(50, 0, 10))])
    (error,) = rig.robot.truth().errors
    assert error.position_mm == pytest.approx(math.dist(rig.position("block"), (50, 0, 10)))
    assert error.angle_deg == pytest.approx(math.degrees(math.acos((np.trace(rig.pose("block")[:3, :3]) - 1) / 2)))
    assert error.position_mm > 0.1
    assert (rig.wait(0.1)[-1].wrist == exact.wait(0.1)[-1].wrist).all()
