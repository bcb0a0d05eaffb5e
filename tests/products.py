"""A product of plain blocks, each of which is put down on a pad or on another block."""

from snugfit.documents.files import to_yaml

FINGERS = {"name": "fingers", "width": "30 mm"}
STANDS = [
    FINGERS | {"stand": {"position": ["-160 mm", "-120 mm", "30 mm"]}},
    {"name": "cup", "type": "suction", "width": "10 mm", "stand": {"position": ["-160 mm", "0 mm", "30 mm"]}},
]
HANDS = [FINGERS | {"name": f"{arm}-hand", "arm": arm} for arm in ("right", "left")]
CUBE, PLATE = (20, 20, 20), (70, 70, 4)


def _mm(*values):
    return [f"{value:g} mm" for value in values]


def cell(blocks, pads, mates, tools=(FINGERS,), robot="ur5e"):
    """Blocks are ``name: (size, x, y)``, pads ``name: (x, y)``, and mates ``name: (block, onto, more keys)``."""
    heights = {name: size[2] for name, (size, _, _) in blocks.items()} | dict.fromkeys(pads, 10)
    off = {"per_run": {"position": "0.5 mm", "angle": "0.5 deg"}}
    parts = [
        {
            "name": name,
            "box": _mm(*size),
            "loose": True,
            "pose": {"position": _mm(x, y, size[2] / 2)},
            "uncertainty": off,
        }
        for name, (size, x, y) in blocks.items()
    ]
    parts += [
        {"name": name, "box": _mm(50, 50, 10), "pose": {"position": _mm(x, y, 5)}} for name, (x, y) in pads.items()
    ]
    frames = [{"name": f"{name}-foot", "parent": name, "position": _mm(0, 0, -heights[name] / 2)} for name in blocks]
    frames += [
        {"name": f"{name}-top", "parent": name, "position": _mm(0, 0, high / 2 + 1)} for name, high in heights.items()
    ]
    fit = {"depth": "1 mm", "clearance": "5 mm"}
    return {
        "format": 1,
        "kind": "cell",
        "name": "bench",
        "robot": {"model": robot},
        "ends_released": True,
        "tools": list(tools),
        "parts": parts,
        "frames": frames,
        "mates": [
            {"name": name, "moving": f"{block}-foot", "fixed": f"{onto}-top", **fit, **dict(*more)}
            for name, (block, onto, *more) in mates.items()
        ],
    }


def put(mate, **keys):
    return {"name": mate, "mate": mate, "actions": [{"activity": "place"}]} | keys


def assembly(*operations):
    return {"format": 1, "kind": "assembly", "name": "stack", "cell": "bench", "operations": list(operations)}


def one_block():
    return cell({"a": (CUBE, 0, -80)}, {"pad": (0, 40)}, {"a-down": ("a", "pad")})


def write(folder, *documents):
    for data in documents:
        stem = data["name"] if data["kind"] == "skill" else data["kind"]
        (folder / f"{stem}.yaml").write_text(to_yaml(data))
    return folder
