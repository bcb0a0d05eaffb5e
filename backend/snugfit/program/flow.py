"""Checks the paths through a skill: each state is reached, each loop is bounded, each variable is set before use."""

from collections.abc import Iterator

import networkx as nx

from snugfit.documents.action import Action, Branch
from snugfit.documents.chart import FAIL, RETRY, STOP, branches, chart
from snugfit.documents.problems import FieldPath, suggest
from snugfit.documents.skill import DONE, FAILED, READY, Skill
from snugfit.program.scope import Scope


def check_flow(skill: Skill, scope: Scope) -> None:
    states = [*(action.name for action in skill.actions), *(outcome.name for outcome in skill.outcomes), DONE, FAILED]
    wrong = [(at, target) for at, target in _targets(skill) if target not in states]
    for at, target in wrong:
        scope.note(at, f"No action or outcome is called '{target}'. {suggest(target, states)}")
    if wrong:
        return
    known = _known_on_entry(skill, scope)
    _check_reached(skill, scope, known)
    _check_variables(skill, scope, known)
    _check_loops(skill, scope)


def restarted_by(skill: Skill, action: Action, branch: Branch) -> tuple[tuple[str, str], ...]:
    """The counted branches that lie wholly inside the loop which this counted one closes.

    Each leaves from an earlier action than the one that restarts it, so no two can keep each other going.
    """
    names = [other.name for other in skill.actions]
    if branch.times is None or branch.go_to not in names:
        return ()
    first, last = names.index(branch.go_to), names.index(action.name)
    return tuple(
        (inner.name, event)
        for inner in skill.actions[first:last]
        for event, way in branches(skill, inner)
        if way.times is not None and way.go_to in names[first : last + 1]
    )


def _way(index: int, action: Action, number: int) -> FieldPath:
    return ("actions", index, "next", *((number, "go_to") if isinstance(action.next, list) else ()))


def _targets(skill: Skill) -> Iterator[tuple[FieldPath, str]]:
    for index, action in enumerate(skill.actions):
        for number, branch in enumerate(
            [Branch(go_to=action.next)] if isinstance(action.next, str) else action.next or ()
        ):
            yield _way(index, action, number), branch.go_to
        if action.on_failure:
            yield ("actions", index, "on_failure", "go_to"), action.on_failure.go_to


def _known_on_entry(skill: Skill, scope: Scope) -> dict[str, set[str]]:
    """For each state that can be reached, the variables that every path to it has set."""
    sets = {action.name: set(map(scope.variable, action.remember)) for _, _, action in skill.all_actions()}
    exits: dict[str, list[tuple[str, str]]] = {}
    for transition in chart(skill).transitions:
        exits.setdefault(transition.source, []).append((transition.event, transition.target))
    known: dict[str, set[str]] = {READY: set()}
    waiting = [READY]
    while waiting:
        state = waiting.pop()
        for event, target in exits.get(state, ()):
            names = known[state] | (set() if event in (RETRY, FAIL, STOP) else sets.get(state, set()))
            if target not in known or not known[target] <= names:
                known[target] = known.get(target, names) & names
                waiting.append(target)
    return known


def _check_reached(skill: Skill, scope: Scope, known: dict[str, set[str]]) -> None:
    for key in ("actions", "outcomes"):
        for index, state in enumerate(getattr(skill, key)):
            if state.name not in known:
                cure = "Name it in a 'next' or a 'go_to', or remove it."
                message = f"'{state.name}' is unreachable: no path leads to it. {cure}"
                scope.note((key, index), message, "warning")
    for index, action in enumerate(skill.actions):
        taken = len(branches(skill, action))
        if isinstance(action.next, list) and len(action.next) > taken:
            message = "The branch above is always taken, so this one never is. Move it up, or remove it."
            scope.note(("actions", index, "next", taken), message, "warning")
    if not {DONE, *(outcome.name for outcome in skill.outcomes)} & set(known):
        scope.note(
            ("actions",), f"No path leads to '{DONE}', so the skill can only fail. Add 'next: {DONE}'.", "warning"
        )


def _check_variables(skill: Skill, scope: Scope, known: dict[str, set[str]]) -> None:
    names = {scope.variable(name): name for _, _, action in skill.all_actions() for name in action.remember}
    for at, variable in scope.reads:
        if variable not in names or at[0] == "parameters":
            continue
        state = DONE if at[0] == "outcomes" else getattr(skill, str(at[0]))[at[1]].name
        own = at[2] == "next" and names[variable] in skill.actions[int(at[1])].remember
        if state in known and variable not in known[state] and not own:
            cure = "Remember it in an action that always comes earlier."
            if at[0] == "cleanup":
                cure = "A stop can come at any time, so a clean-up can use only what it has remembered itself."
            scope.note(at, f"'{names[variable]}' may not have been remembered yet. {cure}")


def _check_loops(skill: Skill, scope: Scope) -> None:
    """A loop is bounded if it passes a retry or a branch with 'times'. Without those, no circle may be left."""
    order = {action.name: index for index, action in enumerate(skill.actions)}
    ways = [
        (action.name, branch.go_to, _way(index, action, number))
        for index, action in enumerate(skill.actions)
        for number, (_, branch) in enumerate(branches(skill, action))
        if branch.times is None and branch.go_to in order
    ]
    graph = nx.DiGraph([(source, target) for source, target, _ in ways])
    for source, target, at in ways:
        if order[target] <= order[source] and nx.has_path(graph, target, source):
            scope.note(at, f"This loop has no bound. Write it as 'next: [{{go_to: {target}, times: 3}}]'.")
