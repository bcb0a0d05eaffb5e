"""Checks a machine from an exported Python file, which may have been edited, against the skill that it is to drive."""

import networkx as nx
from transitions import Machine

from snugfit.documents.chart import RETRY, branches, chart
from snugfit.documents.problems import suggest
from snugfit.documents.skill import Skill
from snugfit.errors import SnugfitError


def refuse_unfit_machine(skill: Skill, machine: object) -> None:
    """Its transitions may differ from the skill's, but it must have the same states and come to an end."""
    subject = f"The machine of '{skill.name}'"
    if not isinstance(machine, Machine) or machine not in machine.models:
        raise SnugfitError(f"{subject} must be a transitions.Machine that is its own model. See an exported file.")
    states = chart(skill).states
    ways = [
        (source, event, str(way.dest or source))
        for event, table in machine.events.items()
        for source, found in table.transitions.items()
        for way in found
    ]
    for state in (*machine.states, *(end for source, _, target in ways for end in (source, target))):
        if state not in states:
            raise SnugfitError(f"{subject} names a state '{state}' that the skill lacks. {suggest(state, states)}")
    for state in states:
        if state not in machine.states:
            raise SnugfitError(f"{subject} lacks the state '{state}'. Add it with its transitions, or export again.")
    counted = {
        (action.name, event)
        for action in skill.actions
        for event, way in branches(skill, action)
        if way.times is not None
    }
    free = nx.DiGraph([(at, to) for at, event, to in ways if event != RETRY and (at, event) not in counted])
    for loop in nx.simple_cycles(free):
        raise SnugfitError(
            f"{subject} has a loop with no bound, through {', '.join(sorted(loop))}. "
            "Close it by a retry, or by a branch with 'times'."
        )
