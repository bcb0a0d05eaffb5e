import math

import numpy as np
import pytest
from manifold3d import CrossSection, Manifold

from snugfit.errors import GeometryError
from snugfit.geometry.cad import read_mesh
from snugfit.geometry.fit import find_fit
from snugfit.geometry.meshes import Mesh, box_mesh
from snugfit.geometry.poses import invert, pose
from snugfit.geometry.solids import mesh_of

MM = 1e-3


def in_metres(*solids):
    return [mesh_of(solid.scale((MM,) * 3)) for solid in solids]


def plate(hole):
    return Manifold.cube((30, 30, 10), True) - hole


def test_real_pairs_fit_as_published_in_any_pose(real_pair, random_pose):
    plug, socket, facts = real_pair
    drawn = find_fit(plug, socket)
    turned = find_fit(plug.transformed(random_pose), socket.transformed(random_pose))
    for fit, X_DM in ((drawn, drawn.X_DM), (turned, invert(random_pose) @ turned.X_DM)):
        assert fit.depth / MM == pytest.approx(facts["insertion_depth_mm"], abs=0.005)
        assert fit.clearance / MM == pytest.approx(facts["radial_clearance_mm"], abs=0.001)
        assert fit.through == facts["through_hole"]
        assert fit.inside == ("gear" not in facts["name"])
        assert fit.symmetry == (2 if "rect" in facts["name"] else 0)
        assert X_DM[:3, 2] == pytest.approx((0, 0, 1), abs=1e-4)
        assert X_DM[:3, 3] == pytest.approx((*plug.bounds.mean(axis=0)[:2], socket.bounds[1, 2]), abs=5e-6)
    assert (turned.play, turned.spin_play) == pytest.approx((drawn.play, drawn.spin_play), rel=0.01)


def test_built_pairs_fit_as_they_were_built(built_pair, random_pose):
    fit = find_fit(*built_pair.meshes(random_pose))
    X_DM = invert(random_pose) @ fit.X_DM
    assert X_DM[:3, 2] == pytest.approx((0, 0, 1), abs=1e-4)
    assert X_DM[2, 3] / MM == pytest.approx(0, abs=0.005)
    if built_pair.centre is not None:
        assert X_DM[:2, 3] / MM == pytest.approx(built_pair.centre, abs=0.005)
    assert fit.depth / MM == pytest.approx(built_pair.depth, abs=0.005)
    assert fit.clearance / MM == pytest.approx(built_pair.clearance, rel=0.02)
    assert (fit.symmetry, fit.through, fit.inside) == (built_pair.symmetry, built_pair.through, built_pair.inside)
    assert (fit.spin_play == math.pi) == (built_pair.symmetry == 0)
    if built_pair.play is not None:
        assert fit.play / MM == pytest.approx(built_pair.play, rel=0.02)
    for polygon, area in ((fit.outline, built_pair.outline_area), (fit.lead, built_pair.lead_area)):
        if area is not None:
            assert CrossSection([polygon / MM]).area() == pytest.approx(area, rel=0.01, abs=0.01)


@pytest.mark.parametrize(("name", "radius"), [("rectangle", math.hypot(6, 3.5)), ("hexagon", 6), ("triangle", 7)])
def test_x_points_at_a_corner(build, random_pose, name, radius):
    outline = find_fit(*build(name).meshes(random_pose)).outline / MM
    assert outline[np.argmax(outline[:, 0])] == pytest.approx((radius, 0), abs=0.01)


def test_x_points_at_the_sharpest_corner():
    kite = CrossSection([np.array([(0, 9), (-4, 0), (0, -3), (4, 0)], dtype=float)])
    hole = kite.offset(0.1).extrude(20).translate((0, 0, -10))
    fit = find_fit(*in_metres(kite.extrude(20), plate(hole)))
    assert fit.X_DM[:3, 0] == pytest.approx((0, 1, 0), abs=1e-3)


def test_centring_moves_an_off_centre_plug_to_the_middle(build, random_pose):
    fit = find_fit(*build("off_centre").meshes(random_pose))
    assert fit.centring @ random_pose[:3, :3] / MM == pytest.approx((-0.05, 0.02, 0), abs=0.002)


def test_a_square_turns_until_its_corners_touch(build):
    # A square of side a, turned by θ, is a (cos θ + sin θ) wide.
    expected = math.asin(8.2 / 8 / math.sqrt(2)) - math.pi / 4
    assert find_fit(*build("square").meshes(np.eye(4))).spin_play == pytest.approx(expected, rel=0.01)


def test_a_through_hole_is_entered_from_where_the_plug_sticks_out_more():
    socket = plate(Manifold.cube((6.2, 6.2, 20), True))
    fit = find_fit(*in_metres(Manifold.cube((6, 6, 30), True).translate((0, 0, -8)), socket))
    assert fit.X_DM[:3, 2] == pytest.approx((0, 0, -1))
    assert fit.depth == pytest.approx(12 * MM)


def test_an_oversized_real_plug_is_refused_with_its_excess(shared):
    folder = shared / "parts/factory_round_8mm_tight"
    plug, socket = (read_mesh(folder / name, "m") for name in ("plug.obj", "socket.obj"))
    # The hole's radius is 4.05 mm; this makes the plug's 4.25 mm.
    with pytest.raises(GeometryError, match=r"overlap by about 0\.(2|19) mm.*too big"):
        find_fit(Mesh(plug.vertices * (4.25 / 3.998, 4.25 / 3.998, 1), plug.faces), socket)


@pytest.mark.parametrize(
    ("plug", "hole", "message"),
    [
        (Manifold.cube((6.04, 6.04, 20), True), Manifold.cube((6, 6, 20), True), r"overlap by about 0\.02 mm"),
        (Manifold.cube((6, 6, 20), True), Manifold.cube((6, 6, 20), True), "zero clearance"),
        (Manifold.cube((6, 6, 20), True), Manifold.cube((6, 8, 20), True), "zero clearance"),
        (Manifold.cylinder(20, 3, 3, 64), Manifold.cylinder(20, 3, 3, 64), "zero clearance"),
        (Manifold.cube((6, 6, 6)).translate((0, 0, 20)), Manifold.cube((7, 7, 20), True), "do not engage"),
        (Manifold.cube((6, 6, 6)).translate((8, 8, 5)), Manifold.cube((7, 7, 20), True), "do not engage"),
        (Manifold.cube((6, 6, 6)).translate((9.1, 9.1, 0)), Manifold.cube((9, 9, 9)).translate((9, 9, 0)), "engage"),
        (Manifold.cube((6, 6, 6), True), Manifold.cube((6.2, 6.2, 6.2), True), "no direction is free"),
        (
            Manifold.cube((6, 6, 20), True) - (Manifold.cube((9, 9, 10.2), True) - Manifold.cube((4, 4, 11), True)),
            Manifold.cube((4.2, 4.2, 20), True),
            "no direction is free",
        ),
    ],
    ids=["too big", "size for size", "tight one way", "round", "apart", "on top", "open corner", "caged", "riveted"],
)
def test_pairs_that_cannot_mate_are_refused(plug, hole, message, random_pose):
    with pytest.raises(GeometryError, match=message):
        find_fit(*(mesh.transformed(random_pose) for mesh in in_metres(plug, plate(hole))))


def test_the_part_that_is_not_solid_is_named():
    box = box_mesh((0.01, 0.01, 0.01))
    with pytest.raises(GeometryError, match="The socket cannot be made solid"):
        find_fit(box.transformed(pose((0, 0, 0.1))), Mesh(box.vertices, box.faces[1:]))
