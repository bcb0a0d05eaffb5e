"""Plans that need a change of tools, or a bayonet's turn."""

import shutil

from cells import at
from commandline import snugfit

from snugfit.documents.files import read_data, to_yaml
from snugfit.documents.library import SKILL_STORE


def test_bayonet_is_planned_with_a_change_to_the_tool_that_it_asks_for(tmp_path):
    for mesh in ("body.stl", "cap.stl"):
        shutil.copy(SKILL_STORE / "examples" / "pipette" / mesh, tmp_path)
    seat = {"depth": "16 mm", "clearance": "0.2 mm", "symmetry": 2, "twist": {"angle": "-35 deg", "advance": "0.45 mm"}}
    cell = {
        "robot": {"model": "ur5e"},
        "tools": [
            {"name": "cup", "type": "suction", "stand": at(-60, 160, 60)},
            {"name": "fingers", "stand": at(60, 160, 60)},
        ],
        "parts": [
            {"name": "body", "mesh": "body.stl", "units": "mm", "pose": at(0, -40, 130)},
            {"name": "cap", "mesh": "cap.stl", "units": "mm", "loose": True, "pose": at(0, -130, 0)},
        ],
        "mates": [{"name": "lock", "moving": "cap", "fixed": "body"} | seat],
    }
    assembly = {"cell": "bench", "operations": [{"name": "close", "mate": "lock", "tool": "fingers"}]}
    for kind, keys in (("cell", cell), ("assembly", assembly)):
        (tmp_path / f"{kind}.yaml").write_text(to_yaml({"format": 1, "kind": kind, "name": "bench"} | keys))
    snugfit("plan", tmp_path, "-o", tmp_path)

    steps = {step["skill"]: step.get("with") for step in read_data(tmp_path / "task.yaml")[0]["steps"]}
    assert [skill for skill in steps if skill != "transfer"] == ["change-tool", "pick", "turn-bayonet", "release"]
    assert (steps["change-tool"]["old_stand"], steps["change-tool"]["new"]) == ("cup.stand", "fingers")
    assert steps["turn-bayonet"]["twist"] == "-35 deg"
