import time

import mujoco
import numpy as np
import pytest
from manifold3d import Manifold, OpType

from snugfit.errors import GeometryError
from snugfit.geometry import convex
from snugfit.geometry.convex import Approach, path_gap, split_convex
from snugfit.geometry.meshes import Mesh, box_mesh
from snugfit.geometry.poses import pose
from snugfit.geometry.solids import mend, mesh_of

MM = 1e-3
UP = np.array((0.0, 0.0, 1.0))
TOLERANCE = 0.5 * MM


@pytest.fixture(autouse=True)
def cache(tmp_path, monkeypatch):
    """An empty cache, so that every test runs the code as it is now."""
    monkeypatch.setenv("SNUGFIT_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def split_pair(plug, socket, out, depth, clearance):
    return (
        split_convex(plug, TOLERANCE, [Approach(socket, -out, depth, clearance)]),
        split_convex(socket, TOLERANCE, [Approach(plug, out, depth, clearance)]),
    )


def united(pieces):
    return Manifold.batch_boolean([Manifold.hull_points(piece) for piece in pieces], OpType.Add)


def assert_covered(mesh, pieces):
    """Points a hundredth of a millimetre under the surface lie in a hull, but for a few in the seams."""
    surface = mesh_of(mend(mesh))
    generator = np.random.default_rng(0)
    faces = generator.choice(len(surface.faces), 500, p=surface.areas / surface.areas.sum())
    points = np.einsum("ij,ijk->ik", generator.dirichlet((2, 2, 2), 500), surface.triangles[faces])
    points -= 0.01 * MM * surface.normals[faces]
    assert np.any([Manifold.hull_points(piece).winding_number(points) for piece in pieces], axis=0).mean() > 0.99


def assert_mujoco_takes(pieces):
    meshes = "".join(f'<mesh name="m{i}" vertex="{" ".join(map(str, p.ravel()))}"/>' for i, p in enumerate(pieces))
    geoms = "".join(f'<geom type="mesh" mesh="m{i}"/>' for i in range(len(pieces)))
    body = f"<worldbody><body><freejoint/>{geoms}</body></worldbody>"
    assert mujoco.MjModel.from_xml_string(f"<mujoco><asset>{meshes}</asset>{body}</mujoco>").nmesh == len(pieces)


def ring(hole=4.0):
    return mesh_of((Manifold.cylinder(5, 10, 10, 64) - Manifold.cylinder(5, hole, hole, 64)).scale((MM,) * 3))


def box(sides, centre):
    return box_mesh(np.array(sides) * MM).transformed(pose(np.array(centre) * MM)).vertices


def test_real_mates_stay_open(real_pair):
    plug, socket, facts = real_pair
    depth, clearance = facts["insertion_depth_mm"] * MM, facts["radial_clearance_mm"] * MM
    moving, fixed = split_pair(plug, socket, UP, depth, clearance)
    assert 0.8 * clearance <= path_gap(moving, fixed, UP, depth) <= 1.01 * clearance
    assert (len(moving) == 1) == ("gear" not in facts["name"])
    assert len(moving) + len(fixed) < 300
    assert_covered(plug, moving)
    assert_covered(socket, fixed)
    assert_mujoco_takes(moving + fixed)


@pytest.mark.parametrize(
    "name",
    [
        *("round", "hexagon", "keyed", "spline", "flat_and_wide", "three_uneven_pins", "bore_on_shaft", "chamfers"),
        *("stepped", "countersunk", "drill_point", "filleted_floor", "split_clamp", "slanted_block"),
    ],
)
def test_built_mates_stay_open_in_any_pose(build, name, random_pose):
    pair, out = build(name), random_pose[:3, 2]
    plug, socket = pair.meshes(random_pose)
    moving, fixed = split_pair(plug, socket, out, pair.depth * MM, pair.clearance * MM)
    assert 0.8 <= path_gap(moving, fixed, out, pair.depth * MM) / (pair.clearance * MM) <= 1.03
    assert_covered(plug, moving)
    assert_covered(socket, fixed)
    assert_mujoco_takes(moving + fixed)


def test_a_slanted_hole_rounded_to_micrometres_takes_about_one_piece_a_facet(build, random_pose):
    plug, socket = (Mesh(mesh.vertices.round(6), mesh.faces) for mesh in build("chamfers").meshes(random_pose))
    moving, fixed = split_pair(plug, socket, random_pose[:3, 2], 10 * MM, 0.05 * MM)
    assert len(fixed) < 1.5 * 96
    assert path_gap(moving, fixed, random_pose[:3, 2], 10 * MM) >= 0.8 * 0.05 * MM


def test_mujoco_finds_a_centred_peg_free_and_an_oversized_one_blocked(build):
    plug, socket = build("through_hole").meshes(np.eye(4))
    (peg,), walls = split_pair(plug, socket, UP, 18 * MM, 0.05 * MM)

    def contacts(radius):
        pieces = [peg * (radius / 4, radius / 4, 1), *walls]
        meshes = "".join(f'<mesh name="m{i}" vertex="{" ".join(map(str, p.ravel()))}"/>' for i, p in enumerate(pieces))
        geoms = [f'<geom type="mesh" mesh="m{i}"/>' for i in range(len(pieces))]
        world = f"<worldbody>{''.join(geoms[1:])}<body><freejoint/>{geoms[0]}</body></worldbody>"
        model = mujoco.MjModel.from_xml_string(f"<mujoco><asset>{meshes}</asset>{world}</mujoco>")
        data = mujoco.MjData(model)
        mujoco.mj_forward(model, data)
        return data.ncon

    assert contacts(4.04) == 0
    assert contacts(4.06) > 0


def test_the_chamfer_and_top_face_are_true_even_for_a_loose_fit(build):
    _, socket = build("chamfers").meshes(np.eye(4))
    thin_peg = mesh_of(Manifold.cylinder(30, 3, 3, 32).translate((0, 0, -10)).scale((MM,) * 3))
    hulls = united(split_convex(socket, TOLERANCE, [Approach(thin_peg, UP, 10 * MM, 1.05 * MM)]))
    for turn in np.linspace(0, 2 * np.pi, 61):
        for radius in (4.3, 5.0, 5.4, 7, 12):
            x, y = radius * MM * np.cos(turn + 0.01), radius * MM * np.sin(turn + 0.01)
            height = hulls.ray_cast((x, y, MM), (x, y, -3 * MM))[0].position[2] / MM
            # Height on a 45° face is √2 times thickness.
            assert height == pytest.approx(min(radius - 5.55, 0), abs=0.02 * 2**0.5 + 0.003)


@pytest.mark.parametrize("tolerance", [0.05, 0.5])
def test_hulls_add_at_most_the_tolerance(tolerance):
    pieces = split_convex(ring(), tolerance * MM)
    rod = Manifold.cylinder(5, 3.995 - tolerance, 3.995 - tolerance, 256).scale((MM,) * 3)
    assert (united(pieces) ^ rod).is_empty()
    # A chord that strays by t from a circle of radius r spans 2 acos(1 − t/r).
    assert len(pieces) < 2 * np.pi / np.arccos(1 - tolerance / 4)


def test_a_hole_in_a_sheet_thinner_than_the_tolerance_stays_open():
    sheet = Mesh(ring().vertices * (1, 1, 0.04), ring().faces)
    assert not united(split_convex(sheet, TOLERANCE)).ray_cast((0, 3 * MM, MM), (0, 3 * MM, -MM))


def test_a_convex_part_is_one_piece_with_only_its_corners():
    (piece,) = split_convex(mesh_of(mend(box_mesh((0.01, 0.02, 0.03))).refine(4)), TOLERANCE)
    assert np.abs(piece) == pytest.approx(np.tile((0.005, 0.01, 0.015), (8, 1)))


def test_engraving_shallower_than_the_tolerance_costs_no_pieces():
    engraved = Manifold.cube((20, 20, 5), True) - Manifold.cylinder(1, 5, 5, 32).translate((0, 0, 2.3))
    assert len(split_convex(mesh_of(engraved.scale((MM,) * 3)), TOLERANCE)) == 1


def test_a_part_that_needs_too_many_pieces_is_refused(monkeypatch):
    monkeypatch.setattr(convex, "MOST_PIECES", 10)
    with pytest.raises(GeometryError, match="more than 10 convex pieces"):
        split_convex(ring(), 0.01 * MM)


def test_a_tolerance_or_clearance_of_zero_is_refused():
    with pytest.raises(GeometryError, match="tolerance"):
        split_convex(ring(), 0)
    with pytest.raises(GeometryError, match="clearance"):
        split_convex(ring(), TOLERANCE, [Approach(ring(), UP, MM, 0)])


def test_a_cached_split_is_quick_and_needs_no_mending(monkeypatch):
    near = [Approach(box_mesh((5 * MM,) * 3), UP, 5 * MM, 0.4 * MM)]
    first = split_convex(ring(), TOLERANCE, near)
    assert len(split_convex(ring(5), TOLERANCE, near)) != len(first)
    monkeypatch.setattr("snugfit.geometry.convex.mend", None)
    monkeypatch.setattr("snugfit.geometry.allowance.mend", None)
    mesh, started = ring(), time.process_time()
    again = split_convex(mesh, TOLERANCE, near)
    assert time.process_time() - started < 0.05
    assert all(np.array_equal(a, b) for a, b in zip(first, again, strict=True))


@pytest.mark.parametrize("damage", [lambda old: b"", lambda old: old[:-9], lambda old: old[:-9] + b"123456789"])
def test_a_corrupt_cache_gives_the_same_pieces_again(cache, damage):
    first = split_convex(ring(), TOLERANCE)
    (entry,) = (path for path in cache.rglob("*") if path.is_file())
    entry.write_bytes(damage(entry.read_bytes()))
    assert all(np.array_equal(a, b) for a, b in zip(first, split_convex(ring(), TOLERANCE), strict=True))


def test_an_unwritable_cache_is_no_error(cache):
    cache.write_text("a file where the folder should be")
    assert len(split_convex(box_mesh((MM, MM, MM)), TOLERANCE)) == 1


@pytest.mark.parametrize(
    ("obstacle", "gap"),
    [
        (box((9, 9, 2), (0, 0, -1)), 0.3),
        (box((2, 9, 1), (-3.1, 0, 15)), 0.1),
        (box((2, 9, 1), (-2.9, 0, 15)), 0),
        (box((9, 9, 1), (0, 0, 21)), 0.3),
        (box((9, 9, 2), (0, 0, -0.8)), 0),
    ],
    ids=["floor", "narrower above", "lip in the way", "beyond the travel", "floor too high"],
)
def test_path_gap_is_the_sideways_gap_over_the_travel(obstacle, gap, random_pose):
    R = random_pose[:3, :3]
    peg, wall = box((4, 4, 10), (0, 0, 5)), box((2, 9, 10), (3.3, 0, 5))
    assert path_gap([peg @ R.T], [wall @ R.T, obstacle @ R.T], R[:, 2], 10 * MM) == pytest.approx(gap * MM, abs=1e-8)
