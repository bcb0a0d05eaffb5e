"""A Python file on ``transitions``. All that a user wrote stands in string literals, never in a name or a comment."""

from collections.abc import Iterator, Mapping
from typing import Any

from snugfit.documents.chart import chart
from snugfit.documents.skill import Skill
from snugfit.documents.task import Task

_WIDTH = 120
_HEAD = '''"""A Snugfit {kind}. Run this file to simulate it; --help lists the options.

Snugfit watches the conditions of the active action and raises an event: "next" or a "branch" when it ends well,
"retry" or "fail" when it does not. TRANSITIONS alone decides which state the event leads to.
"""

import argparse
import functools
{imports}import sys

import transitions

import snugfit
'''
_TAIL = '''def machine(skill: str) -> transitions.Machine:
    """A fresh machine for one run of a skill."""
    return transitions.Machine(
        states=STATES[skill], transitions=TRANSITIONS[skill], initial="ready", auto_transitions=False
    )


def main() -> int:
    parser = argparse.ArgumentParser(description="{purpose}")
    parser.add_argument({argument})
    parser.add_argument("--seed", type=int, default=0, help="decides the hidden errors and the sensor's noise")
    parser.add_argument("--robot", help="use this robot in place of the cell's")
    parser.add_argument("--force-source", help="use this force source")
    parser.add_argument("--json", action="store_true", help="print JSON, as is always done")
    options = parser.parse_args()
    try:
{prelude}        result = snugfit.run(
            {task},
            seed=options.seed,
            robot=options.robot,
            force_source=options.force_source,
            skills=SKILLS,
{folders}            machines={{name: functools.partial(machine, name) for name in STATES}},
        )
    except snugfit.SnugfitError as error:
        print(error, file=sys.stderr)
        return 2
    print(result.model_dump_json(indent=2))
    return 0 if result.outcome == "succeeded" and not result.false_success else 1


if __name__ == "__main__":
    sys.exit(main())
'''
_FOR_TASK = {
    "kind": "task",
    "imports": "import pathlib\n",
    "purpose": "Simulate the task once.",
    "argument": '"folder", nargs="?", help="where its cell is; by default beside this file, here, or in stock"',
    "prelude": "",
    "task": "TASK",
    "folders": """\
            folders=[options.folder] if options.folder else [pathlib.Path(__file__).parent, pathlib.Path.cwd()],
""",
}
_FOR_SKILL = {
    "kind": "skill",
    "imports": "",
    "purpose": "Simulate a task that uses the skill, or only check the skill.",
    "argument": '"task", nargs="?", help="a task file, or the name of an example"',
    "prelude": """        if options.task is None:
            problems = snugfit.check(SKILLS[0], skills=SKILLS)
            print("\\n".join(map(str, problems)) or "The skill has no problems. Name a task to run it in.")
            return 2 if any(problem.severity == "error" for problem in problems) else 0
""",
    "task": "options.task",
    "folders": "",
}


def write_python(document: Skill | Task, skills: Mapping[str, Skill]) -> str:
    charts = {name: chart(skill) for name, skill in skills.items()}
    tables = {
        name: [{"trigger": row.event, "source": row.source, "dest": row.target} for row in table.transitions]
        for name, table in charts.items()
    }
    blanks, parts = (_FOR_TASK, [_call(document, "TASK = ", "")]) if isinstance(document, Task) else (_FOR_SKILL, [])
    parts += [
        "\n".join(["SKILLS = [", *(_call(skill, "", "    ") + "," for skill in skills.values()), "]"]),
        "\n".join(_lines({name: list(table.states) for name, table in charts.items()}, "STATES = ", "")),
        "\n".join(_lines(tables, "TRANSITIONS = ", "")),
    ]
    return _HEAD.format_map(blanks) + "\n" + "\n\n".join(parts) + "\n\n\n" + _TAIL.format_map(blanks)


def _call(document: Skill | Task, lead: str, indent: str) -> str:
    data = {key: value for key, value in document.as_written().items() if key not in ("format", "kind")}
    lines = [f"{indent}{lead}snugfit.build_{document.kind}("]
    for key, value in data.items():
        lines += _lines(value, f"{key}=", indent + "    ", ",")
    return "\n".join([*lines, f"{indent})"])


def _literal(value: Any) -> str:
    if isinstance(value, dict):
        return "{" + ", ".join(f"{_literal(key)}: {_literal(inner)}" for key, inner in value.items()) + "}"
    if isinstance(value, list):
        return "[" + ", ".join(map(_literal, value)) + "]"
    if isinstance(value, str) and '"' not in value:
        return f'"{repr(value)[1:-1]}"'
    return repr(value)


def _lines(value: Any, lead: str, indent: str, end: str = "") -> Iterator[str]:
    """On one line if it fits, or else with a line for each item."""
    whole, deeper = f"{indent}{lead}{_literal(value)}{end}", indent + "    "
    if len(whole) <= _WIDTH or not isinstance(value, dict | list | str):
        yield whole
    elif isinstance(value, str):
        yield f"{indent}{lead}("
        while value:
            room = _WIDTH - len(deeper) - 2
            cut = len(value) if len(value) <= room else value.rfind(" ", 0, room) + 1 or room
            yield deeper + _literal(value[:cut])
            value = value[cut:]
        yield f"{indent}){end}"
    else:
        opening, closing = "{}" if isinstance(value, dict) else "[]"
        yield f"{indent}{lead}{opening}"
        for key, inner in value.items() if isinstance(value, dict) else ((None, item) for item in value):
            yield from _lines(inner, "" if key is None else f"{_literal(key)}: ", deeper, ",")
        yield f"{indent}{closing}{end}"
