"""Orders are checked by moving each solid along its way in steps, which the search itself never does."""

import numpy as np
import pytest
from drawings import across, block, bushed_pin, chain, dowelled_plates, gear_train, in_metres, piston, rod

from snugfit.geometry.blocking import find_blocking
from snugfit.geometry.cad import read_cad
from snugfit.geometry.disassembly import find_order, prerequisites
from snugfit.geometry.fit import noise_of
from snugfit.geometry.solids import mend


def blocking_of(parts):
    return find_blocking({part.name: mend(part.mesh) for part in parts}, noise_of(*(part.mesh for part in parts)))


def assert_unblocked(blocking, order, distances=(0.001, 0.004, 0.01, 0.02, 0.04)):
    for step in order.steps:
        for name in step.moving:
            for distance in distances:
                on_its_way = blocking.solids[name].translate(distance * step.way_out.vector)
                for other in step.there:
                    shared = on_its_way ^ blocking.solids[other]
                    assert shared.volume() <= 5e-6 * shared.surface_area(), (name, other, distance)


def parts_of(order):
    return [order.base, *(step.part for step in order.steps)]


def test_a_bush_comes_before_its_pin_however_the_product_is_drawn(random_pose):
    blocking = blocking_of(in_metres(bushed_pin(), random_pose))
    order = find_order(blocking)
    assert parts_of(order) == ["housing", "bush", "pin"]
    assert order.up == pytest.approx(random_pose[:3, 2], abs=1e-6)
    assert_unblocked(blocking, order)


def test_dowels_come_before_the_plates_that_they_guide_in_either_order():
    blocking = blocking_of(in_metres(dowelled_plates()))
    order = find_order(blocking)
    needs = prerequisites(blocking, order)
    assert order.base == "bed"
    assert (needs["left"], needs["right"]) == ([], [])
    assert sorted(needs["top"]) == ["left", "middle", "right"]
    assert_unblocked(blocking, order)


def test_contacts_have_their_gaps_and_overlaps():
    product = gear_train() | {"axle": rod(8.6, 2, 11, (-16, 0))}
    contacts = {frozenset(contact.parts): contact for contact in blocking_of(in_metres(product)).contacts}
    assert contacts[frozenset(("spindle", "idler"))].gap == pytest.approx(0.15e-3, rel=0.01)
    assert contacts[frozenset(("washer", "driver"))].gap == 0
    assert contacts[frozenset(("axle", "frame"))].overlap == pytest.approx(0.2e-3, rel=0.05)
    assert frozenset(("washer", "frame")) not in contacts


def test_a_slanted_pin_has_its_own_way_in():
    def slanted(solid):
        return solid.rotate((0, 25, 0)).translate((0, 0, 8))

    blocking = blocking_of(
        in_metres({"bed": block(50, 40, 0, 20) - slanted(rod(6.2, 0, 40)), "pin": slanted(rod(6, 0, 30))})
    )
    (way,) = blocking.free_ways("pin", {"bed"})
    assert way.vector == pytest.approx([np.sin(np.radians(25)), 0, np.cos(np.radians(25))], abs=1e-5)


def test_parts_that_get_in_only_together_are_a_sub_assembly():
    blocking = blocking_of(in_metres(piston()))
    order = find_order(blocking, "barrel")
    assert [(step.part, step.carries, sorted(step.there)) for step in order.steps] == [
        ("pin", (), ["piston"]),
        ("piston", ("pin",), ["barrel"]),
    ]
    assert_unblocked(blocking, order)


def test_interlocked_parts_are_named_and_the_rest_is_still_ordered():
    order = find_order(blocking_of(in_metres(chain())))
    assert order.interlocked == [["bed", "link"]]
    assert [step.part for step in order.steps if step.way_out] == ["pin"]


def test_a_thin_undercut_interlocks():
    ball = across(rod(10, -4, 4), 10)
    cage = block(30, 30, 0, 20) - ball.hull().minkowski_sum(block(0.2, 0.2, -0.1, 0.1))
    assert find_order(blocking_of(in_metres({"cage": cage - block(8.2, 9.8, 10, 21), "roller": ball}))).interlocked
    assert not find_order(blocking_of(in_metres({"cage": cage - block(8.2, 10.2, 10, 21), "roller": ball}))).interlocked


def test_as1_has_its_instances_and_an_order_without_blocking(shared):
    parts = read_cad(shared / "cad/as1-tu-203.stp", None)
    products = [part.product for part in parts]
    assert {name: products.count(name) for name in products} == {
        "plate": 1,
        "l-bracket": 2,
        "bolt": 6,
        "nut": 8,
        "rod": 1,
    }
    assert {part.group[-1] for part in parts if part.product == "rod"} == {"ROD-ASSEMBLY"}
    blocking = blocking_of(parts)
    order = find_order(blocking)
    assert (order.base, order.up.tolist(), len(order.steps)) == ("plate", [0, 0, 1], 17)
    # The rod passes over the middle bolt of each bracket, 22 mm above its head.
    assert_unblocked(blocking, order, (0.025,))
