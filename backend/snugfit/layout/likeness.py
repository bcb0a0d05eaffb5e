"""Whether two layouts are of the same real cell."""

import math
from typing import Any

from snugfit.layout.model import Layout

# What only the simulator or the viewer uses.
_IGNORED = frozenset({"cell", "seed", "switches", "friction", "pieces", "colour", "missing", "broken"})
# Two computers may round differently.
_CLOSE = 1e-7


def first_difference(one: Layout, other: Layout) -> str | None:
    """Its path, such as ``parts.socket.anchor.pose``."""
    path = _differs(one.model_dump(), other.model_dump())
    return None if path is None else ".".join(path)


def _differs(one: Any, other: Any, *, named: bool = False) -> list[str] | None:
    if isinstance(one, dict) and isinstance(other, dict):
        # The robot says more than the first of its links that differs, and a part more than a frame on it.
        for key in sorted(one.keys() | other.keys(), key=lambda key: (key != "robot", key in ("frames", "start"), key)):
            if key not in one or key not in other:
                return [key]
            if named or key not in _IGNORED:
                path = _differs(one[key], other[key], named=key == "frames" and not named)
                if path is not None:
                    return [key, *path]
        return None
    if isinstance(one, tuple | list) and isinstance(other, tuple | list):
        if len(one) != len(other):
            return []
        for item, counterpart in zip(one, other, strict=True):
            if (path := _differs(item, counterpart)) is not None:
                return [item["name"], *path] if isinstance(item, dict) and "name" in item else path
        return None
    if isinstance(one, float) and isinstance(other, float):
        return None if math.isclose(one, other, rel_tol=_CLOSE, abs_tol=_CLOSE) else []
    return None if one == other else []
