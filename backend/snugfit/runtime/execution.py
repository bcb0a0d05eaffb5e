"""The work of one action, from its entry until it ends or fails."""

from snugfit.control.goals import ChainGoal, Goal
from snugfit.documents.terms import names_in
from snugfit.program.model import Work
from snugfit.runtime import guards
from snugfit.runtime.arm import Arm
from snugfit.runtime.conditions import describe, evaluator, value_of
from snugfit.runtime.devices import start_grip, start_tare
from snugfit.runtime.guards import Failure
from snugfit.runtime.levels import Approach
from snugfit.runtime.station import Station
from snugfit.runtime.steering import chain_goal, joint_goal, off_path

# Seconds that a spiral or a raster waits at its end for what it was searching for.
_LAST_CHANCE = 0.25


class Refusal(Exception):
    """The action cannot begin. It fails without moving."""

    def __init__(self, reason: str, field: str) -> None:
        self.failure = Failure(reason, (field,))


class Execution:
    """Making it evaluates the action's terms, and gives the arms their goals and the devices their orders."""

    def __init__(self, work: Work, arm: Arm, station: Station) -> None:
        self._work, self._station, self._values = work, station, arm.signals
        values = arm.signals
        self._arms = self._steer(arm)
        self._trackers = [tracker for each in self._arms for tracker in each.trackers]
        self._blend = -1.0 if work.blend is None else value_of(work.blend, values)
        self._until = evaluator(work.until.term, values)
        self.approach = Approach(work.until.term, values)
        self._overloads = [guards.overload(work.limits, each, values) for each in self._arms]
        self._guards = self._overloads + [
            guard for each in self._arms for guard in guards.oscillations(each, values, station.layout)
        ]
        if work.interrupt:
            self._guards.append(guards.interruption(work.interrupt, values))
        if work.tube:
            self._guards.append(guards.tube(work.tube, values))
        self._extent = guards.extent(work.limits, self._arms, work.until, values)
        kinds = {pattern.type for chain in work.chains for pattern in chain.patterns}
        self._sweeps = bool(kinds & {"spiral", "raster"}) and not {"covered", "time"} & set(names_in(work.until.term))
        self._uncovered_at = 0.0

        for name, value in work.outputs.items():
            station.robot.set_output(name, value)
        self._waits = [start_grip(work.grip, arm, station)] if work.grip else []
        self._waits += [start_tare(arm, station)] if work.tare else []
        self._question = work.prompt and station.prompts.show(work.prompt, arm.name, station.now)
        self.answer: str | None = None

    def _steer(self, arm: Arm) -> list[Arm]:
        work, station = self._work, self._station
        if work.joints:
            if off := off_path(work.joints, arm, station):
                raise Refusal(off, "joints")
            if (goal := joint_goal(work.joints, work.chains[0], arm, station)) is None:
                reason = "Its target is out of reach from this posture. Move it, or bring the arm near it first."
                raise Refusal(reason, "joints")
            arm.follow(goal)
            return [arm]
        chains: dict[Arm, list[ChainGoal]] = {}
        for chain in work.chains:
            chains.setdefault(station.arms[chain.tool.arm or 0], []).append(chain_goal(chain, arm))
        for each, goals in chains.items():
            each.follow(Goal(tuple(goals), work.objectives, each.unfinished_move()))
        return list(chains)

    def decide(self) -> bool | Failure:
        """False while the action goes on, True once it has ended well, or else why it failed."""
        values, trackers = self._values, self._trackers
        if self._station.controller.override.value == 0:
            return next(filter(None, (guard() for guard in self._overloads)), False)
        self.approach.observe(self._station.now)
        if self._question and self.answer is None:
            self.answer = self._station.prompts.answer(self._question, self._station.now)
        moved = all(tracker.arrived or 0 <= self._blend >= tracker.distance_left for tracker in trackers)
        values["arrived"] = moved and (not self._question or bool(self.answer)) and all(wait() for wait in self._waits)
        values["covered"] = all(tracker.covered for tracker in trackers)
        for guard in self._guards:
            if failure := guard():
                return failure
        if self._until():
            for each in self._arms:
                each.blending = moved and self._blend > 0
            return True
        if not values["covered"]:
            self._uncovered_at = values["time"]
        elif self._sweeps and values["time"] - self._uncovered_at > _LAST_CHANCE:
            reason = f"It covered its whole pattern without {describe(self._work.until, values)}."
            return Failure(reason, ("patterns",))
        return self._extent() or False

    def leave(self) -> None:
        """However it ended: its question is withdrawn, and an arm that it borrowed comes to rest."""
        if self._question:
            self._station.prompts.close(self._question.number, self._station.now)
        for borrowed in self._arms[1:]:
            borrowed.rest()
