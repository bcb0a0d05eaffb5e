import pytest
from samples import assembly, cell, furnish, skill, task


@pytest.mark.parametrize(
    ("route", "make"), [("/skills", skill), ("/cells", cell), ("/tasks", task), ("/assemblies", assembly)]
)
def test_document_is_created_edited_and_deleted(api, refused, route, make):
    first, second, one = make("prüfung"), make("prüfung", description="edited"), f"{route}/prüfung"
    created = api.post(route, json=first)
    assert (created.status_code, created.json()) == (201, first)
    assert created.headers["location"] == f"/api/v1{route}/pr%C3%BCfung"
    refused(api.post(route, json=second), 409)

    read = api.get(one)
    assert read.json() == first
    old = {"If-Match": read.headers["etag"]}
    saved = api.put(one, json=second, headers=old)
    assert (saved.status_code, saved.json()) == (200, second)
    refused(api.put(one, json=first, headers=old), 412)
    refused(api.put(one, json=first, headers={"If-Match": "nonsense"}), 412)
    refused(api.delete(one, headers=old), 412)
    assert api.get(one).json() == second

    (summary,) = [item for item in api.get(route).json()["items"] if item["name"] == "prüfung"]
    assert (summary["version"], summary["description"], summary["updated"][-1]) == (2, "edited", "Z")
    assert [item["version"] for item in api.get(f"{one}/versions").json()["items"]] == [2, 1]
    assert api.get(f"{one}/versions/1").json() == first
    refused(api.get(f"{one}/versions/{10**30}"), 404)

    assert api.delete(one, headers={"If-Match": saved.headers["etag"]}).status_code == 204
    for response in (api.get(one), api.delete(one), api.put(one, json=first), api.get(f"{one}/versions")):
        refused(response, 404)


def test_lists_come_in_pages_that_miss_and_repeat_nothing(api, refused):
    def walk(route, key):
        found, query = [], {"limit": 2}
        while True:
            page = api.get(route, params=query).json()
            assert 1 <= len(page["items"]) <= 2
            found += [item[key] for item in page["items"]]
            if page["next"] is None:
                return found
            query["cursor"] = page["next"]

    stock = [item["name"] for item in api.get("/skills").json()["items"]]
    for name in "edcba":
        api.post("/skills", json=skill(name))
        api.put("/skills/e", json=skill("e", description=name))
    assert walk("/skills", "name") == sorted([*"abcde", *stock])
    assert walk("/skills/e/versions", "version") == [6, 5, 4, 3, 2, 1]
    assert refused(api.get("/skills?limit=0"), 422)["problems"][0]["field"] == "limit"
    assert refused(api.get("/runs?cursor=abc"), 422)["problems"][0]["field"] == "cursor"


def test_invalid_document_is_refused_by_field_and_changes_nothing(api, refused):
    api.post("/skills", json=skill())
    misspelt = skill(actions=[{"name": "hold", "untill": "time >= 1 s"}])
    (problem,) = refused(api.put("/skills/pause", json=misspelt), 422)["problems"]
    assert problem["path"] == ["actions", 0, "untill"]
    assert "Did you mean 'until'?" in problem["message"]
    assert refused(api.put("/skills/pause", json=skill("renamed")), 422)["problems"][0]["field"] == "name"
    assert refused(api.post("/skills", json=cell()), 422)["problems"][0]["field"] == "kind"
    refused(api.post("/skills", json=[1, 2]), 422)
    assert api.get("/skills/pause").json() == skill()


def test_body_that_is_not_json_is_a_problem_on_every_route_that_reads_it(api, refused):
    bodies = [b"", b"{", b"\xff\xfe\xfd", b'{"a": NaN}', b'{"a": 1, "a": 2}', b'{"name": "\\ud800"}', b"[" * 100_000]
    for method, route in [("POST", "/skills"), ("PUT", "/tasks/peg-in-hole"), ("POST", "/check"), ("POST", "/runs")]:
        for body in bodies:
            refused(api.request(method, route, content=body), 400)
        refused(api.request(method, route, content=b" " * 2_000_001), 413)
        refused(api.request(method, route, content=iter([b" " * 2_000_001])), 413)


def test_unknown_address_and_method_are_problems(api, refused):
    refused(api.get("/nothing"), 404)
    assert "Did you mean 'peg-in-hole'?" in refused(api.get("/tasks/peg-in-hoel"), 404)["detail"]
    response = api.patch("/tasks/peg-in-hole")
    refused(response, 405)
    assert response.headers["allow"] == "GET, PUT, DELETE"


def test_deleting_a_skill_in_use_names_its_users(api, refused):
    furnish(api)
    assert "the task 'long', the task 'short'" in refused(api.delete("/skills/pause"), 409)["detail"]
    assert api.get("/skills/pause").status_code == 200


def test_check_judges_an_unsaved_document_against_the_stored_ones(api):
    def fields(data):
        response = api.post("/check", json=data)
        assert response.status_code == 200
        return [problem["field"] for problem in response.json()["problems"]]

    assert fields(task("draft")) == ["cell"]
    furnish(api)
    assert fields(task("draft")) == []
    assert fields(task("draft", span="3 N")) == ["steps[0].with.span"]
    assert fields(task("draft", step=[])) == ["step"]
    assert api.get("/tasks/draft").status_code == 404


def test_robot_is_stored_and_what_lanes_skills_and_cells_use_cannot_be_deleted(api, refused):
    lanes = [{"name": "both", "parallel": {"left": [{"name": "go", "skill": "outer"}]}}]
    for data in (
        api.get("/robots/ur5e").json() | {"name": "own"},
        cell(robot={"model": "own"}),
        skill("inner"),
        skill("outer", cleanup=[{"name": "call", "skill": "inner"}]),
        skill("itself", actions=[{"name": "call", "skill": "itself"}]),
        task(steps=lanes),
    ):
        assert api.post(f"/{data['kind']}s", json=data).status_code == 201
    assert api.get("/tasks/short/scene").json()["robot"] == "own"
    for route, user in (("/skills/inner", "outer"), ("/skills/outer", "short"), ("/robots/own", "bench")):
        assert f"'{user}'" in refused(api.delete(route), 409)["detail"]
    assert api.delete("/skills/itself").status_code == 204


def test_robot_of_a_cell_is_never_read_from_the_disk(api, refused, tmp_path):
    arm = (
        '<link name="a"/><link name="b"/><joint name="j" type="continuous"><parent link="a"/><child link="b"/></joint>'
    )
    (tmp_path / "arm.urdf").write_text(f'<robot name="arm">{arm}</robot>')
    (tmp_path / "arm.json").write_text(api.get("/robots/ur5e").text)
    for name in ("arm.urdf", "arm.json", "absent.urdf"):
        data = cell(robot={"model": str(tmp_path / name)})
        (problem,) = api.post("/check", json=data).json()["problems"]
        assert (problem["field"], "There is no robot called" in problem["message"]) == ("robot.model", True)
        assert refused(api.post("/scene", json=data), 422)["problems"] == [problem]
    refused(api.post("/scene", json=skill()), 422)
