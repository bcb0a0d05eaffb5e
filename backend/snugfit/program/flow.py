"""Checks the paths through a skill: each action is reached, each loop is bounded, each variable is set before use."""

from collections.abc import Iterator, Sequence

from snugfit.documents.terms import Term, names_in
from snugfit.program.model import Action
from snugfit.program.scope import Scope


def check_flow(actions: Sequence[Action], scope: Scope) -> None:
    known = _known_on_entry(actions)
    variables = {name for action in actions for name in action.remember}
    for index, action in enumerate(actions):
        if index not in known:
            message = f"No path leads to '{action.name}'. Name it in a 'next' or a 'go_to', or remove it."
            scope.note(("actions", index), message, "warning")
            continue
        for name in sorted({name for term in _terms(action) for name in names_in(term)} & variables - known[index]):
            message = f"'{name}' may not have been remembered yet. Remember it in an action that always comes earlier."
            scope.note(("actions", index), message)
        if action.next is not None and action.next <= index and _comes_back(actions, index):
            message = "This loops for ever. Go back with 'on_failure: {go_to: ..., retries: ...}', which is bounded."
            scope.note(("actions", index, "next"), message)


def _known_on_entry(actions: Sequence[Action]) -> dict[int, set[str]]:
    """For each action that can be reached, the variables that every path to it has set."""
    known: dict[int, set[str]] = {0: set()}
    waiting = [0]
    while waiting:
        index = waiting.pop()
        action = actions[index]
        exits = [(action.next, known[index] | set(action.remember))]
        if action.recovery:
            exits.append((action.recovery.go_to, known[index]))
        for target, names in exits:
            if target is not None and (target not in known or not known[target] <= names):
                known[target] = known.get(target, names) & names
                waiting.append(target)
    return known


def _comes_back(actions: Sequence[Action], start: int) -> bool:
    index: int | None = start
    for _ in actions:
        index = None if index is None else actions[index].next
        if index == start:
            return True
    return False


def _terms(action: Action) -> Iterator[Term]:
    for law in action.laws:
        yield from (law.value, law.speed, law.acceleration)
        yield from (term for _, term in law.yielding or ())
    for bound in action.bounds:
        yield from (term for term in (bound.lower, bound.upper, *bound.stiffness) if term is not None)
    yield from (condition.term for condition in (action.until, action.expect) if condition)
    yield from action.remember.values()
    yield from (term for _, term in action.limits if term is not None)
