import math
from collections import Counter

import numpy as np
import pytest
from manifold3d import CrossSection, Manifold
from step_text import cylinders, off_axis

from snugfit.geometry.cad import read_mesh
from snugfit.geometry.meshes import Mesh, box_mesh, join, mesh_from_stl, stl_bytes
from snugfit.geometry.poses import invert, pose
from snugfit.geometry.recognition import recognise
from snugfit.geometry.solids import mesh_of


def features(mesh, X=None):
    """Those of the mesh moved by X and written as STL, each with its pose moved back."""
    X = np.eye(4) if X is None else X
    _, found = recognise(mesh_from_stl(stl_bytes(mesh.transformed(X))))
    return [(feature, invert(X) @ feature.X_DF) for feature in found]


def in_metres(solid):
    return mesh_of(solid.scale((1e-3,) * 3))


def at(found, kind, origin, z):
    """The one feature of this kind within 0.02 mm and 0.1° of a pose, and its size in millimetres."""
    near = [
        feature
        for feature, X in found
        if feature.kind == kind
        and np.linalg.norm(X[:3, 3] - origin) < 2e-5
        and X[:3, 2] @ z > math.cos(math.radians(0.1))
    ]
    assert len(near) == 1, [(it.kind, (X[:3, 3] * 1e3).round(3)) for it, X in found if it.kind == kind]
    return near[0], np.array(near[0].size) * 1e3


UP, DOWN = (0, 0, 1), (0, 0, -1)
BLOCK = Manifold.cube((40, 30, 15)).translate((-17, -14, -15))


@pytest.mark.long
def test_a_real_pair_turned_and_in_single_precision_has_its_mouth_and_its_tip(real_pair, random_pose):
    plug, socket, facts = real_pair
    # The pairs are drawn assembled along z, and each plug is symmetric about its axis.
    tip = np.append(plug.bounds.mean(axis=0)[:2], plug.bounds[0, 2])
    mouth = np.add(tip, (0, 0, facts["insertion_depth_mm"] / 1e3))
    inner, outer = ("hole", "shaft") if "gear" in facts["name"] else ("shaft", "hole")
    _, plug_size = at(features(plug, random_pose), inner, tip, DOWN)
    opening, socket_size = at(features(socket, random_pose), outer, mouth, UP)
    assert abs(socket_size - plug_size)[:2].min() / 2 == pytest.approx(facts["radial_clearance_mm"], abs=0.003)
    assert (opening.round, opening.through) == ("rect" not in facts["name"], facts["through_hole"])


def test_every_round_hole_of_a_step_file_is_on_a_cylinder_of_its_text(shared, random_pose):
    path = shared / "cad/featuretype.STEP"
    holes = [(it, X) for it, X in features(read_mesh(path, None), random_pose) if it.kind == "hole" and it.round]
    # Eight counterbores; and both mouths of the eight holes under them, and of the hole across.
    assert len(holes) == 8 + 2 * 9
    for hole, X in holes:
        alike = [axis for radius, *axis in cylinders(path) if abs(2 * radius - hole.size[0]) < 5e-6]
        distance, angle = min(off_axis(X[:3, 3], X[:3, 2], *axis) for axis in alike)
        assert (distance < 0.02, angle < 0.1) == (True, True)


@pytest.mark.parametrize(
    ("name", "size", "is_round"),
    [
        ("chamfers", (8.1, 8.1, 10), True),
        ("rounded_mouth", (8.1, 8.1, 10), True),
        ("drill_point", (8.1, 8.1, 10), True),
        ("drafted", (8.1, 8.1, 10), True),
        ("in_a_tray", (8.1, 8.1, 10), True),
        ("tiny", (0.84, 0.84, 2), True),
        ("large", (100.2, 100.2, 60), True),
        ("rectangle", (12.2, 7.2, 10), False),
        ("oval", (14.2, 6.2, 10), False),
        ("cross", None, False),
        ("hexagon", None, False),
        ("spline", None, False),
        ("keyed", None, False),
        ("d_shaped", None, False),
    ],
)
def test_a_hole_of_any_section_has_its_frame_at_the_middle_of_its_mouth(build, random_pose, name, size, is_round):
    hole, measured = at(features(in_metres(build(name).socket), random_pose), "hole", (0, 0, 0), UP)
    assert (hole.round, hole.through) == (is_round, False)
    assert size is None or measured == pytest.approx(size, abs=0.02)


@pytest.mark.parametrize("name", ["chamfers", "pointed", "ball_nosed", "rectangle", "hexagon", "d_shaped"])
def test_a_shaft_has_its_frame_at_its_very_end(build, random_pose, name):
    plug = in_metres(build(name).plug)
    shaft, size = at(features(plug, random_pose), "shaft", (0, 0, plug.bounds[0, 2]), DOWN)
    assert shaft.through
    assert size[2] == pytest.approx(plug.extents[2] * 1e3, abs=0.01)


def test_a_coarse_hole_is_found_ten_metres_from_the_origin(random_pose):
    socket = BLOCK - Manifold.cylinder(40, 4, quality=12, center=True)
    hole, size = at(features(in_metres(socket), pose((10, -4, 3)) @ random_pose), "hole", (0, 0, 0), UP)
    assert (hole.round, hole.through) == (True, True)
    assert size == pytest.approx((8, 8, 15), abs=0.01)


def test_a_hole_in_a_sloping_face_has_its_mouth_where_its_axis_meets_the_face():
    socket = Manifold.cube((60, 60, 20)).translate((-30, -30, -20)).rotate((20, 0, 0))
    at(features(in_metres(socket - Manifold.cylinder(80, 4, quality=48, center=True))), "hole", (0, 0, 0), UP)


def test_holes_that_cross_are_each_found(random_pose):
    across = Manifold.cylinder(80, 2, quality=32, center=True).rotate((90, 0, 0)).translate((0, 0, -7))
    found = features(in_metres(BLOCK - Manifold.cylinder(40, 4, quality=48, center=True) - across), random_pose)
    at(found, "hole", (0, 0, 0), UP)
    at(found, "hole", (0, 0.016, -0.007), (0, 1, 0))
    at(found, "hole", (0, -0.014, -0.007), (0, -1, 0))


def test_a_hole_with_skew_facets_has_the_axis_of_its_vertices(random_pose):
    bore = CrossSection.circle(4, 40).extrude(15, twist_degrees=4.5).translate((0, 0, -15))
    hole, size = at(features(in_metres(BLOCK - bore), random_pose), "hole", (0, 0, 0), UP)
    assert hole.round
    assert size[0] == pytest.approx(8, abs=0.005)


def test_a_mesh_that_cannot_be_closed_still_has_its_features():
    mesh = in_metres(BLOCK - Manifold.cylinder(40, 4, quality=24, center=True))
    at(features(Mesh(mesh.vertices, mesh.faces[mesh.normals[:, 0] < 0.9999])), "hole", (0, 0, 0), UP)


def test_a_block_has_six_faces_twelve_edges_and_eight_corners(random_pose):
    found = features(box_mesh((0.04, 0.039, 0.01)), random_pose)
    assert Counter(feature.kind for feature, _ in found) == {"face": 6, "edge": 12, "corner": 8}
    assert at(found, "face", (0, 0, 0.005), UP)[1] == pytest.approx((40, 39, 0), abs=1e-3)
    assert at(found, "edge", (0, 0.0195, 0.005), UP)[1] == pytest.approx((40, 0, 0), abs=1e-3)
    at(found, "corner", (0.02, 0.0195, -0.005), DOWN)


def test_a_ball_has_no_features():
    assert features(in_metres(Manifold.sphere(10, 32))) == []


def test_a_pin_that_fills_its_hole_with_other_facets_leaves_no_hole():
    def bar(x, length, sides):
        return Manifold.cylinder(length, 5, quality=sides, center=True).translate((x, 0, 0))

    plate = Manifold.cube((50, 30, 10), center=True) - bar(-10, 20, 64) - bar(10, 20, 16)
    found = features(join([in_metres(plate), in_metres(bar(-10, 30, 58))]))
    assert [round(X[0, 3] * 1e3) for feature, X in found if feature.kind == "hole"] == [10, 10]
    assert at(found, "shaft", (-0.01, 0, 0.015), UP)[1] == pytest.approx([10, 10, 30], abs=0.02)
