"""A block over a floor, between latches that catch its upper edges."""

from cells import at, box, mm

LATCH = {"length": "10 mm", "width": "5 mm", "thickness": "1 mm", "overhang": "0.6 mm"}


def latched(*, first=None, slack=0.15, block=None, **latch):
    """The keys of a cell. The block is 30 × 12 × 4 mm and starts 1 mm above the mouth, which is 8 mm above its seat."""
    pair = [
        LATCH | {"position": mm(15 * side, 0, slack - 4), "facing": f"{90 + 90 * side} deg"} | latch for side in (1, -1)
    ]
    return {
        "tools": [{"name": "gripper", "width": "12 mm"}],
        "parts": [
            box("block", (30, 12, 4), at(0, 0, -1, "gripper"), mass="5 g") | (block or {}),
            box("floor", (60, 40, 10), at(0, 0, 45)),
        ],
        "frames": [{"name": "tip", **at(0, 0, -2, "block")}, {"name": "mouth", **at(0, 0, 13, "floor")}],
        "mates": [
            {"name": "seat", "moving": "tip", "fixed": "mouth", "depth": "8 mm", "clearance": "0.15 mm"}
            | {"latches": [pair[0] | (first or {}), pair[1]]}
        ],
        "start": [{"tool": "tip", "pose": at(0, 0, 1, "mouth")}],
    }
