"""A program as a hierarchical ``transitions`` machine: a state for each step, and in it one for each action."""

from collections import Counter
from collections.abc import Sequence
from functools import partial
from typing import Any

from transitions.extensions import HierarchicalMachine

from snugfit.program.model import Program
from snugfit.runtime.arm import Arm
from snugfit.runtime.execution import Execution
from snugfit.runtime.telemetry import ActionFailed, Outcome, Sink, StateEntered


class Machine:
    """``transitions`` handles the events. Conditions are checked here each tick, and raise them."""

    def __init__(self, program: Program, arms: Sequence[Arm], sink: Sink) -> None:
        self._program, self._arms, self._sink = program, arms, sink
        self.outcome: Outcome | None = None
        self.reason = ""
        self.entered: list[str] = []
        self._now = 0.0
        self._step = 0
        self._execution: Execution | None = None
        self._entries: Counter[int] = Counter()
        self._failures: Counter[int] = Counter()
        self._machine: Any = HierarchicalMachine(
            states=self._states(), transitions=self._transitions(), initial="ready", auto_transitions=False
        )

    def _states(self) -> list[Any]:
        steps = [
            {
                "name": f"step{number}",
                "initial": "action0",
                "on_enter": partial(self._enter_step, number),
                "children": [
                    {"name": f"action{index}", "on_enter": partial(self._enter_action, index)}
                    for index in range(len(step.actions))
                ],
            }
            for number, step in enumerate(self._program.steps)
        ]
        endings = [{"name": end, "on_enter": partial(self._end, end)} for end in ("succeeded", "failed", "stopped")]
        return ["ready", *steps, *endings]

    def _transitions(self) -> list[Any]:
        steps = self._program.steps
        table = [("start", "ready", "step0"), ("stop", "ready", "stopped"), ("fail", "ready", "failed")]
        for number, step in enumerate(steps):
            state = f"step{number}"
            after = f"step{number + 1}" if number + 1 < len(steps) else "succeeded"
            table += [("stop", state, "stopped"), ("fail", state, "failed")]
            for index, action in enumerate(step.actions):
                source = f"{state}_action{index}"
                table.append(("done", source, after if action.next is None else f"{state}_action{action.next}"))
                if action.recovery:
                    table.append(("recover", source, f"{state}_action{action.recovery.go_to}"))
        return [list(row) for row in table]

    def tick(self, now: float) -> None:
        """Starts the program, or else checks the active action. An action that is entered lasts at least a tick."""
        self._now = now
        if self._execution is None:
            self._machine.trigger("start")
        elif (verdict := self._execution.decide(now)) is True:
            self._machine.trigger("done")
        elif verdict:
            self._failed(self._execution, verdict)

    def stop(self, reason: str) -> None:
        self.reason = reason
        self._machine.trigger("stop")

    def fault(self, reason: str) -> None:
        """A fault is never recovered from, and turns a success that was still coming to rest into a failure."""
        if self.outcome is None:
            self.reason = f"{self._place()}: {reason}" if self.entered else reason
            self._machine.trigger("fail")
        elif self.outcome == "succeeded":
            self.outcome, self.reason = "failed", reason

    def _place(self) -> str:
        step = self._program.steps[self._step]
        return f"'{self.entered[-1]}'" + (f" of step '{step.name}'" if len(self._program.steps) > 1 else "") + " failed"

    def _failed(self, execution: Execution, reason: str) -> None:
        step, action = self._program.steps[self._step], execution.action
        arm = self._arms[step.arm].name
        self._sink(ActionFailed(t=self._now, arm=arm, step=step.name, action=action.name, reason=reason))
        self._failures[self._action] += 1
        failures = self._failures[self._action]
        if action.recovery and failures <= action.recovery.retries:
            self._machine.trigger("recover")
        else:
            self.reason = f"{self._place()}{f' {failures} times' if failures > 1 else ''}: {reason}"
            self._machine.trigger("fail")

    def _enter_step(self, number: int) -> None:
        previous = self._program.steps[self._step].arm
        if previous != self._program.steps[number].arm:
            self._arms[previous].brake()
        self._step = number
        self._entries.clear()
        self._failures.clear()

    def _enter_action(self, index: int) -> None:
        step = self._program.steps[self._step]
        action, arm = step.actions[index], self._arms[step.arm]
        self._action = index
        self.entered.append(action.name)
        self._sink(StateEntered(t=self._now, arm=arm.name, step=step.name, action=action.name))
        self._execution = Execution(action, arm, self._program.layout.sensor, self._entries[index], self._now)
        self._entries[index] += 1

    def _end(self, outcome: Outcome) -> None:
        self.outcome = outcome
        if outcome == "succeeded":
            self.reason = "Every step finished."
