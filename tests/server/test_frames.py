import json

import numpy as np
import pytest

import snugfit
from snugfit.geometry.poses import pose_from_numbers

DATABASES = ["sqlite"]


def posted(api, path, **body):
    response = api.post(path, json=body)
    assert response.status_code == 200, response.text
    return response.json()


def features_of(api, cell, part):
    (body,) = (body for body in api.post("/scene", json=cell).json()["bodies"] if body["name"] == part)
    return api.get(f"/meshes/{body['shapes'][0]['mesh']}/features").json()["features"]


def framed(api, shared, plug, socket=None):
    """A cell with a held plug, a socket on the table, and a frame on the lowest shaft end and on the highest hole."""
    files = {"socket": shared / "parts" / (socket or plug) / "socket.obj", "plug": shared / "parts" / plug / "plug.obj"}
    uploads = {
        name: api.post("/uploads", params={"filename": path.name}, content=path.read_bytes()).json()["name"]
        for name, path in files.items()
    }
    parts = [{"name": name, "mesh": mesh, "units": "m"} for name, mesh in uploads.items()]
    cell = {"format": 1, "kind": "cell", "name": "c", "robot": {"model": "ur5e"}, "tools": [{"name": "gripper"}]}
    cell = posted(api, "/plan/set-down", cell={**cell, "parts": parts}, parts=["socket"], up=[0, 0, 1])
    cell = posted(api, "/plan/grasp", cell=cell, part="plug")
    mouth = max((it["pose"] for it in features_of(api, cell, "socket") if it["kind"] == "hole"), key=lambda X: X[2])
    tip = min((it["pose"] for it in features_of(api, cell, "plug") if it["kind"] == "shaft"), key=lambda X: X[2])
    frames = [
        {"name": "mouth", "parent": "socket", "position": [f"{value:.7f} m" for value in mouth[:3]]},
        {"name": "tip", "parent": "plug", "position": [f"{value:.7f} m" for value in tip[:3]]},
    ]
    return {**cell, "frames": frames}, {uploads[name]: path for name, path in files.items()}


def push(travel):
    down = {"frame": "mouth", "tool": "tip", "axes": {"z": {"velocity": "-25 mm/s"}}}
    action = {"name": "down", **down, "until": f"fz >= 4 N or travel >= {travel} m", "within": {"force": "200 N"}}
    frames = {name: {"type": "frame", "default": name} for name in ("mouth", "tip")}
    return snugfit.build_skill("push", [action], parameters=frames)


@pytest.mark.parametrize(
    ("pair", "depth", "clearance", "symmetry"),
    [("factory_round_8mm_tight", 8.992, 0.052, 0), ("industreal_rect_8mm_insert", 25, 0.5176, 2)],
    ids=["through", "blind"],
)
def test_physics_judges_by_a_measured_mate(api, shared, tmp_path, pair, depth, clearance, symmetry):
    cell, files = framed(api, shared, pair)
    mate = posted(api, "/plan/mate", cell=cell, moving="tip", fixed="mouth")
    assert (mate["depth"] * 1e3, mate["clearance"] * 1e3) == pytest.approx((depth, clearance), abs=0.002)
    assert (mate["symmetry"], mate["stopped"], mate["tool_in_the_way"]) == (symmetry, True, False)

    for name, path in files.items():
        (tmp_path / name).write_bytes(path.read_bytes())
    for part in cell["parts"]:
        part.pop("uncertainty", None)
    lengths = {key: f"{mate[key]:.9f} m" for key in ("depth", "clearance", "play")}
    turns = {"symmetry": mate["symmetry"], "spin_play": f"{mate['spin_play']:.9f} rad"}
    cell["mates"] = [{"name": "seat", "moving": "tip", "fixed": "mouth", **lengths, **turns}]
    cell["start"] = [{"tool": "tip", "pose": {"parent": "mouth", "position": [0, 0, "1 mm"]}}]
    task = {"format": 1, "kind": "task", "name": "t", "cell": "c", "steps": [{"name": "only", "skill": "push"}]}
    (tmp_path / "cell.yaml").write_text(json.dumps(cell))
    (tmp_path / "task.yaml").write_text(json.dumps(task))
    home, short = (snugfit.run(tmp_path, skills=[push(travel)], seed=0) for travel in (0.05, mate["depth"] - 0.002))
    assert (home.outcome, home.truth.assembled) == ("succeeded", True)
    assert (short.outcome, short.truth.assembled) == ("succeeded", False)


def test_a_frame_that_is_flipped_and_turned_is_put_right(api, shared):
    cell, _ = framed(api, shared, "factory_rect_16mm_loose")
    cell["frames"][1]["rpy"] = ["180 deg", 0, "90 deg"]
    mate = posted(api, "/plan/mate", cell=cell, moving="tip", fixed="mouth")
    R = np.array([[0, 1, 0], [1, 0, 0], [0, 0, -1]]) @ pose_from_numbers(mate["turn"])[:3, :3]
    assert (abs(R[0, 0]), R[2, 2]) == pytest.approx((1, 1))
    assert mate["clearance"] == pytest.approx(0.1238e-3, abs=1e-6)


def test_a_plug_held_too_short_is_reported(api, shared):
    cell, _ = framed(api, shared, "factory_rect_16mm_loose")
    cell["parts"][1]["pose"]["position"][2] = "-4 mm"
    assert posted(api, "/plan/mate", cell=cell, moving="tip", fixed="mouth")["tool_in_the_way"]


def test_what_cannot_be_measured_is_refused_with_the_reason(api, shared, refused):
    cell, _ = framed(api, shared, "factory_rect_16mm_loose", "factory_rect_8mm_tight")
    for moving, fixed, words in (
        ("tip", "mouth", "'plug' does not fit 'socket' at 'mouth': it is stopped"),
        ("tip", "plug", "on the same part"),
        ("tip", "world", "'world' is not on a part"),
        ("top", "mouth", "Did you mean 'tip'"),
    ):
        response = api.post("/plan/mate", json={"cell": cell, "moving": moving, "fixed": fixed})
        refused(response, 422)
        assert words in response.json()["detail"]
    refused(api.get(f"/meshes/{'0' * 64}/features"), 404)
