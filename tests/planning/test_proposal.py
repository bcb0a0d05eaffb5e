"""From a CAD assembly to a project. Sizes are those that the products were drawn with."""

import numpy as np
import pytest
from commandline import snugfit
from drawings import block, bolted_plates, chain, cross_pinned, dowelled_plates, gearbox, in_metres, rod, write_cad

from snugfit.documents.files import read_data
from snugfit.documents.library import FolderLibrary, stock_document
from snugfit.geometry.poses import pose, rotation_from_rpy
from snugfit.planning.proposal.product import take_apart
from snugfit.planning.proposal.seats import Seats
from snugfit.planning.proposal.staging import Setting, Stage
from snugfit.planning.tolerance import Errors

BED = block(60, 40, 0, 15)


def decided(product, base=None):
    return Seats(take_apart(in_metres(product), base), Errors(0.002, 0.03)).decide({})


def new(folder, product, suffix, *flags, status=0, X=None):
    return snugfit(
        "new", "--assembly", write_cad(folder / f"a.{suffix}", product, X), "-o", folder / "out", *flags, status=status
    )


def test_a_gear_goes_on_its_shaft_by_physics(tmp_path):
    askew = pose((0.2, -0.1, 0.05), rotation_from_rpy(0.4, 1.1, 2))
    made = new(tmp_path, gearbox(), "3mf", "--json", "--position-error", "1mm", X=askew).json
    assert [(step["part"], step["depth_mm"], step["clearance_mm"]) for step in made["order"]] == [
        ("shaft", pytest.approx(15, abs=0.01), pytest.approx(0.1, abs=0.005)),
        ("gear", pytest.approx(25, abs=0.01), pytest.approx(0.15, abs=0.005)),
    ]
    assert made["order"][0]["direction"] == pytest.approx(-askew[:3, 2], abs=1e-4)
    run = snugfit("run", made["task"], "--json").json
    assert (run["outcome"], run["truth"]["assembled"], len(run["truth"]["parts"])) == ("succeeded", True, 2)


def test_a_plate_on_two_dowels_is_mated_at_one_and_knows_of_the_other():
    seat = decided(dowelled_plates())["middle"]
    assert (seat.fixed, seat.neighbours) == ("bed", ("left", "right"))
    assert np.abs(seat.X_SM[:3, 3]) * 1e3 == pytest.approx([18, 0, 33], abs=0.01)
    # The dowels stand either side of the origin.
    assert (seat.X_SM @ (seat.fit.span, 0, 0, 1))[0] == pytest.approx(-seat.X_SM[0, 3], abs=1e-5)


def test_the_mount_locates_plates_that_only_a_bolt_will_hold():
    seats = decided(bolted_plates())
    assert seats["plate"].fence == seats["cover"].fence != ()
    assert seats["bolt"].guides == ("cover", "plate", "bed")


def test_a_dowel_that_is_drawn_clear_of_its_floor_goes_down_to_it():
    seat = decided({"bed": BED - rod(6.2, 4, 16), "pin": rod(6, 5, 30)})["pin"]
    assert seat.fit.depth == pytest.approx(0.011, abs=1e-5)


@pytest.mark.parametrize(
    ("obstacle", "product"),
    [
        ("zero-clearance", {"bed": BED - rod(6, 5, 16), "it": rod(6, 5, 30)}),
        ("overlap", {"bed": BED - rod(5, 5, 16), "it": rod(6, 5, 30)}),
        ("apart", {"bed": BED, "it": rod(6, 20, 30)}),
        ("unsupported", {"bed": BED - rod(6.2, 2, 16), "it": rod(6, 8, 30)}),
        ("unsupported", {"bed": BED, "it": block(30, 20, 15, 20, (35, 0))}),
        ("open-sided", {"bed": BED - block(70, 8.2, 10, 16), "it": block(20, 8, 10, 25)}),
        (
            "from-below",
            {
                "bed": BED - rod(6.2, -1, 5) - rod(6.2, 9, 16, (15, 0)) - rod(6.2, 9, 16, (-15, 0)),
                "a": rod(6, 9, 30, (15, 0)),
                "b": rod(6, 9, 30, (-15, 0)),
                "it": rod(6, -10, 5),
            },
        ),
        ("waits", {"bed": BED - rod(6, 5, 16), "post": rod(6, 5, 30), "it": rod(14, 15, 20) - rod(6.3, 0, 30)}),
    ],
)
def test_what_the_robot_cannot_do_is_named(obstacle, product):
    assert decided(product, "bed")["it"].obstacle == obstacle


def test_tools_and_nests_suit_the_parts():
    product, errors = take_apart(in_metres(cross_pinned()), None), Errors(0.001, 0.02)
    setting = Setting("a", {"mesh": "a.glb"}, stock_document("robot", "ur5e").document, "ur5e", FolderLibrary(), errors)
    cell = Stage(product, setting).cell(Seats(product, errors).decide({}))
    assert sorted((tool.get("type", "parallel"), "stand" in tool) for tool in cell["tools"]) == [
        ("parallel", True),
        ("suction", True),
    ]
    assert {part["name"]: part["pose"]["parent"] for part in cell["parts"] if part.get("loose")} == {
        "needle": "needle-nest",
        "disc": "world",
        "pin": "world",
    }


def test_with_nothing_to_do_the_reasons_are_written_and_no_task(tmp_path):
    product = {name: solid for name, solid in chain().items() if name != "pin"}
    assert "These block each other: bed, link." in new(tmp_path, product, "glb", status=2).out
    assert "blocked, by" in read_data(tmp_path / "out/assembly.yaml")[0]["left_out"][0]["reason"]
    assert not (tmp_path / "out/task.yaml").exists()


@pytest.mark.parametrize(
    ("product", "flags", "message"),
    [
        ({"bed": BED}, (), "It holds one part"),
        ({name: solid.scale((1e3,) * 3) for name, solid in gearbox().items()}, (), "a GLB file is in metres"),
        (gearbox(), ("--base", "fram"), "Did you mean 'frame'?"),
        (gearbox(), ("--plug", "a.stl"), "either --plug and --socket, or --assembly"),
        (gearbox(), ("--position-error", "100mm"), "at most 20 mm"),
        (gearbox(), ("--angle-error", "45deg"), "at most 10 deg"),
    ],
)
def test_bad_input_is_refused_and_nothing_is_written(tmp_path, product, flags, message):
    assert message in new(tmp_path, product, "glb", *flags, status=2).err
    assert not (tmp_path / "out").exists()


@pytest.mark.parametrize(("plug", "hole", "message"), [(2, 10, "no wall would guide it"), (0.2, 0.22, "0.2 mm across")])
def test_a_plug_that_is_far_too_small_is_refused(tmp_path, plug, hole, message):
    parts = {"plug": rod(plug, 5, 30), "socket": BED - rod(hole, 5, 16)}
    flags = [it for name in parts for it in (f"--{name}", write_cad(tmp_path / f"{name}.glb", {name: parts[name]}))]
    assert message in snugfit("new", *flags, "-o", tmp_path / "out", status=2).err
