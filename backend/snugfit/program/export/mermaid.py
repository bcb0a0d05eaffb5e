"""A Mermaid state diagram. States have numbered ids, so that a name is only ever a label."""

import re
from collections.abc import Iterator, Mapping, Sequence
from itertools import count, pairwise

from snugfit.documents.action import Action, Branch
from snugfit.documents.chart import FAIL, NEXT, REJECT, RETRY, STOP, Transition, branches, chart
from snugfit.documents.skill import DONE, FINISHED, READY, Skill
from snugfit.documents.task import LaneStep, Step, Task

# All but what is plain text to Mermaid, Markdown and HTML alike, given what stands beside it.
_MARKUP = re.compile(r"^[\W\d]|(?<![^\W_])_|_(?![^\W_])|<(?![= ])|(?<! )\*|\*(?! )|[^\w .,()/+=<>*-]|(?<=direction) ")


def write_mermaid(document: Skill | Task, skills: Mapping[str, Skill]) -> str:
    ids = (f"s{number}" for number in count(1))
    body = _skill(document, ids) if isinstance(document, Skill) else _sequence(document.steps, skills, ids)
    return "\n".join(["stateDiagram-v2", *_indented(body), ""])


def _label(text: object) -> str:
    return _MARKUP.sub(lambda match: f"#{ord(match[0])};", " ".join(str(text).split()))


def _indented(lines: Sequence[str]) -> list[str]:
    return [f"  {line}" for line in lines]


def _box(name: str, identifier: str, inside: Sequence[str] = ()) -> list[str]:
    start = f'state "{_label(name)}" as {identifier}'
    return [f"{start} {{", *_indented(inside), "}"] if inside else [start]


def _skill(skill: Skill, ids: Iterator[str]) -> list[str]:
    """The actions of a section all fail and stop alike, so those arrows leave one box around them."""
    table = chart(skill)
    state = {name: next(ids) for name in table.states if name not in (READY, FINISHED)}
    actions = {action.name: action for _, _, action in skill.all_actions()}
    lines: list[str] = []
    boxes: list[str] = []
    around: dict[str, str] = {}
    for section in ("actions", "afterwards", "cleanup"):
        if names := [action.name for action in getattr(skill, section)]:
            around |= dict.fromkeys(names, box := next(ids))
            boxes += _box(section, box, [line for name in names for line in _box(name, state[name])])
    lines += [line for name in state if name not in actions for line in _box(name, state[name])]
    state |= dict.fromkeys((READY, FINISHED), "[*]")
    for row in table.transitions:
        source = around[row.source] if row.event in (FAIL, STOP) else state[row.source]
        # A target that does not exist is for `check` to report. Here it is drawn as a state of its own.
        if row.target not in state:
            lines += _box(row.target, state.setdefault(row.target, next(ids)))
        label = _label(_caption(skill, actions.get(row.source), row))
        if (line := f"{source} --> {state[row.target]}" + (f" : {label}" if label else "")) not in lines:
            lines.append(line)
    # Mermaid puts a state in the box that mentions it last.
    return lines + boxes


def _caption(skill: Skill, action: Action | None, row: Transition) -> str:
    if row.event in (FAIL, STOP):
        return row.event
    if action is None:
        criteria = {outcome.name: outcome.when for outcome in skill.outcomes if row.source == DONE}
        return "otherwise" if row.event == REJECT else str(criteria.get(row.target) or "")
    if row.event == RETRY and action.on_failure:
        return f"on failure, {_times(action.on_failure.retries)}"
    ways = dict(branches(skill, action))
    end = f"after {action.skill}" if action.skill else "" if action.until is None else str(action.until)
    choice = "otherwise" if row.event == NEXT and len(ways) > 1 else _choice(ways[row.event])
    return ", ".join(filter(None, (end, choice)))


def _choice(way: Branch) -> str:
    parts = (way.outcome, way.when is not None and f"if {way.when}", way.times is not None and _times(way.times))
    return ", ".join(part for part in parts if part)


def _times(number: int) -> str:
    return "once" if number == 1 else f"up to {number} times"


def _sequence(steps: Sequence[LaneStep], skills: Mapping[str, Skill], ids: Iterator[str]) -> list[str]:
    own = [next(ids) for _ in steps]
    lines = []
    for step, identifier in zip(steps, own, strict=True):
        if isinstance(step, Step) and step.parallel:
            lines += _box(step.name, identifier, _lanes(step.parallel, skills, ids))
        elif step.skill:
            lines += _box(f"{step.name} ({step.skill})", identifier, _skill(skills[step.skill], ids))
        else:
            wait = next(f"{key} {name}" for key in ("meet", "acquire", "release") if (name := getattr(step, key)))
            lines += _box(f"{step.name} ({wait})", identifier)
    return lines + [f"{source} --> {target}" for source, target in pairwise(["[*]", *own, "[*]"])]


def _lanes(lanes: Mapping[str, Sequence[LaneStep]], skills: Mapping[str, Skill], ids: Iterator[str]) -> list[str]:
    """Between a fork and a join. Mermaid's layout fails on some nested states in regions that ``--`` divides."""
    fork, join = next(ids), next(ids)
    lines = [f"state {fork} <<fork>>", f"state {join} <<join>>", f"[*] --> {fork}"]
    for arm, steps in lanes.items():
        lane = next(ids)
        lines += [*_box(arm, lane, _sequence(steps, skills, ids)), f"{fork} --> {lane}", f"{lane} --> {join}"]
    return [*lines, f"{join} --> [*]"]
