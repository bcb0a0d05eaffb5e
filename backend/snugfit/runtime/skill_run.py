"""One run of a skill: it carries out the active action, and raises the events of the skill's machine."""

from collections import Counter

from transitions import MachineError

from snugfit.documents.chart import FAIL, NEXT, REJECT, RETRY, START, STOP, outcome_event
from snugfit.documents.skill import DONE, FAILED, FINISHED, REJECTED, STOPPED
from snugfit.errors import RobotFault
from snugfit.program.model import Action, Call, Skill, Work
from snugfit.runtime.arm import Arm
from snugfit.runtime.conditions import describe, value_of
from snugfit.runtime.execution import Execution, Refusal
from snugfit.runtime.guards import Failure
from snugfit.runtime.levels import levels
from snugfit.runtime.station import Station
from snugfit.runtime.steering import chain_frames
from snugfit.runtime.telemetry import ActionFailed, Breakpoint, NearMiss, StateEntered


class SkillRun:
    """Its counts and its sub-skills' are its own, so a skill that is used again begins afresh."""

    def __init__(self, skill: Skill, arm: Arm, station: Station, step: str, calls: tuple[str, ...] = ()) -> None:
        self._skill, self._arm, self._station, self._step, self._calls = skill, arm, station, step, calls
        self._machine = station.machines.ready(skill)
        self._entries: Counter[str] = Counter()
        self._failures: Counter[str] = Counter()
        self._taken: Counter[tuple[str, str]] = Counter()
        self._action: Action | None = None
        self._doing: Execution | SkillRun | Failure | None = None
        """The active action's work, its sub-skill, or why it could not begin. None while it waits at a pause."""
        self._began = 0.0
        self._stopping = False
        self.finished = False
        self.outcome: str | None = None
        """How it ended well, if it has."""
        self.failure: str | None = None
        """Why it failed. It is known as soon as the skill gives up, before its clean-up."""
        self.cleanup_failures: list[str] = []

    @property
    def place(self) -> str:
        """The active action, after the calls that lead to it from here."""
        inner = f" > {self._doing.place}" if isinstance(self._doing, SkillRun) else ""
        return f"'{self._action.name}'{inner}" if self._action else f"'{self._skill.name}'"

    def start(self) -> None:
        self._raise(START)

    def stop(self) -> None:
        """Goes to the clean-up, that of the innermost sub-skill first. A clean-up under way is left to finish."""
        self._stopping = True
        if self._action is None or self._action.cleans_up or self.finished:
            return
        if isinstance(self._doing, SkillRun):
            self._doing.stop()
            if not self._doing.finished:
                return
        self._leave()
        self._arm.blending = False
        self._raise(STOP)

    def tick(self) -> None:
        """An action that is entered lasts at least a tick."""
        action, doing = self._action, self._doing
        if action is None or self.finished:
            return
        if doing is None:
            if not self._station.debugger.paused:
                self._resume(action)
            return
        verdict: bool | Failure
        outcome = None
        if isinstance(doing, Execution):
            self._arm.signals["time"] = self._station.clock - self._began
            verdict, outcome = doing.decide(), doing.answer
        elif isinstance(doing, SkillRun):
            doing.tick()
            verdict, outcome = (
                doing.finished and (Failure(doing.failure, ("skill",)) if doing.failure else True),
                doing.outcome,
            )
        else:
            verdict = doing
        if verdict is False:
            return
        self._leave()
        if self._stopping and not action.cleans_up:
            self._raise(STOP)
            return
        if isinstance(doing, SkillRun):
            self._look(action)
        values = self._arm.signals
        misses = doing.approach.misses() if verdict is not True and isinstance(doing, Execution) else []
        if verdict is True and action.expect and not value_of(action.expect.term, values):
            verdict = Failure(f"It ended without {describe(action.expect, values)}.", ("expect",))
        self._raise(self._ended(action, outcome) if verdict is True else self._failed(action, verdict, misses))

    def _leave(self) -> None:
        if isinstance(self._doing, Execution):
            self._doing.leave()
        elif isinstance(self._doing, SkillRun):
            self.cleanup_failures += self._doing.cleanup_failures
        self._doing = None

    def _ended(self, action: Action, outcome: str | None) -> str:
        """Remembers, and gives the event of the first branch that is open."""
        values = self._arm.signals
        values |= {name: value_of(term, values) for name, term in action.remember.items() if term is not None}
        for name in (name for name, term in action.remember.items() if term is None):
            self._arm.remember_pose(name)
        for branch in action.branches:
            spent = branch.times is not None and self._taken[action.name, branch.event] >= branch.times
            if (
                not spent
                and branch.outcome in (None, outcome)
                and (branch.when is None or value_of(branch.when, values))
            ):
                self._taken[action.name, branch.event] += 1
                for inner in branch.restarts:
                    del self._taken[inner]
                return branch.event
        return NEXT

    def _failed(self, action: Action, failure: Failure, misses: list[NearMiss]) -> str:
        self._arm.blending = False
        self._station.sink(ActionFailed.model_validate(self._where(action) | failure._asdict() | {"misses": misses}))
        self._failures[action.name] += 1
        failures = self._failures[action.name]
        if failures <= action.retries:
            return RETRY
        report = f"'{action.name}' failed{f' {failures} times' if failures > 1 else ''}: {failure.reason}"
        if action.cleans_up:
            self.cleanup_failures.append(report)
        else:
            self.failure = self.failure or report
        return FAIL

    def _where(self, action: Action) -> dict[str, object]:
        place = {"arm": self._arm.name, "step": self._step, "calls": self._calls, "skill": self._skill.name}
        return {"t": self._station.now, "action": action.name, **place}

    def _raise(self, event: str | None) -> None:
        """Passes through the states that take no time, up to the next action or the end."""
        for _ in self._skill.chart.states:
            try:
                self._machine.trigger(event)
            except (MachineError, AttributeError):
                message = (
                    f"The machine of '{self._skill.name}' has no transition '{event}' from '{self._machine.state}'."
                )
                raise RobotFault(message) from None
            state = self._machine.state
            if state in self._skill.actions:
                self._enter(self._skill.actions[state])
                return
            if state == FINISHED:
                self.finished = True
                return
            event = self._pass(state)
        raise RobotFault(f"The machine of '{self._skill.name}' goes round without coming to an action.")

    def _pass(self, state: str) -> str:
        """Notes what a state that is no action means, and gives the event that leaves it."""
        values, last = self._arm.signals, self._action.name if self._action else self._skill.name
        criteria = {outcome_event(i): when for i, (_, when) in enumerate(self._skill.outcomes) if when is not None}
        if state == DONE and criteria:
            return next((event for event, when in criteria.items() if value_of(when.term, values)), REJECT)
        if state == REJECTED:
            unmet = " or ".join(describe(when, values) for when in criteria.values())
            self.failure = f"'{self._skill.name}' failed its quality check: It ended without {unmet}."
        elif state == FAILED:
            verdict = (self._action and self._action.verdict) or f"Its branch leads to '{FAILED}'."
            self.failure = self.failure or f"'{last}' failed: {verdict}"
        self.outcome = None if state in (REJECTED, FAILED, STOPPED) else state
        return NEXT

    def _look(self, action: Action) -> None:
        """Sets the signals as this action reads them. One that runs a skill reads the tool in the world."""
        arm, does = self._arm, action.does
        arm.look(*(chain_frames(does.chains[0], arm) if isinstance(does, Work) else (arm.world, arm.tool)))
        arm.signals["time"], arm.signals["attempt"] = self._station.clock - self._began, self._entries[action.name] - 1

    def _enter(self, action: Action) -> None:
        arm, station, values = self._arm, self._station, self._arm.signals
        self._action, self._began = action, station.clock
        self._entries[action.name] += 1
        station.entered.append(action.name)
        self._look(action)
        values["travel"] = values["turn"] = 0.0
        lines = levels(action.does, values) if isinstance(action.does, Work) else []
        station.sink(StateEntered.model_validate(self._where(action) | {"levels": lines}))
        if station.debugger.holds_up(Breakpoint(skill=self._skill.name, action=action.name), station.now):
            arm.rest()
        else:
            self._start(action)

    def _resume(self, action: Action) -> None:
        """After a pause, it begins from where the arm has come to rest."""
        self._began = self._station.clock
        self._look(action)
        self._arm.signals["travel"] = self._arm.signals["turn"] = 0.0
        self._start(action)

    def _start(self, action: Action) -> None:
        arm, station, values = self._arm, self._station, self._arm.signals
        try:
            if action.requires and not value_of(action.requires.term, values):
                raise Refusal(f"It cannot begin without {describe(action.requires, values)}.", "requires")
            if isinstance(action.does, Call):
                self._call(action.name, action.does)
            else:
                self._doing = Execution(action.does, arm, station)
        except Refusal as refusal:
            arm.brake()
            self._doing = refusal.failure

    def _call(self, name: str, call: Call) -> None:
        values = self._arm.signals
        for variable, term in call.arguments.items():
            values[variable] = value_of(term, values)
        for limit in call.ranges:
            if not value_of(limit.term, values):
                raise Refusal(f"The skill '{call.skill.name}' needs '{limit.text}'.", "with")
        self._doing = SkillRun(call.skill, self._arm, self._station, self._step, (*self._calls, name))
        self._doing.start()
