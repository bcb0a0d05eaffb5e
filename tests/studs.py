"""An arm holds an M10 nut over a stud with a washer on it. The meshes leave room where the thread is."""

from cells import at
from drawings import block, rod

from snugfit.geometry.meshes import stl_bytes
from snugfit.geometry.solids import mesh_of

PITCH, DEPTH, TIGHT = 1.5, 1.5, 0.5
# The thread starts this high above the table, in millimetres.
START = 30


def stud_cell(folder, above=8, slip=None, washer=True, shoulder=False, nose=True, **thread):
    """``slip`` is how the nut is off in the fingers, as keys of its pose; the stud's tapered ``nose`` is 4 mm long."""
    seat = -DEPTH - 2
    stud = block(40, 40, -START, seat) + rod(10, seat, 0, sides=16)
    if shoulder:
        stud += rod(16, seat, -DEPTH, sides=16)
    if nose:
        stud += (rod(10, -1, 0, sides=16) + rod(5, 0, 4, sides=16)).hull()
    solids = {
        "nut": rod(17 / 0.866, 0, 8, sides=6) - rod(12, -1, 9, sides=6),
        "stud": stud,
        "washer": block(22, 22, 0, 2) - block(11, 11, -1, 3),
    }
    for name, solid in solids.items():
        (folder / f"{name}.stl").write_bytes(stl_bytes(mesh_of(solid)))

    def part(name, pose, **more):
        return {"name": name, "mesh": str(folder / f"{name}.stl"), "units": "mm", "pose": pose, **more}

    parts = [part("nut", at(0, 0, -3, "gripper") | (slip or {}), mass="10 g"), part("stud", at(0, 0, START))]
    parts += [part("washer", at(0, 0, seat, "stud"), mass="4 g", loose=True)] if washer else []
    keys = {"diameter": "10 mm", "pitch": f"{PITCH} mm", "tight": f"{TIGHT} N*m"} | thread
    fit = {"depth": f"{DEPTH} mm", "clearance": "0.2 mm", "play": "0.3 mm"}
    return {
        "tools": [{"name": "gripper", "width": "17 mm"}],
        "parts": parts,
        "mates": [{"name": "nut-on-stud", "moving": "nut", "fixed": "stud", **fit, "thread": keys}],
        "start": [{"pose": at(0, 0, START + 3 + above)}],
    }
