"""A new skill for an activity that none suits: a guarded search between the frames that the planner knows."""

from collections.abc import Collection
from itertools import count
from typing import Any

from snugfit.documents.fields import FORMAT
from snugfit.documents.skill import Skill
from snugfit.planning.facts.model import Facts

_LINED_UP = {"x": {"move_to": 0}, "y": {"move_to": 0}, "rx": {"move_to": 0}, "ry": {"move_to": 0}, "rz": {"move_to": 0}}


def draft_skill(activity: str, operation: str, facts: Facts, in_hand: bool, taken: Collection[str]) -> Skill:
    """Its parameters are named after facts, so that every plan places its frames."""
    stem = f"{activity[:45]}-{operation[:45]}"
    names = (stem if number == 1 else f"{stem}-{number}" for number in count(1))
    seats = in_hand and "mouth" in facts and "target" not in facts
    frame = "mouth" if seats else "target" if "target" in facts else "part"
    parameters: dict[str, Any] = {frame: {"type": "frame", "description": "z points out of the surface."}}
    steered = {"frame": frame}
    if in_hand:
        parameters["tip"] = {"type": "frame", "description": "The leading end of the part in hand."}
        steered["tool"] = "tip"
    if seats:
        parameters["depth"] = {"type": "length", "description": "From the mouth to the seat."}
    parameters |= {
        "position_error": {"type": "length", "min": 0},
        "speed": {"type": "speed", "default": "10 mm/s"},
        "touch": {"type": "force", "default": "4 N", "description": "The force that ends the search."},
    }
    depth = " + depth" if seats else ""
    return Skill.model_validate(
        {
            "format": FORMAT,
            "kind": "skill",
            "name": next(name for name in names if name not in taken),
            "description": f"Drafted for '{operation}'. It goes straight in until it meets a force.",
            "activities": [activity],
            "needs": {"hand": "part" if in_hand else "empty", "sensors": ["force"]},
            "parameters": parameters,
            "actions": [
                {"name": "line-up", **steered, "axes": _LINED_UP | {"z": {"move_to": "position_error + 2 mm"}}},
                {
                    "name": "search",
                    **steered,
                    "axes": {"x": "compliant", "y": "compliant", "z": {"velocity": "-speed"}},
                    "until": "fz >= touch",
                    "expect": f"abs(z + fz / arm_stiffness{depth}) <= position_error + 0.3 mm",
                    "within": {"travel": f"2 * position_error + 4 mm + touch / arm_stiffness{depth}"},
                },
            ],
        }
    )
