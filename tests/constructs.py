"""A skill and a task that use every key of the language, and random ones with awkward names and notes."""

from hypothesis import settings
from hypothesis import strategies as st

import snugfit
from snugfit.documents.library import stock_files

STOCK = [*stock_files("skill"), *stock_files("task")]
# What ends a string, a comment or a label in one format or another.
NOTE = '5 < 6 & "7" > \'8\' ]]> --> """ \\n %% #; {a} <b>b</b> `c`\n\tsecond line\r\n\x07 é 螺 🔩 _x0041_ '

TURN = snugfit.build_skill(
    "turn",
    parameters={"by": {"type": "angle"}},
    outcomes=[{"name": "tight", "when": "abs(tz) > 0.1 N*m"}, {"name": "loose", "when": "time >= 0 s"}],
    actions=[{"name": "twist", "axes": {"rz": {"move_by": "by"}}}],
)

SKILL = snugfit.build_skill(
    "everything",
    description=NOTE,
    activities=["insert", "screw"],
    needs={"hand": "any", "tool": "parallel", "sensors": ["force"], "arms": 2},
    suits=[{"when": "touch < 5 N", "because": NOTE}],
    takes="2 s",
    starts=[{"frame": "hole", "tool": "tip", "position": [0, 0, "5 mm"]}],
    path=[{"frame": "hole", "rpy": [0, 0, "5 deg"], "together": True}],
    sheet=dict.fromkeys(("precondition", "interruptions", "completion", "quality", "source"), NOTE),
    parameters={
        "hole": {"type": "frame", "description": NOTE},
        "tip": {"type": "frame", "default": {"parent": "tool", "position": [0, 0, "-5 mm"], "rpy": [0, 0, "5 deg"]}},
        "other": {"type": "frame", "default": {"quaternion": [1.0, 0.0, 0.0, 0.0]}},
        "touch": {"type": "force", "default": "3 N", "min": "1 N", "max": "9 N"},
        "share": {"type": "number", "default": 0.25},
        "count": {"type": "number", "default": "2"},
        "clamp": {"type": "output"},
    },
    outcomes=[
        {"name": "seated", "description": NOTE, "when": "z < 1 mm"},
        {"name": "skipped"},
        {"name": "proud", "when": "z < 2 mm"},
    ],
    actions=[
        {"name": "1st", "joints": {"to": "hole", "speed": "share"}, "blend": "5 mm", "gripper": "close"},
        {
            "name": "ask",
            "description": NOTE,
            "prompt": {"text": NOTE, "choices": ["yes", "no", "true"]},
            "outputs": {"clamp": True},
            "tare": True,
            "next": [{"outcome": "no", "go_to": "skipped"}, {"outcome": "true", "go_to": "failed"}],
        },
        {
            "name": "sök",
            "frame": "hole",
            "tool": "tip",
            "axes": {
                "x": "hold",
                "y": {"move_to": 0, "speed": "20 mm/s", "acceleration": "1 m/s^2"},
                "z": {"force": "touch", "against": "20 N/mm", "dead_band": "0.1 N", "filter": "20 Hz"},
                "rx": {"compliant": True, "damping": "3 N*m*s/rad", "mass": "0.08 kg*m^2/rad"},
                "ry": {"torque": "0 N*m", "stiffness": "1 N*m/rad"},
                "rz": "free",
            },
            "patterns": [
                {"type": "spiral", "amplitude": {"y": "3 mm", "x": "2 mm"}, "pitch": "1 mm", "speed": "5 mm/s"},
                {"type": "wiggle", "amplitude": {"rx": "1 deg"}, "frequency": "2 Hz"},
            ],
            "centre": [0, 0, "5 mm"],
            "redundancy": ["joint_limits", "collisions"],
            "requires": "force < 1 N",
            "interrupt": "fz > 20 N",
            "until": "held(z < -1 mm, 20 ms) or not travel <= 9 mm",
            "remember": {"top": "z", "found": "pose"},
            "within": {"time": "9 s", "travel": "10 mm", "turn": "5 deg", "force": "30 N", "torque": "2 N*m"},
            "next": "press.in",
            "on_failure": {"go_to": "1st", "retries": 2},
        },
        {
            "name": "press.in",
            "frame": "hole",
            "axes": {"z": {"velocity": "-10 mm/s"}},
            "bounds": {
                "fz": {"min": "1 N", "max": "12 N", "stiffness": ["1 N/mm", "20 N/mm"], "noise": "0.2 N"},
                "fx": {"max": "5 N", "surface_error": "0.01 mm", "soft": True},
                "fy": {"min": "-5 N"},
                **{torque: {"max": "1 N*m"} for torque in ("tx", "ty", "tz")},
            },
            "chains": [
                {
                    "frame": "other",
                    "tool": "tip",
                    "axes": {"x": {"move_by": "1 mm"}, "rx": "compliant"},
                    "bounds": {"fx": {"max": "4 N"}},
                    "patterns": [],
                    "centre": [0, 0, 0],
                }
            ],
            "tube": {
                "along": "z",
                "points": [{"z": "0 mm", "fz": "0 N"}, {"z": "-5 mm", "fz": "4 N"}],
                "tolerance": {"fz": "3 N"},
            },
            "until": "fz >= touch",
            "expect": "z < top",
        },
        {
            "name": "state",
            "skill": "turn",
            "with": {"by": "10 deg"},
            "next": [{"outcome": "loose", "when": "attempt < count", "times": 3, "go_to": "state"}, {"go_to": "done"}],
        },
    ],
    afterwards=[
        {"name": "let-go", "gripper": {"width": "20 mm", "payload": "0 kg"}},
        {"name": "home", "joints": {"to": [0, "-90 deg", "90 deg", 0, 0, 0], "via": [[0, "-80 deg", 0, 0, 0, 0]]}},
    ],
    cleanup=[{"name": "unclamp", "outputs": {"clamp": False}}],
)

TASK = snugfit.build_task(
    "both-arms",
    "bench",
    description=NOTE,
    assembly="stack",
    solver="osqp",
    pins={"turn": 12, "everything": 1},
    steps=[
        {"name": "task", "description": NOTE, "arm": "left", "skill": "everything", "with": {"hole": {"parent": "a"}}},
        {
            "name": "together",
            "parallel": {
                "right": [
                    {"name": "take", "acquire": "jig"},
                    {"name": "a--b", "description": NOTE, "skill": "turn", "with": {"by": "5 deg"}, "uses": ["vice"]},
                    {"name": "give", "release": "jig"},
                    {"name": "right.waits", "meet": "end"},
                ],
                "left": [{"name": "left.waits", "meet": "end", "after": ["give"]}],
            },
        },
        {"name": "2", "skill": "turn", "with": {"by": 0}, "uses": []},
    ],
)
SKILLS = [SKILL, TURN]

seeded = settings(derandomize=True, database=None, deadline=None)

_NAMES = st.sampled_from(
    [
        "a",
        "b-1",
        "1",
        "1.5",
        "true",
        "end",
        "note",
        "a--b",
        "a.b",
        "c-",
        "_x0041_",
        "_x",
        "é",
        "螺丝",
        "ª",
        "task",
        "x²",
    ]
)
_NOTES = st.just(NOTE) | st.text(max_size=12) | st.sampled_from(["1", "true", "'", "''", " ", "_x005F_"])
_CONDITIONS = st.sampled_from(["fz >= 3 N", "z<1mm and\n not arrived", "held(fx ≤ -1 N, 8 ms)", "1", 1, 0.5])


def _some(**optional):
    return st.fixed_dictionaries({}, optional=optional)


@st.composite
def skills(draw):
    """Any flow among its states, sensible or not."""
    names = draw(st.lists(_NAMES, min_size=1, max_size=8, unique=True))
    parts = {"actions": names[:1], "outcomes": [], "afterwards": [], "cleanup": []}
    for name in names[1:]:
        parts[draw(st.sampled_from(["actions", *parts]))].append(name)
    target = st.sampled_from([*parts["actions"], *parts["outcomes"], "done", "failed"])
    branch = st.fixed_dictionaries(
        {"go_to": target}, optional={"when": _CONDITIONS, "outcome": _NAMES, "times": st.integers(0, 3)}
    )
    recovery = st.fixed_dictionaries({"go_to": target}, optional={"retries": st.integers(0, 3)})
    plain = {"description": _NOTES, "until": _CONDITIONS, "frame": _NAMES}
    contents = {
        "actions": _some(**plain, next=target | st.lists(branch, max_size=3), on_failure=recovery),
        "outcomes": _some(description=_NOTES, when=_CONDITIONS),
        "afterwards": _some(**plain),
        "cleanup": _some(**plain),
    }
    sections = {key: [{"name": name, **draw(contents[key])} for name in parts[key]] for key in parts}
    return snugfit.build_skill(draw(_NAMES), description=draw(_NOTES), **sections)


@st.composite
def tasks(draw):
    """Their steps run the skill 'turn'."""
    steps = []
    for name in draw(st.lists(_NAMES, min_size=1, max_size=6, unique=True)):
        step = {"name": name, "description": draw(_NOTES)}
        place = draw(st.sampled_from(["alone", "parallel", "lane", "lane"]))
        if place == "lane" and steps and "parallel" in steps[-1]:
            kind = draw(st.sampled_from(["skill", "meet", "acquire", "release"]))
            lane = steps[-1]["parallel"].setdefault(draw(_NAMES), [])
            lane.append(step | {kind: "turn" if kind == "skill" else draw(_NAMES)})
        else:
            steps.append(step | ({"parallel": {draw(_NAMES): []}} if place == "parallel" else {"skill": "turn"}))
    return snugfit.build_task(draw(_NAMES), draw(_NAMES), steps)
