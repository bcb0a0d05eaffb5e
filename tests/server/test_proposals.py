"""Graphs and mates from geometry. Seats are read back from the cell's frames, in the fixed part's millimetres."""

import numpy as np
import pytest
from drawings import across, block, bushed_pin, rod, write_cad
from samples import cell

from snugfit.documents.fields import Placement
from snugfit.documents.terms import constant
from snugfit.geometry.meshes import stl_bytes
from snugfit.geometry.solids import mesh_of
from snugfit.layout.robot import resolve_pose

DATABASES = ["sqlite"]

BED = block(60, 30, 0, 15) - rod(8.2, 5, 16, (-15, 0)) - rod(8.2, 5, 16, (15, 0)) - rod(14, 5, 16)


def post(api, route, body, status=200):
    response = api.post(route, json=body)
    assert response.status_code == status, response.text
    return response.json()


def upload(api, name, content):
    return api.post("/uploads", params={"filename": name}, content=content).json()["name"]


def on_table(api, **solids):
    data = cell(parts=[])
    for name, solid in solids.items():
        data["parts"].append({"name": name, "mesh": upload(api, "a.stl", stl_bytes(mesh_of(solid))), "units": "mm"})
        data = post(api, "/plan/set-down", {"cell": data, "parts": [name]})
    return data


def join(api, data, moving, fixed, status=200):
    return post(api, "/plan/join", {"cell": data, "moving": moving, "fixed": fixed}, status)


def seat(joined):
    """The mouth, the depth and the clearance of the last mate."""
    mate = joined["cell"]["mates"][-1]
    frame = next(dict(frame) for frame in joined["cell"]["frames"] if frame["name"] == mate["fixed"])
    del frame["name"]
    mouth = resolve_pose(Placement.model_validate(frame))[:3, 3]
    return np.array([*mouth, constant(mate["depth"]), constant(mate["clearance"])]) * 1e3


def test_an_uploaded_assembly_gives_documents_that_the_server_accepts(api, tmp_path):
    mesh = upload(api, "a.3mf", write_cad(tmp_path / "a.3mf", bushed_pin()).read_bytes())
    found = post(api, "/plan/from-cad", {"name": "bearing", "mesh": mesh})
    assert [(it["name"], it.get("after")) for it in found["assembly"]["operations"]] == [
        ("bush", None),
        ("pin", ["bush"]),
    ]
    post(api, "/cells", found["cell"], 201)
    post(api, "/assemblies", found["assembly"], 201)
    assert "housing" in post(api, "/plan/from-cad", {"name": "a", "mesh": mesh, "base": "housin"}, 422)["detail"]


def test_like_pins_go_into_one_free_hole_after_another(api):
    pin = across(rod(8, 100, 130), 40)
    first = join(api, on_table(api, bed=BED, a=pin, b=pin, c=pin), "a", "bed")
    second = join(api, first["cell"], "b", "bed")
    assert second["method"] == "features"
    assert sorted(seat(joined).round(2).tolist() for joined in (first, second)) == [
        [-15, 0, 15, 10, 0.1],
        [15, 0, 15, 10, 0.1],
    ]
    assert [part["name"] for part in second["cell"]["parts"] if part.get("loose")] == ["a", "b"]
    assert "taken by another mate" in join(api, second["cell"], "c", "bed", 422)["detail"]


def test_parts_that_are_drawn_assembled_are_joined_as_drawn(api):
    joined = join(api, on_table(api, bed=BED, pin=rod(8, 5, 35, (15, 0))), "pin", "bed")
    assert joined["method"] == "drawing"
    assert seat(joined) == pytest.approx([15, 0, 15, 10, 0.1], abs=0.005)


def test_a_part_that_already_lies_in_its_seat_is_set_down_apart(api):
    data = on_table(api, bed=BED, pin=rod(8, 5, 35, (15, 0)))
    data["parts"][1]["pose"] = data["parts"][0]["pose"]
    bed, pin = (resolve_pose(Placement(**part["pose"])) for part in join(api, data, "pin", "bed")["cell"]["parts"])
    assert np.linalg.norm((pin - bed)[:2, 3]) > 0.05
    assert pin[2, 3] == pytest.approx(-0.005)


def test_a_ring_goes_over_a_post_and_loses_the_plate_that_it_stood_on(api):
    ring = (rod(20, 0, 6) - rod(8.4, -1, 7)).translate((70, 0, 0))
    joined = join(api, on_table(api, post=block(40, 40, 0, 10) + rod(8, 10, 30), ring=ring), "ring", "post")
    assert seat(joined) == pytest.approx([0, 0, 30, 20, 0.2], abs=0.005)
    assert [part["name"] for part in joined["cell"]["parts"]] == ["post", "ring"]


def test_parts_that_do_not_fit_are_refused_with_a_reason(api):
    data = on_table(api, bed=BED, fat=rod(20, 100, 150), exact=rod(8.2, 100, 130))
    assert "No shaft" in join(api, data, "fat", "bed", 422)["detail"]
    assert "no clearance" in join(api, data, "exact", "bed", 422)["detail"]
