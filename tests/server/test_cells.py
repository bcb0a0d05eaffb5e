"""What the editor asks about a cell. Positions are read back from the scene, as a viewer would see them."""

import io
import math

import numpy as np
import pytest
import trimesh
from manifold3d import Manifold
from samples import BRICK, cell

from snugfit.geometry.meshes import stl_bytes
from snugfit.geometry.poses import pose_from_numbers
from snugfit.geometry.solids import mesh_of

DATABASES = ["sqlite"]

# In millimetres, drawn as assembled with y up, far from the origin.
PEG = Manifold.cube((8, 8, 40)).translate((-4, -4, 0))
RING = Manifold.cube((30, 30, 10)).translate((-15, -15, 0)) - Manifold.cube((8.4, 8.4, 40), center=True)


def post(api, route, body):
    response = api.post(route, json=body)
    assert response.status_code == 200, response.text
    return response.json()


def upload(api, name, content):
    return api.post("/uploads", params={"filename": name}, content=content).json()


def drawing(api, solid):
    content = stl_bytes(mesh_of(solid.rotate((-90, 0, 0)).translate((900, -300, 50))))
    return {"mesh": upload(api, "part.stl", content)["name"], "units": "mm"}


def boxes(api, data):
    """The corners of the box around each part, in the world, in millimetres."""
    found = {}
    for body in post(api, "/scene", data)["bodies"]:
        if body["role"] == "part":
            mesh = trimesh.load(io.BytesIO(api.get(f"/meshes/{body['shapes'][0]['mesh']}").content), "stl")
            found[body["name"]] = mesh.apply_transform(pose_from_numbers(body["pose"])).bounds * 1e3
    return found


@pytest.fixture
def furnished(api):
    data = cell(parts=[])
    for name, solid in (("ring", RING), ("peg", PEG)):
        data["parts"].append({"name": name, **drawing(api, solid)})
        data = post(api, "/plan/set-down", {"cell": data, "parts": [name]})
    return data


def test_files_in_millimetres_and_inches_give_one_size_and_one_without_units_says_so(api, shared):
    for name in ("featuretype.STEP", "featuretype.3MF"):
        told = upload(api, name, (shared / "cad" / name).read_bytes())
        assert told["has_units"]
        assert told["extents"] == pytest.approx(np.array([5, 2.5, 1.375]) * 0.0254, abs=1e-5)
    told = upload(api, "brick.stl", BRICK)
    assert (told["has_units"], told["extents"]) == (False, [10, 20, 30])


def test_solids_of_a_file_can_be_parts_of_their_own_but_its_loose_faces_cannot(api, shared, refused):
    faces = (shared / "parts/factory_round_8mm_tight/plug.obj").read_bytes()
    assert upload(api, "plug.obj", faces)["bodies"] == []
    told = upload(api, "two.step", (shared / "cad/red_cube_blue_cylinder.step").read_bytes())
    assert told["bodies"] == ["red_cube", "blue_cylinder"]
    data = cell(parts=[{"name": body, "mesh": told["name"], "body": body} for body in told["bodies"]])
    drawn, placed = boxes(api, data), boxes(api, post(api, "/plan/set-down", {"cell": data, "parts": told["bodies"]}))
    assert np.ptp(placed["red_cube"], axis=0) == pytest.approx([10, 10, 10])
    apart = [each["blue_cylinder"] - each["red_cube"] for each in (drawn, placed)]
    assert apart[0] == pytest.approx(apart[1], abs=1e-3)
    data["parts"][0]["body"] = "green"
    assert "red_cube, blue_cylinder" in refused(api.post("/scene", json=data), 422)["detail"]


def test_parts_land_upright_apart_and_in_reach_with_a_plate_under_a_through_hole(api, furnished):
    found = boxes(api, furnished)
    assert found["ring"] == pytest.approx(np.array([[-15, -15, 10], [15, 15, 20]]), abs=1e-3)
    assert found["ring-plate"][:, 2] == pytest.approx([0, 10], abs=1e-3)
    assert found["peg"][:, 2] == pytest.approx([0, 40], abs=1e-3)
    assert np.abs(found["peg"][:, :2]).max() > 60
    assert post(api, "/reach", furnished)["out_of_reach"] == []
    assert furnished["parts"][0]["uncertainty"] == {"per_run": {"position": "1 mm", "angle": "1 deg"}}


def test_a_part_turned_on_its_side_keeps_its_spot_and_loses_its_plate(api, furnished):
    found = boxes(api, post(api, "/plan/set-down", {"cell": furnished, "parts": ["ring"], "up": [1, 0, 0]}))
    assert set(found) == {"ring", "peg"}
    assert found["ring"] == pytest.approx(np.array([[-5, -15, 0], [5, 15, 30]]), abs=1e-3)


def test_a_part_is_put_down_on_the_stand_that_it_carries(api):
    data = api.get("/cells/peg-in-hole").json()
    data["parts"][1]["pose"]["position"] = [0, 0, "300 mm"]
    found = boxes(api, post(api, "/plan/set-down", {"cell": data, "parts": ["socket"], "up": [0, 0, 1]}))
    assert found["stand"] == pytest.approx(np.array([[-32, -32, 0], [32, 32, 30]]), abs=1e-3)


def test_a_held_part_hangs_between_the_fingers_and_can_be_put_down_again(api, furnished, refused):
    held = post(api, "/plan/grasp", {"cell": furnished, "part": "peg"})
    assert float(held["tools"][0]["width"].removesuffix(" mm")) == pytest.approx(8, abs=1e-3)
    point = np.array(post(api, "/posture", {"cell": held})["arms"][0]["pose"][:3]) * 1e3
    assert boxes(api, held)["peg"] - point == pytest.approx(np.array([[-4, -4, -28], [4, 4, 12]]), abs=1e-2)
    held["start"] = [{"tool": "peg", "pose": held["parts"][2]["pose"]}]
    down = post(api, "/plan/set-down", {"cell": held, "parts": ["peg"]})
    assert boxes(api, down)["peg"][:, 2] == pytest.approx([0, 40], abs=1e-3)
    assert down["start"] == []
    assert "'peg'" in refused(api.post("/plan/grasp", json={"cell": held, "part": "pegg"}), 422)["detail"]


def test_a_pair_becomes_documents_that_can_be_stored_and_a_pair_that_is_apart_is_refused(api, refused):
    asked = {"name": "fit", "plug": drawing(api, PEG), "socket": drawing(api, RING), "robot": "fr3"}
    plan = post(api, "/plan/pair", asked)
    (mate,) = plan["cell"]["mates"]
    sizes = [float(mate[key].removesuffix(" mm")) for key in ("depth", "clearance")]
    assert sizes == pytest.approx([10, 0.2], abs=1e-3)
    for kind, document in plan.items():
        assert api.post(f"/{kind}s", json=document).status_code == 201
    assert post(api, "/check", plan["task"])["problems"] == []
    plan["cell"]["frames"].append({"name": "beside", "parent": "mouth", "position": ["1 mm", 0, 0]})
    mate["fixed"] = "beside"
    assert "is blocked" in post(api, "/check", plan["cell"])["problems"][0]["message"]

    apart = asked | {"plug": drawing(api, PEG.translate((100, 0, 0)))}
    assert "assembled pose" in refused(api.post("/plan/pair", json=apart), 422)["detail"]
    unitless = asked | {"socket": {"mesh": asked["socket"]["mesh"]}}
    assert refused(api.post("/plan/pair", json=unitless), 422)["detail"].startswith("The socket: the file does not")


def test_a_cell_is_still_drawn_while_what_places_nothing_is_wrong(api, refused):
    sound = cell()
    broken = cell(
        friction="high",
        parts=[sound["parts"][0] | {"mass": "5", "uncertainty": {"fixed": {"angle": "1 mm"}}}],
        mates=[{"name": "seat", "moving": "brick", "fixed": "gone", "depth": "1 mm", "clearance": "1 mm"}],
        start=[{"pose": {"position": ["9 m", 0, 0]}}],
    )
    assert post(api, "/scene", broken) == post(api, "/scene", sound)
    assert post(api, "/check", broken)["problems"]
    broken["parts"][0]["pose"] = {"parent": "gone"}
    assert refused(api.post("/scene", json=broken), 422)["problems"][0]["field"] == "parts[0].pose.parent"


def test_jogging_turns_a_joint_follows_a_target_and_stays_put_when_that_is_out_of_reach(api, refused):
    def posture(**asked):
        return post(api, "/posture", {"cell": cell(), **asked})

    home = posture()
    angles, (x, y, z, *quaternion) = [joint["angle"] for joint in home["joints"]], home["arms"][0]["pose"]
    base_x, base_y = home["bodies"][0][:2]
    turned = posture(joints=[angles[0] + math.pi / 2, *angles[1:]])
    assert turned["arms"][0]["pose"][:3] == pytest.approx([base_x - (y - base_y), base_y + (x - base_x), z])
    assert posture(joints=[99, *angles[1:]])["joints"][0]["angle"] == home["joints"][0]["upper"]

    near = posture(target={"arm": "arm", "position": [x + 0.05, y, z - 0.02], "quaternion": quaternion})
    again = posture(joints=[joint["angle"] for joint in near["joints"]])
    assert again["arms"][0]["pose"][:3] == pytest.approx([x + 0.05, y, z - 0.02])
    far = posture(target={"arm": "arm", "position": [3, 0, 0], "quaternion": quaternion})
    assert (near["reached"], far["reached"], far["joints"]) == (True, False, home["joints"])
    assert "6 joints" in refused(api.post("/posture", json={"cell": cell(), "joints": [0]}), 422)["detail"]


def test_what_is_beyond_the_arm_is_named_and_lies_off_the_map(api):
    frames = [{"name": "near", "position": [0, 0, "50 mm"]}, {"name": "far", "position": ["600 mm", 0, "50 mm"]}]
    reach = post(api, "/reach?table=true", cell(robot={"model": "irb120"}, frames=frames))
    assert reach["out_of_reach"] == ["far"]
    assert [0, 0] in reach["table"]["middles"]
    # The data sheet gives 580 mm to the wrist, and the base stands 380 mm behind the origin.
    assert 0.48 < max(math.hypot(x + 0.38, y) for x, y in reach["table"]["middles"]) < 0.58
