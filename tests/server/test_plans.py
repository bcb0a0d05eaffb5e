"""Planning an assembly through the API."""

from products import assembly, one_block, put

DATABASES = ["sqlite"]


def test_unsaved_documents_are_planned_into_a_task_that_can_be_stored(api):
    cell, graph = one_block(), assembly(put("a-down"))
    planned = api.post("/plan/assembly", json={"assembly": graph, "cell": cell}).json()
    assert [step["skill"] for step in planned["steps"]] == ["transfer", "pick", "transfer", "place", "release"]
    for route, document in (("/cells", cell), ("/assemblies", graph), ("/tasks", planned["task"])):
        assert api.post(route, json=document).status_code == 201

    bundle = api.get("/tasks/stack/bundle").content
    arrivals = api.post("/bundles?dry_run=true", content=bundle).json()
    assert ("assembly", "stack") in [(each["kind"], each["name"]) for each in arrivals["documents"]]


def test_what_cannot_be_planned_is_refused_at_its_field(api, refused):
    for body, field in (
        ({"assembly": assembly(put("nowhere")), "cell": one_block()}, "operations[0].mate"),
        ({"assembly": assembly(put("a-down"))}, "cell"),
        ({"assembly": one_block()}, "kind"),
    ):
        assert [each["field"] for each in refused(api.post("/plan/assembly", json=body), 422)["problems"]] == [field]
