"""W3C SCXML. Names, flow and exit conditions are standard; all else is in Snugfit's namespace. Nothing stands twice."""

from collections.abc import Collection, Iterator, Mapping, Sequence
from dataclasses import dataclass, field
from xml.sax.saxutils import escape

from snugfit.documents.action import Action, Branch
from snugfit.documents.chart import FAIL, NEXT, RETRY, STOP, chart
from snugfit.documents.fields import Model
from snugfit.documents.scxml import vocabulary as words
from snugfit.documents.scxml.tree import PROSE
from snugfit.documents.scxml.vocabulary import BRANCH, PREFIX, WITHIN, spell, spell_condition, spell_text
from snugfit.documents.skill import DONE, FINISHED, READY, SECTIONS, Skill
from snugfit.documents.task import LaneStep, Step, Task

_WIDTH = 120
_ENTITIES = {'"': "&quot;", "\n": "&#10;", "\r": "&#13;", "\t": "&#9;"}


@dataclass
class _Node:
    tag: str
    attributes: dict[str, str] = field(default_factory=dict)
    children: list["_Node"] = field(default_factory=list)

    def lines(self, indent: str = "") -> Iterator[str]:
        # A '>' may stand in an attribute, and a threshold reads better with it.
        pairs = [f'{key}="{escape(text, _ENTITIES).replace("&gt;", ">")}"' for key, text in self.attributes.items()]
        start = " ".join([f"{indent}<{self.tag}", *pairs])
        if len(start) > _WIDTH:
            start = f"\n{indent}    ".join([f"{indent}<{self.tag}", *pairs])
        yield start + (">" if self.children else "/>")
        for child in self.children:
            yield from child.lines(indent + "  ")
        if self.children:
            yield f"{indent}</{self.tag}>"


def write_scxml(document: Skill | Task, skills: Mapping[str, Skill]) -> str:
    if isinstance(document, Skill):
        initial, children = READY, _skill(document, "")
    else:
        initial = words.step_id(document.steps[0].name) if document.steps else words.TASK_SUCCEEDED
        children = [
            _data("task", document, but=("format", "kind", "name", "steps")),
            *_sequence(document.steps, words.TASK_SUCCEEDED, skills),
            *(_Node("final", {"id": end}) for end in (words.TASK_FAILED, words.TASK_STOPPED)),
        ]
    namespaces = {"xmlns": words.SCXML, "xmlns:snug": words.SNUGFIT}
    attributes = {**namespaces, "version": "1.0", "name": words.state_id(document.name), "initial": initial}
    return "\n".join(['<?xml version="1.0" encoding="UTF-8"?>', *_Node("scxml", attributes, children).lines(), ""])


def _data(tag: str, value: object, but: Collection[str] = ()) -> _Node:
    """A model's plain fields are attributes. Lists and mappings are elements, whose order no editor changes."""
    node = _Node(PREFIX + tag)
    if isinstance(value, Model):
        for name, info in type(value).model_fields.items():
            key, inner = info.alias or name, getattr(value, name)
            if key in but or inner is None or (inner == info.default and name not in value.model_fields_set):
                continue
            if isinstance(inner, str | int | float):
                node.attributes[key] = spell_text(str(inner)) if key in PROSE else spell(inner)
            else:
                node.children.append(_data(key, inner))
    elif isinstance(value, dict):
        for key, inner in value.items():
            entry = _data("entry", inner)
            node.children.append(_Node(entry.tag, {"key": spell_text(key), **entry.attributes}, entry.children))
    elif isinstance(value, list | tuple):
        node.children = [_data("item", inner) for inner in value]
        node.attributes = {} if value else {"items": "0"}
    elif isinstance(value, str | int | float):
        node.attributes["value"] = spell(value)
    return node


def _transition(event: str, target: str | None, cond: str | None = None, **own: str | int | None) -> _Node:
    attributes = {"event": event, "cond": cond, "target": target}
    attributes |= {PREFIX + key: spell(value) for key, value in own.items() if value is not None}
    return _Node("transition", {key: text for key, text in attributes.items() if text is not None})


def _holds(expression: str | float | None) -> str | None:
    return None if expression is None else spell_condition(expression)


def _skill(skill: Skill, prefix: str) -> list[_Node]:
    table = chart(skill)
    states = {name: _Node("state", {"id": prefix + words.state_id(name)}) for name in table.states}
    states[FINISHED].tag = "final"
    for section in SECTIONS:
        actions: list[Action] = getattr(skill, section)
        below = [*(action.name for action in actions[1:]), DONE if section == "actions" else FINISHED]
        for action, default in zip(actions, below, strict=False):
            states[action.name].children = _action(action, default, prefix)
    criteria = {outcome.name: outcome.when for outcome in skill.outcomes}
    for outcome in skill.outcomes:
        states[outcome.name].children.append(_data("outcome", outcome, but=("name", "when")))
    written = {action.name for _, _, action in skill.all_actions()}
    for row in table.transitions:
        if row.source not in written or row.event in (FAIL, STOP):
            when = criteria.get(row.target) if row.source == DONE else None
            states[row.source].children.append(
                _transition(row.event, prefix + words.state_id(row.target), _holds(when))
            )
    return [_data("skill", skill, but=("format", "kind", "name", "outcomes", *SECTIONS)), *states.values()]


def _action(action: Action, below: str, prefix: str) -> list[_Node]:
    """A transition is pinned if its author named the target although it is the action below."""

    def to(name: str) -> str:
        return prefix + words.state_id(name)

    nodes = [_data("action", action, but=("name", "until", "next", "on_failure"))]
    if isinstance(action.next, list):
        nodes.append(_transition(NEXT, None, _holds(action.until)))
        nodes[-1].children.append(_Node("raise", {"event": BRANCH}))
        for way in action.next:
            own = {"outcome": way.outcome, "times": way.times, "pinned": way == Branch(go_to=below) or None}
            nodes.append(_transition(BRANCH, to(way.go_to), _holds(way.when), **own))
        if not any(way == Branch(go_to=way.go_to) for way in action.next):
            nodes.append(_transition(BRANCH, to(below)))
    else:
        pinned = action.next == below or None
        nodes.append(_transition(NEXT, to(action.next or below), _holds(action.until), pinned=pinned))
    if recovery := action.on_failure:
        nodes.append(_transition(RETRY, to(recovery.go_to), f"retries < {recovery.retries}"))
    return nodes


def _sequence(steps: Sequence[LaneStep], end: str, skills: Mapping[str, Skill]) -> list[_Node]:
    ids = [*(words.step_id(step.name) for step in steps), end]
    return [*(_step(step, ids[n], ids[n + 1], skills) for n, step in enumerate(steps)), _Node("final", {"id": end})]


def _step(step: LaneStep, own: str, following: str, skills: Mapping[str, Skill]) -> _Node:
    node = _Node("state", {"id": own}, [_data("step", step, but=("name", "parallel"))])
    finishes = f"done.state.{own}"
    if isinstance(step, Step) and step.parallel:
        node.tag = "parallel"
        for arm, steps in step.parallel.items():
            lane = own + WITHIN + words.step_id(arm)
            states = _sequence(steps, f"{lane}{WITHIN}end", skills)
            node.children.append(_Node("state", {"id": lane, "initial": states[0].attributes["id"]}, states))
        node.children.append(_transition(finishes, following))
    elif step.skill:
        node.attributes["initial"] = own + WITHIN + READY
        node.children += _skill(skills[step.skill], own + WITHIN)
        ends = {"succeeded": following, "failed": words.TASK_FAILED, "stopped": words.TASK_STOPPED}
        node.children += [_transition(finishes, target, cond) for cond, target in ends.items()]
    else:
        ends = {NEXT: following, FAIL: words.TASK_FAILED, STOP: words.TASK_STOPPED}
        node.children += [_transition(event, target) for event, target in ends.items()]
    return node
