"""Documents that use every construct of the language."""

CELL = {
    "robot": {"model": "yumi"},
    "tools": [{"name": "right-hand", "arm": "right"}, {"name": "left-hand", "arm": "left"}],
}

EVERYTHING = {
    "parameters": {"lamp": {"type": "output"}, "other": {"type": "frame"}, "push": {"type": "force", "default": "2 N"}},
    "outcomes": [{"name": "seated", "description": "All the way in.", "when": "fz > 1 N"}, {"name": "scrapped"}],
    "actions": [
        {"name": "home", "joints": {"to": ["0 deg", "-90 deg", "90 deg"], "speed": 0.2}, "blend": "5 mm"},
        {"name": "take", "gripper": {"width": "8 mm", "payload": "20 g"}, "outputs": {"lamp": True}, "tare": True},
        {
            "name": "feel",
            "requires": "abs(fz) < 1 N",
            "axes": {"z": {"force": "push"}, "rx": "compliant", "rz": "free"},
            "patterns": [
                {"type": "spiral", "amplitude": {"x": "3 mm", "y": "3 mm"}, "pitch": "1 mm", "speed": "5 mm/s"}
            ],
            "centre": [0, 0, "-20 mm"],
            "bounds": {"fz": {"min": "0.2 N", "max": "9 N", "stiffness": ["1 N/mm", "2 N/mm"]}},
            "chains": [{"tool": "other", "axes": {"x": {"move_by": "2 mm"}}}],
            "redundancy": ["joint_limits"],
            "tube": {
                "along": "z",
                "points": [{"z": "0 mm", "fz": "0 N"}, {"z": "-4 mm", "fz": "3 N"}],
                "tolerance": {"fz": "2 N"},
            },
            "interrupt": "fx > 5 N",
            "until": "z < -3 mm",
            "remember": {"found": "pose"},
            "on_failure": {"go_to": "home", "retries": 2},
        },
        {
            "name": "ask",
            "prompt": {"text": "Is the part sound?", "choices": ["yes", "no"]},
            "next": [{"outcome": "no", "go_to": "scrapped"}, {"when": "fz < 1 N", "times": 3, "go_to": "feel"}],
        },
        {"name": "settle", "skill": "rest", "with": {"span": "1 s"}},
    ],
    "afterwards": [{"name": "retreat", "axes": {"z": {"move_by": "20 mm"}}}],
    "cleanup": [{"name": "let-go", "gripper": "open"}],
}

REST = {
    "parameters": {"span": {"type": "time", "default": "800 s"}},
    "actions": [{"name": "stand", "until": "time > span", "within": {"time": "900 s"}}],
}

CHECK = {
    "actions": [
        {"name": "rise", "axes": {"z": {"move_by": "5 mm"}}},
        {"name": "ask", "prompt": {"text": "Is the <b>cap</b> on?", "choices": ["yes", "no"]}},
    ]
}
NEST = {
    "actions": [{"name": "call", "skill": "rest"}],
    "cleanup": [{"name": "tidy", "until": "time > 800 s", "within": {"time": "900 s"}}],
}
LANES = {
    "left": [
        {"name": "inspect", "skill": "check", "uses": ["camera"]},
        {"name": "left-waits", "meet": "handover"},
        {"name": "left-rests", "skill": "rest"},
    ],
    "right": [
        {"name": "reserve", "acquire": "tray"},
        {"name": "right-waits", "meet": "handover"},
        {"name": "free-tray", "release": "tray"},
        {"name": "right-rests", "skill": "nest"},
    ],
}

DOCUMENTS = [
    {"format": 1, "kind": kind, "name": name, **content}
    for kind, name, content in (
        ("cell", "two-arms", CELL),
        ("skill", "rest", REST),
        ("skill", "check", CHECK),
        ("skill", "nest", NEST),
        ("skill", "everything", EVERYTHING),
        ("task", "lanes", {"cell": "two-arms", "steps": [{"name": "together", "parallel": LANES}]}),
        ("task", "everything", {"cell": "two-arms", "steps": [{"name": "all", "skill": "everything"}]}),
    )
]
