import numpy as np
import pytest
from programs import mimed
from scipy.spatial import cKDTree
from scipy.spatial.transform import Rotation


def searched(pattern, more=""):
    trace = mimed(f"[{{name: search, patterns: [{{{pattern}}}]{more}}}]")
    return trace, trace.path() - (0, 0, 100)


def widest_gap(path, points):
    return cKDTree(path).query(points)[0].max()


GRID = np.stack(np.meshgrid(np.linspace(-1, 1, 41), np.linspace(-1, 1, 41)), axis=-1).reshape(-1, 2)


def test_a_spiral_passes_within_half_a_pitch_of_every_point_of_its_disc():
    trace, path = searched("type: spiral, amplitude: {x: 3 mm, y: 3 mm}, pitch: 1 mm, speed: 25 mm/s")
    assert trace.outcome[0] == "succeeded"
    assert widest_gap(path[:, :2], 3 * GRID[np.hypot(*GRID.T) <= 1]) < 0.52
    assert np.hypot(*path[:, :2].T).max() == pytest.approx(3, abs=0.02)
    assert np.linalg.norm(np.diff(path, axis=0), axis=1).max() / 0.004 == pytest.approx(25, rel=0.03)


def test_a_raster_covers_its_rectangle_on_any_two_axes():
    _, path = searched("type: raster, amplitude: {y: 4 mm, z: 2 mm}, pitch: 1 mm, speed: 40 mm/s")
    assert widest_gap(path[:, 1:], GRID * (4, 2)) < 0.52
    np.testing.assert_allclose(np.abs(path).max(axis=0), (0, 4, 2), atol=0.02)


def test_a_lissajous_figure_fills_its_box():
    _, path = searched("type: lissajous, amplitude: {x: 2 mm, y: 2 mm}, frequency: 3 Hz")
    assert widest_gap(path[:, :2], 2 * GRID) < 0.35
    np.testing.assert_allclose(np.abs(path).max(axis=0), (2, 2, 0), atol=0.02)


def test_a_wiggle_rocks_the_tool_about_its_point_while_it_moves():
    trace, path = searched(
        "type: wiggle, amplitude: {rx: 1 deg, ry: 1 deg}, frequency: 2 Hz",
        ", axes: {z: {move_by: -10 mm, speed: 8 mm/s}}",
    )
    R = Rotation.from_matrix(trace.tool()[:, :3, :3])
    tilt = (R * R[0].inv()).as_rotvec(degrees=True)[trace.during("search")][130:280]
    np.testing.assert_allclose(np.hypot(*tilt[:, :2].T), 1, atol=0.02)
    np.testing.assert_allclose(path[-1], (0, 0, -10), atol=0.02)


def test_a_spiral_that_finds_nothing_fails_when_it_has_covered_its_area():
    trace, _ = searched(
        "type: spiral, amplitude: {x: 1 mm, y: 1 mm}, pitch: 1 mm, speed: 20 mm/s", ", until: z < 90 mm"
    )
    assert trace.outcome == (
        "failed",
        "'search' failed: It covered its whole pattern without 'z < 90 mm' (z was 100 mm).",
    )
