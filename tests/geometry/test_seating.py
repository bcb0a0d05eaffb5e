import pytest
from manifold3d import Manifold

from snugfit.geometry.seating import Misfit, measure_seating


def measured(plug, socket, depth, beyond=()):
    """Of parts in millimetres, drawn assembled."""
    plug, socket, *beyond = (solid.scale((1e-3,) * 3) for solid in (plug.translate((0, 0, depth)), socket, *beyond))
    return measure_seating(plug, socket, 1e-6, beyond)


@pytest.mark.parametrize(
    "name",
    [
        *("round", "rectangle", "hexagon", "keyed", "two_pins", "bore_on_shaft", "cap_on_hexagon", "chamfers"),
        *("shouldered", "stepped", "drill_point", "pointed", "in_a_tray", "flat_and_wide", "tiny"),
    ],
)
def test_a_plug_goes_in_until_it_is_stopped(build, name):
    pair = build(name)
    seating = measured(pair.plug, pair.socket, pair.depth)
    assert seating.depth * 1e3 == pytest.approx(pair.depth, abs=0.07 if name == "drill_point" else 0.003)
    assert 0.99 * pair.clearance < seating.clearance * 1e3 <= pair.clearance + 1e-4
    assert (seating.symmetry, seating.stopped) == (pair.symmetry, True)
    assert pair.play is None or seating.play * 1e3 == pytest.approx(pair.play, rel=0.01)


def test_a_through_hole_is_as_deep_as_its_wall_or_as_what_lies_under_it(build):
    pair = build("through_hole")
    alone = measured(pair.plug, pair.socket, pair.depth)
    assert (alone.depth, alone.stopped) == (pytest.approx(0.015), False)
    plate = Manifold.cube((50, 50, 2), True).translate((0, 0, -18))
    over_a_plate = measured(pair.plug, pair.socket, pair.depth, [plate])
    assert (over_a_plate.depth, over_a_plate.stopped) == (pytest.approx(0.017, abs=2e-6), True)


def test_frames_that_are_off_centre_have_only_the_gap_that_is_left(build):
    pair = build("off_centre")
    assert measured(pair.plug, pair.socket, pair.depth).clearance == pytest.approx(0.05e-3, rel=0.01)


@pytest.mark.parametrize(
    ("name", "change", "words"),
    [
        ("round", lambda plug: plug.scale((1.02, 1.02, 1)), "is stopped at the mouth"),
        ("chamfers", lambda plug: plug.scale((1.02, 1.02, 1)), r"is stopped 2\.\d+ mm in"),
        ("round", lambda plug: plug.scale((4.03 / 4, 4.03 / 4, 1)), "no clearance"),
        ("round", lambda plug: plug.translate((60, 0, 0)), "not held on every side"),
        ("round", lambda plug: plug.translate((0, 0, -30)), "nothing behind its frame"),
    ],
)
def test_a_misfit_says_why(build, name, change, words):
    pair = build(name)
    with pytest.raises(Misfit, match=words):
        measured(change(pair.plug), pair.socket, pair.depth)


def test_a_plug_shorter_than_its_hole_goes_in_until_it_is_flush(build):
    pair = build("sunk_below_the_mouth")
    seating = measured(pair.plug, pair.socket, pair.depth)
    assert (seating.depth, seating.stopped) == (pytest.approx(0.006), False)
