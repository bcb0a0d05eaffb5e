import json
import os
import re
import subprocess
import sys

from websockets.sync.client import connect

from snugfit.server.app import create_app

UPGRADE = {
    "Connection": "Upgrade",
    "Upgrade": "websocket",
    "Sec-WebSocket-Version": "13",
    "Sec-WebSocket-Key": "AAAAAAAAAAAAAAAAAAAAAA==",
}


def site(api):
    return f"http://127.0.0.1:{api.base_url.port}"


def test_foreign_page_is_refused_on_every_route(api, refused):
    port = api.base_url.port
    paths = api.get("/openapi.json").json()["paths"]
    routes = [(method, re.sub(r"{\w+}", "peg-in-hole", path)) for path in paths for method in paths[path]]
    assert ("post", "/api/v1/runs") in routes
    for headers in [
        {"Origin": "http://example.invalid"},
        {"Origin": "null"},
        {"Origin": f"http://127.0.0.1:{port - 1}"},
        {"Origin": "http://127.0.0.1"},
        {"Origin": f"https://127.0.0.1:{port}"},
        {"Origin": f"http://127.0.0.1:{port}.example.invalid"},
        {"Host": f"example.invalid:{port}"},
        {"Host": f"127.0.0.1.example.invalid:{port}", "Origin": f"http://127.0.0.1.example.invalid:{port}"},
    ]:
        for method, path in [*routes, ("get", "/"), ("options", "/api/v1/runs")]:
            refused(api.request(method, site(api) + path, headers=headers), 403)
        for path in ("/runs/any/stream", "/workers/link"):
            refused(api.get(path, headers=headers | UPGRADE), 403)
    assert api.get("/workers/link", headers={"Origin": site(api)} | UPGRADE).status_code == 101


def test_own_page_is_served_and_cannot_be_framed(api):
    for host in ("127.0.0.1:8000", "localhost:8000", "[::1]:8000"):
        response = api.get("/tasks", headers={"Host": host, "Origin": f"http://{host}"})
        assert response.status_code == 200
        assert response.headers["content-security-policy"] == "frame-ancestors 'none'"
        assert "access-control-allow-origin" not in response.headers


def test_ui_explains_itself_until_built_then_answers_every_address_outside_the_api(api, refused, tmp_path):
    assert "make setup" in api.get(f"{site(api)}/").text
    (tmp_path / "ui/assets").mkdir(parents=True)
    (tmp_path / "ui/index.html").write_text("the page")
    (tmp_path / "ui/assets/app.js").write_text("the script")
    for path in ("/", "/tasks/v1.2", "/docs", "/%2E%2E/data/snugfit.db", "/%00", "/" + "x" * 5000):
        page = api.get(site(api) + path)
        assert (page.text, page.headers["x-frame-options"]) == ("the page", "DENY")
    assert api.get(f"{site(api)}/assets/app.js").text == "the script"
    for path in ("/assets/gone.js", "/api", "/api/v2/tasks"):
        refused(api.get(site(api) + path), 404)
    refused(api.post(f"{site(api)}/tasks"), 405)


def test_server_without_its_worker_is_not_ready_and_starts_no_run(api, refused):
    refused(api.get("/health"), 503)
    assert "worker has not connected" in refused(api.post("/runs", json={"task": "peg-in-hole"}), 503)["detail"]
    assert api.get("/runs").json() == api.get("/workers").json() == {"items": [], "next": None}


def test_bad_run_request_is_refused_by_field(api, refused):
    for request, field in [
        ({}, "task"),
        ({"task": "a", "sead": 1}, "sead"),
        *(({"task": "a", "seed": seed}, "seed") for seed in (-1, 2**53, True, "1", 1.5)),
    ]:
        assert [found["field"] for found in refused(api.post("/runs", json=request), 422)["problems"]] == [field]


def test_worker_of_another_release_is_turned_away(api):
    with connect(f"ws://127.0.0.1:{api.base_url.port}/api/v1/workers/link", proxy=None) as link:
        link.send(json.dumps({"name": "old", "version": "0.0.0", "simulated": True}))
        assert "Install the same on both" in json.loads(link.recv())["reason"]


def test_fault_in_the_server_is_a_problem_without_a_traceback(host, refused):
    assert "NoneType" not in refused(host(create_app(None)).get("/tasks"), 500)["detail"]


def test_openapi_document_is_whole_and_needs_no_data_folder(tmp_path):
    command = [sys.executable, "-m", "snugfit.server.openapi"]
    text = subprocess.check_output(
        command, cwd=tmp_path, env=os.environ | {"HOME": str(tmp_path), "XDG_DATA_HOME": ""}, text=True
    )
    document = json.loads(text)
    schemas = set(document["components"]["schemas"])
    assert {"Skill", "Cell", "Task", "Assembly", "Problem", "Scene", "Run", "Message"} <= schemas
    assert set(re.findall(r'"#/components/schemas/([^"]+)"', text)) <= schemas
    ids = [operation["operationId"] for path in document["paths"].values() for operation in path.values()]
    assert len(ids) == len(set(ids))
    assert not list(tmp_path.rglob("*.db"))
