"""Export and import through the API."""

import ast

from samples import furnish, skill, task

DATABASES = ["sqlite"]

LINE = "MoveAlongZ[-10mm/s]-Admittance[XY] until Fz>=10N"


def export(api, data, to):
    return api.post("/export", params={"to": to}, json=data)


def test_exports_come_back_as_they_left_and_nothing_is_stored(api):
    furnish(api)
    unsaved = skill("prüfung", description="<Ü> & so on")
    exported = export(api, unsaved, "scxml")
    assert exported.headers["content-type"] == "text/plain; charset=utf-8"
    assert api.post("/import", content=exported.content).json()["document"] == unsaved
    lines = export(api, unsaved, "line").content
    assert api.post("/import", content=lines).json()["document"]["actions"] == unsaved["actions"]
    assert api.get("/skills/prüfung").status_code == 404

    imported = api.post("/import", content=export(api, task(), "scxml").content).json()
    assert (imported["document"], imported["skills"]) == (task(), [skill()])
    assert "hold" in export(api, task(), "mermaid").text
    assert ast.parse(export(api, task(), "python").text).body


def test_line_without_a_name_takes_the_files_in_any_unicode_encoding(api):
    for encoding in ("utf-8", "utf-8-sig", "utf-16"):
        document = api.post("/import?filename=touch.txt", content=LINE.encode(encoding)).json()["document"]
        assert (document["name"], list(document["actions"][0]["axes"])) == ("touch", ["x", "y", "z"])
        assert api.post("/check", json=document).json() == {"problems": []}


def test_what_cannot_be_converted_is_refused_with_its_place(api, refused):
    assert refused(api.post("/import", content=f"{LINE}\nMoveAlongQ[".encode()), 422)["problems"][0]["line"] == 2
    for body in (b"", b"<scxml", b"<other/>"):
        refused(api.post("/import", content=body), 422)
    refused(api.post("/import", content=b"\xe4\xf6"), 400)
    assert refused(export(api, skill(), "cobol"), 422)["problems"][0]["field"] == "to"
    assert refused(export(api, task(), "scxml"), 422)["problems"][0]["field"] == "steps[0].skill"
    refused(export(api, api.get("/cells/peg-in-hole").json(), "scxml"), 422)
