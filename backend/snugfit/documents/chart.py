"""The states and transitions of a skill. The run time executes this table, and the exports write it out.

The work runs from ``ready`` through the actions to ``done``, where the quality criteria choose an outcome or
``rejected``. Each of those leads through ``afterwards`` to ``finished``; ``failed`` and ``stopped`` lead there
through ``cleanup``.
"""

from dataclasses import dataclass

from snugfit.documents.action import Action, Branch
from snugfit.documents.skill import DONE, FAILED, FINISHED, READY, REJECTED, STOPPED, Skill

# Events. `next` follows an action that ended well; its earlier branches are `branch1`, `branch2` and so on.
START, NEXT, RETRY, FAIL, STOP, REJECT = "start", "next", "retry", "fail", "stop", "reject"


@dataclass(frozen=True)
class Transition:
    event: str
    source: str
    target: str


@dataclass(frozen=True)
class Chart:
    states: tuple[str, ...]
    transitions: tuple[Transition, ...]


def branches(skill: Skill, action: Action) -> list[tuple[str, Branch]]:
    """The ways on from an action that ended well, each with its event. The last, ``next``, is always open."""
    default = _below(skill, action.name)
    written = [Branch(go_to=action.next)] if isinstance(action.next, str) else action.next or []
    found: list[tuple[str, Branch]] = []
    for number, branch in enumerate(written, start=1):
        if branch.when is None and branch.outcome is None and branch.times is None:
            return [*found, (NEXT, branch)]
        found.append((f"branch{number}", branch))
    return [*found, (NEXT, Branch(go_to=default))]


def outcome_event(number: int) -> str:
    """The event by which ``done`` goes to the outcome at this index."""
    return f"outcome{number + 1}"


def chart(skill: Skill) -> Chart:
    table = [Transition(START, READY, skill.actions[0].name if skill.actions else DONE)]
    for section, _, action in skill.all_actions():
        table += [Transition(event, action.name, branch.go_to) for event, branch in branches(skill, action)]
        if action.on_failure:
            table.append(Transition(RETRY, action.name, action.on_failure.go_to))
        table.append(Transition(FAIL, action.name, FINISHED if section == "cleanup" else FAILED))
        if section != "cleanup":
            table.append(Transition(STOP, action.name, STOPPED))

    outcomes = [outcome.name for outcome in skill.outcomes]
    judged = [(number, outcome.name) for number, outcome in enumerate(skill.outcomes) if outcome.when is not None]
    table += [Transition(outcome_event(number), DONE, name) for number, name in judged]
    if judged:
        table.append(Transition(REJECT, DONE, REJECTED))
    verdicts = [*outcomes, REJECTED if judged else DONE]
    table += [Transition(NEXT, name, skill.afterwards[0].name if skill.afterwards else FINISHED) for name in verdicts]
    table += [
        Transition(NEXT, name, skill.cleanup[0].name if skill.cleanup else FINISHED) for name in (FAILED, STOPPED)
    ]

    work, afterwards, cleanup = (
        [action.name for action in s] for s in (skill.actions, skill.afterwards, skill.cleanup)
    )
    endings = [DONE, *outcomes, *([REJECTED] if judged else [])]
    return Chart((READY, *work, *endings, *afterwards, FAILED, STOPPED, *cleanup, FINISHED), tuple(table))


def _below(skill: Skill, name: str) -> str:
    section, index = next((section, index) for section, index, action in skill.all_actions() if action.name == name)
    sequence: list[Action] = getattr(skill, section)
    return sequence[index + 1].name if index + 1 < len(sequence) else DONE if section == "actions" else FINISHED
