import io

import pytest
import trimesh
from samples import BRICK, cell, task

from snugfit.server import bodies

DATABASES = ["sqlite"]


def test_uploaded_part_comes_back_in_the_scene_in_metres(api):
    uploaded = api.post("/uploads", params={"filename": "../My Brick.STL"}, content=BRICK)
    assert uploaded.status_code == 201
    api.post("/cells", json=cell(mesh=uploaded.json()["name"]))
    api.post("/tasks", json=task())

    (brick,) = [body for body in api.get("/tasks/short/scene").json()["bodies"] if body["name"] == "brick"]
    mesh = api.get(f"/meshes/{brick['shapes'][0]['mesh']}")
    assert "immutable" in mesh.headers["cache-control"]
    assert trimesh.load(io.BytesIO(mesh.content), "stl").extents == pytest.approx([0.01, 0.02, 0.03])


def test_upload_that_is_not_cad_or_is_too_large_is_refused(api, refused, monkeypatch, tmp_path):
    before = set((tmp_path / "data/uploads").iterdir())
    for name, content in [("notes.txt", BRICK), ("empty.stl", b""), ("odd.☃", BRICK), ("prose.glb", b"hello")]:
        assert refused(api.post("/uploads", params={"filename": name}, content=content), 422)["detail"].startswith(name)
    assert refused(api.post("/uploads", content=BRICK), 422)["problems"][0]["field"] == "filename"
    monkeypatch.setattr(bodies, "MAX_UPLOAD_BYTES", len(BRICK) - 1)
    refused(api.post("/uploads?filename=brick.stl", content=BRICK), 413)
    assert set((tmp_path / "data/uploads").iterdir()) == before


def test_file_on_the_servers_disk_is_not_read_for_a_cell(api, refused, tmp_path):
    (tmp_path / "brick.stl").write_bytes(BRICK)
    data = cell(mesh=str(tmp_path / "brick.stl"))
    for body in (refused(api.post("/cells", json=data), 422), api.post("/check", json=data).json()):
        assert [problem["field"] for problem in body["problems"]] == ["parts[0].mesh"]


def test_scene_or_mesh_that_does_not_exist_is_a_problem(api, refused):
    api.post("/tasks", json=task())
    assert refused(api.get("/tasks/short/scene"), 422)["problems"][0]["field"] == "cell"
    for route in ("/tasks/none/scene", "/runs/none/scene", f"/meshes/{'0' * 64}", "/meshes/%2E%2E", "/meshes/%00"):
        refused(api.get(route), 404)
