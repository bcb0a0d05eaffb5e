"""Reads a task from its states, and the skills that are drawn inside its steps."""

from typing import Any, cast

from snugfit.documents.chart import FAIL, NEXT, STOP
from snugfit.documents.fields import FORMAT
from snugfit.documents.problems import FieldPath, Problem
from snugfit.documents.scxml.skills import read_skill
from snugfit.documents.scxml.tree import Lines, allow, arcs, fields, initial, warning
from snugfit.documents.scxml.vocabulary import PREFIX, TASK_FAILED, TASK_STOPPED, TASK_SUCCEEDED, WITHIN, unescaped
from snugfit.documents.skill import Skill
from snugfit.documents.source import Origin, validate
from snugfit.documents.task import Task
from snugfit.documents.xml import Element

_OF_TASK = {**dict.fromkeys(("format", "kind", "name"), "the enclosing element"), "steps": "the states"}
_OF_STEP = {"name": "the state's id", "parallel": "a <parallel> element"}
_ABORTS = {FAIL: TASK_FAILED, STOP: TASK_STOPPED}


def read_task(root: Element, name: str, warnings: list[Problem]) -> tuple[Task, list[Skill]]:
    allow(root, "state", "parallel", "final", f"{PREFIX}task")
    reader = _Reader(warnings)
    data = {"format": FORMAT, "kind": "task", "name": name, **fields(root, "task", (), reader.lines, _OF_TASK)}
    data["steps"] = reader.sequence(root, ("steps",))
    return cast(Task, validate(data, Origin(root.file, reader.lines)).document), list(reader.skills.values())


class _Reader:
    def __init__(self, warnings: list[Problem]) -> None:
        self.warnings = warnings
        self.lines: Lines = {}
        self.skills: dict[str, Skill] = {}

    def sequence(self, parent: Element, at: FieldPath) -> list[dict[str, Any]]:
        """The steps of the task or of a lane, in the order of their transitions."""
        states: dict[str, Element] = {}
        for child in (child for child in parent.children if child.tag in ("state", "parallel", "final")):
            if states.setdefault(child.attribute("id"), child) is not child:
                raise child.error(f"The id '{child.attribute('id')}' is used twice. Rename one.")
        targets = list(dict.fromkeys([*states, *_ABORTS.values()]))
        waiting = {key: state for key, state in states.items() if state.tag != "final"}
        for final in parent.all("final"):
            allow(final)
        steps: list[dict[str, Any]] = []
        current, where = initial(parent, list(states)), parent
        while current in waiting:
            state = waiting.pop(current)
            steps.append(self.step(state, (*at, len(steps))))
            current, where = self.way_on(state, targets)
        if current in _ABORTS.values() or states[current].tag != "final":
            end = TASK_SUCCEEDED if parent.tag == "scxml" else "the lane's final state"
            raise where.error(f"Steps run once each, in a row that leads to {end}. This cannot go to '{current}'.")
        for key, state in waiting.items():
            raise state.error(f"No transition leads to the step '{key}'. Lead one to it, or remove it.")
        return steps

    def way_on(self, state: Element, targets: list[str]) -> tuple[str, Element]:
        onward = []
        missing = dict(_ABORTS)
        for arc in arcs(state, targets):
            if any(key.startswith(PREFIX) for key in arc.element.attributes) or not arc.target:
                raise arc.error("A step's transition has an event, a target and perhaps a cond, and nothing else.")
            finishes = arc.event in (NEXT, "") or arc.event.startswith("done.state.")
            if finishes and arc.cond in ("succeeded", ""):
                onward.append(arc)
                continue
            event = {"failed": FAIL, "stopped": STOP}.get(arc.cond) if finishes else None if arc.cond else arc.event
            if missing.pop(event or "", None) != arc.target:
                raise arc.error(
                    f"A step that has failed goes to '{TASK_FAILED}', and one that is stopped to '{TASK_STOPPED}'. "
                    "Put other conditions and recoveries in its skill."
                )
        if len(onward) != 1:
            raise state.error(f"A step needs one transition to the step after it, and this has {len(onward)}.")
        if missing and state.tag == "state":
            ways = " and ".join(f"'{target}'" for target in missing.values())
            self.warnings.append(warning(state, f"This step has been given the way to {ways}, as every step has."))
        return onward[0].target, onward[0].element

    def step(self, state: Element, at: FieldPath) -> dict[str, Any]:
        step = {"name": unescaped(state.attribute("id")), **fields(state, "step", at, self.lines, _OF_STEP)}
        if state.tag == "parallel":
            allow(state, "transition", "state", f"{PREFIX}step")
            step["parallel"] = {}
            for lane in state.all("state"):
                allow(lane, "state", "final", "initial")
                arm = unescaped(lane.attribute("id").split(WITHIN, 1)[-1])
                if arm in step["parallel"]:
                    raise lane.error(f"The arm '{arm}' has two lanes. Remove one.")
                self.lines[*at, "parallel", arm] = lane.line
                step["parallel"][arm] = self.sequence(lane, (*at, "parallel", arm))
            return step
        allow(state, "transition", "state", "final", "initial", f"{PREFIX}step", f"{PREFIX}skill")
        if any(child.tag not in ("transition", f"{PREFIX}step") for child in state.children):
            if not isinstance(name := step.get("skill"), str):
                raise state.error(f'The states in a step are its skill. Name that in <{PREFIX}step skill="..."/>.')
            skill = read_skill(state, name, self.warnings, nested=True)
            if self.skills.setdefault(name, skill) != skill:
                raise state.error(
                    f"The skill '{name}' is not the same here as in an earlier step. Make the change in both, or give "
                    f'this one a name of its own in <{PREFIX}step skill="..."/>.'
                )
        return step
