"""The ``transitions`` machine of each use of a skill. It holds the state; the run time raises its events."""

from collections.abc import Callable, Mapping
from types import SimpleNamespace
from typing import Any

from transitions import Machine

from snugfit.documents.chart import Chart
from snugfit.documents.skill import READY
from snugfit.program.model import Program, Skill

# By the name of a skill: makes a machine to use in place of the one that its chart gives, as an exported file does.
Factories = Mapping[str, Callable[[], Any]]


class Machines:
    """All are built before the first tick."""

    def __init__(self, program: Program, factories: Factories) -> None:
        self._machines = {
            id(skill): factories[skill.name]() if skill.name in factories else _machine(skill.chart)
            for skill in program.skills()
        }

    def ready(self, skill: Skill) -> Any:
        """An object with ``trigger(event)`` and ``state``, in the first state."""
        machine = self._machines[id(skill)]
        machine.state = READY
        return machine


def _machine(chart: Chart) -> Any:
    # A model of its own, so that no state's name can clash with a method of the machine.
    model = SimpleNamespace()
    table: Any = [[each.event, each.source, each.target] for each in chart.transitions]
    Machine(model, states=list(chart.states), transitions=table, initial=READY, auto_transitions=False)
    return model
