"""Reads a skill from its states. The transitions decide its flow, and one that a skill cannot have is an error."""

import re
from typing import Any, cast

from snugfit.documents.chart import FAIL, NEXT, REJECT, RETRY, START, STOP, chart
from snugfit.documents.fields import FORMAT
from snugfit.documents.problems import FieldPath, Problem
from snugfit.documents.scxml.tree import Arc, Lines, allow, arcs, fields, initial, warning
from snugfit.documents.scxml.vocabulary import BRANCH, PREFIX, WITHIN, read_condition, read_value, unescaped
from snugfit.documents.skill import BUILT_IN_STATES, DONE, FAILED, FINISHED, READY, REJECTED, SECTIONS, Skill
from snugfit.documents.source import Origin, validate
from snugfit.documents.xml import Element

_OF_SKILL = {
    **dict.fromkeys(("format", "kind", "name"), "the enclosing element"),
    **dict.fromkeys((*SECTIONS, "outcomes"), "the states"),
}
_OF_ACTION = {"name": "the state's id", **dict.fromkeys(("until", "next", "on_failure"), "the state's transitions")}
_OF_OUTCOME = {"name": "the state's id", "when": f"the transition from '{DONE}'"}


def read_skill(parent: Element, name: str, warnings: list[Problem], nested: bool = False) -> Skill:
    """From the children of ``<scxml>``; or, if ``nested``, from those of a step, whose ids begin with the step's."""
    return _Reader(parent, nested, warnings).skill(name)


class _Reader:
    def __init__(self, parent: Element, nested: bool, warnings: list[Problem]) -> None:
        self.parent, self.warnings = parent, warnings
        self.lines: Lines = {}
        self.states: dict[str, Element] = {}
        self.names: dict[str, str] = {}
        for element in (child for child in parent.children if child.tag in ("state", "final")):
            identifier = element.attribute("id")
            name = unescaped(identifier.split(WITHIN, 1)[-1] if nested else identifier)
            if name in self.states:
                raise element.error(f"The name '{name}' is used twice. Rename one.")
            if element.tag == "final" and name != FINISHED:
                raise element.error(f"The one final state of a skill is '{FINISHED}'. To end well, go to '{DONE}'.")
            if "initial" in element.attributes:
                raise element.error("An action has no states inside it. Remove 'initial'.")
            own = () if name in BUILT_IN_STATES else (f"{PREFIX}action", f"{PREFIX}outcome")
            allow(element, "transition", *own)
            self.states[name], self.names[identifier] = element, name
        self.arcs = {name: arcs(element, list(self.names)) for name, element in self.states.items()}
        # The transitions that have gone into the skill. Any other must be one that every such skill has.
        self.taken: list[Arc] = []

    def skill(self, name: str) -> Skill:
        data = {"format": FORMAT, "kind": "skill", "name": name}
        data |= fields(self.parent, "skill", (), self.lines, _OF_SKILL)
        outcomes = self.outcomes()
        verdict = next((state for state in (*outcomes, REJECTED, DONE) if self.following(state)), DONE)
        first = self.first()
        afterwards, cleanup = self.sequence(verdict, first), self.sequence(FAILED, first)
        others = {first, *BUILT_IN_STATES, *outcomes, *afterwards, *cleanup}
        work = [first, *(state for state in self.states if state not in others)]
        document: dict[str, Any] = dict(data)
        if outcomes:
            document["outcomes"] = list(outcomes.values())
        for section, names in zip(SECTIONS, (work, afterwards, cleanup), strict=True):
            below = [*names[1:], DONE if section == "actions" else FINISHED]
            if names:
                document[section] = [self.action(state, (section, n), below[n]) for n, state in enumerate(names)]
        skill = cast(Skill, validate(document, Origin(self.parent.file, self.lines)).document)
        self.compare(skill)
        return skill

    def target(self, arc: Arc) -> str:
        if not arc.target:
            raise arc.error("This transition has no target. Give it one.")
        return self.names[arc.target]

    def on(self, state: str, *events: str) -> list[Arc]:
        return [arc for arc in self.arcs.get(state, ()) if arc.event in events]

    def following(self, state: str) -> str | None:
        return next((self.names[arc.target] for arc in self.on(state, NEXT, "") if arc.target), None)

    def first(self) -> str:
        state = self.names[initial(self.parent, list(self.names))]
        where = self.parent
        if state == READY:
            starts = self.on(READY, START, "")
            if len(starts) != 1:
                raise self.states[READY].error(f"'{READY}' needs one transition on '{START}', to the first action.")
            state, where = self.target(starts[0]), starts[0].element
        else:
            self.taken += self.on(READY, START)
        if state in BUILT_IN_STATES:
            raise where.error(f"A skill begins with an action, not with '{state}'.")
        return state

    def sequence(self, start: str, first: str) -> list[str]:
        """The actions on the way from an ending to ``finished``."""
        found: list[str] = []
        last = start
        while (state := self.following(last)) and state not in BUILT_IN_STATES:
            if state in (first, *found):
                message = f"After '{start}' a skill runs straight on to '{FINISHED}'. It cannot go back to '{state}'."
                raise self.on(last, NEXT, "")[0].error(message)
            found.append(last := state)
        return found

    def outcomes(self) -> dict[str, dict[str, Any]]:
        """Those with a criterion come in the order of their transitions, as the first that holds is taken."""
        criteria: dict[str, Arc] = {}
        for arc in self.arcs.get(DONE, ()):
            if arc.cond and (state := self.target(arc)) not in (*BUILT_IN_STATES, *criteria):
                if self.states[state].all(f"{PREFIX}action") or not re.fullmatch(r"(outcome[0-9]*)?", arc.event):
                    raise arc.error(f"A condition leads from '{DONE}' only to an outcome, on the event 'outcome'.")
                criteria[state] = arc
        names = [name for name, state in self.states.items() if name in criteria or state.all(f"{PREFIX}outcome")]
        judged = iter(criteria)
        outcomes = {}
        for index, name in enumerate([next(judged) if name in criteria else name for name in names]):
            allow(self.states[name], "transition", f"{PREFIX}outcome")
            at = ("outcomes", index)
            outcomes[name] = {"name": name, **fields(self.states[name], "outcome", at, self.lines, _OF_OUTCOME)}
            if name in criteria:
                outcomes[name] |= self.condition(criteria[name], at, "when")
        return outcomes

    def condition(self, arc: Arc, at: FieldPath, key: str) -> dict[str, Any]:
        if arc.event != BRANCH:
            _refuse_branch_data(arc)
        self.taken.append(arc)
        self.lines[*at, key] = arc.element.line
        return {key: read_condition(arc.cond)} if arc.cond else {}

    def action(self, name: str, at: FieldPath, below: str) -> dict[str, Any]:
        state = self.states[name]
        allow(state, "transition", f"{PREFIX}action")
        action = {"name": name, **fields(state, "action", at, self.lines, _OF_ACTION)}
        ends = self.on(name, NEXT, "")
        if not ends:
            raise state.error(f'Nothing leads on from \'{name}\'. Add <transition event="{NEXT}" target="..."/>.')
        if len(ends) > 1:
            raise ends[1].error(
                f'An action ends by one transition. For several ways on, let that one <raise event="{BRANCH}"/> '
                f"in place of its target, and give each way the event '{BRANCH}'."
            )
        end = ends[0]
        action |= self.condition(end, at, "until")
        self.lines[*at, "next"] = end.element.line
        if [child.attributes.get("event") for child in end.element.children] == [BRANCH]:
            action["next"] = self.branches(name, (*at, "next"), below)
        elif self.target(end) != below or _is_pinned(end):
            action["next"] = self.target(end)
        for arc in self.on(name, RETRY)[:1]:
            _refuse_branch_data(arc)
            if not (bound := re.fullmatch(r"retries\s*<\s*([0-9]{1,9})", arc.cond)):
                raise arc.error('A recovery must be bounded. Write cond="retries &lt; 2", with your own count.')
            action["on_failure"] = {"go_to": self.target(arc), "retries": int(bound[1])}
            self.lines[*at, "on_failure"] = arc.element.line
            self.taken.append(arc)
        return action

    def branches(self, name: str, at: FieldPath, below: str) -> list[dict[str, Any]]:
        ways = self.on(name, BRANCH)
        found = []
        for index, arc in enumerate(ways):
            self.lines[*at, index] = arc.element.line
            branch = self.condition(arc, (*at, index), "when")
            for key in ("outcome", "times"):
                if PREFIX + key in arc.element.attributes:
                    branch[key] = read_value(arc.element.attributes[PREFIX + key])
            found.append({**branch, "go_to": self.target(arc)})
        if not any(len(branch) == 1 for branch in found):
            message = f"One way on from '{name}' must always be open. Add a last '{BRANCH}' transition with no cond."
            raise self.states[name].error(message)
        return found[:-1] if found[-1] == {"go_to": below} and not _is_pinned(ways[-1]) else found

    def compare(self, skill: Skill) -> None:
        """Refuses each transition that the skill does not have, and warns of each that it has in addition."""
        fixed = {
            (row.source, row.event): row.target
            for row in chart(skill).transitions
            if row.event in (START, FAIL, STOP, REJECT)
            or (row.event == NEXT and row.source in (*BUILT_IN_STATES, *(outcome.name for outcome in skill.outcomes)))
        }
        taken = {id(arc) for arc in self.taken}
        for name, state in self.states.items():
            missing = {event: target for (source, event), target in fixed.items() if source == name}
            for arc in self.arcs[name]:
                event = arc.event or next(iter(missing), NEXT)
                if id(arc) in taken:
                    missing.pop(arc.event, None)
                    continue
                if event not in missing:
                    raise arc.error(
                        f"A skill has no place for this transition from '{name}'. An action has one each on "
                        f"'{NEXT}', '{RETRY}', '{FAIL}' and '{STOP}', and others on '{BRANCH}' if it raises that."
                    )
                _refuse_branch_data(arc)
                if arc.cond or self.target(arc) != missing[event]:
                    cure = f" To recover, add a transition on '{RETRY}' with cond=\"retries &lt; 1\"." * (event == FAIL)
                    raise arc.error(f"In this skill '{event}' always leads from '{name}' to '{missing[event]}'.{cure}")
                del missing[event]
            if missing:
                ways = " and ".join(f"'{event}' to '{target}'" for event, target in missing.items())
                self.warnings.append(warning(state, f"'{name}' has been given {ways}, which it cannot be without."))


def _is_pinned(arc: Arc) -> bool:
    return arc.element.attributes.get(f"{PREFIX}pinned") == "true"


def _refuse_branch_data(arc: Arc) -> None:
    if arc.element.attributes.keys() & {f"{PREFIX}outcome", f"{PREFIX}times"}:
        raise arc.error(f"Only a transition on '{BRANCH}' takes {PREFIX}outcome or {PREFIX}times. Remove it.")
