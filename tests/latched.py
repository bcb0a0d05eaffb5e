"""A block over a floor, with a latch at each end."""

from cells import at, box, mm

LATCH = {"length": "10 mm", "width": "5 mm", "thickness": "1 mm", "overhang": "0.6 mm"}


def latched(*, first=None, slack=0.15, **latch):
    """The keys of a cell. The block is 30 × 12 × 4 mm and starts 1 mm above the mouth, which is 8 mm above its seat.

    Hooks on the floor catch the block's upper edges, and hooks on the block the floor's lower ones.
    """
    own = latch.get("side") == "moving"
    height = -9 - slack if own else slack - 4
    pair = [LATCH | {"position": mm(15 * x, 0, height), "facing": f"{90 + 90 * x} deg"} | latch for x in (1, -1)]
    return {
        "tools": [{"name": "gripper", "width": "12 mm"}],
        "parts": [
            box("block", (30, 12, 4), at(0, 0, -1, "gripper"), mass="5 g"),
            box("floor", (30, 40, 1), at(0, 0, 49.5)),
        ],
        "frames": [{"name": "tip", **at(0, 0, -2, "block")}, {"name": "mouth", **at(0, 0, 8.5, "floor")}],
        "mates": [
            {"name": "seat", "moving": "tip", "fixed": "mouth", "depth": "8 mm", "clearance": "0.15 mm"}
            | {"latches": [pair[0] | (first or {}), pair[1]]}
        ],
        "start": [{"tool": "tip", "pose": at(0, 0, 1, "mouth")}],
    }
