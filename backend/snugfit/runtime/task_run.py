"""One run of a task: its stages in turn, with a lane for each arm that works in one."""

from dataclasses import dataclass, field

from snugfit.program.model import Lane, Program, Step
from snugfit.program.waits import is_behind, parties
from snugfit.runtime.arm import Arm
from snugfit.runtime.skill_run import SkillRun
from snugfit.runtime.station import Station
from snugfit.runtime.telemetry import Outcome, StateEntered


@dataclass
class _LaneRun:
    lane: Lane
    arm: Arm
    index: int = 0
    run: SkillRun | None = None
    waiting: bool = False
    met: bool = False
    held: set[str] = field(default_factory=set)

    @property
    def step(self) -> Step | None:
        return self.lane.steps[self.index] if self.index < len(self.lane.steps) else None


class TaskRun:
    """When one lane fails, or a stop is asked for, every lane stops and cleans up."""

    def __init__(self, program: Program, station: Station) -> None:
        self._station = station
        self._stages = iter(program.stages)
        self._lanes: list[_LaneRun] = []
        self._names_steps = sum(len(lane.steps) for stage in program.stages for lane in stage) > 1
        self._ticking: _LaneRun | None = None
        self.outcome: Outcome | None = None
        """Known once the work is over, which may be before the clean-up is."""
        self.reason = ""
        self.over = False

    def tick(self) -> None:
        for lane in self._lanes:
            if lane.run:
                self._ticking = lane
                lane.run.tick()
                if lane.run.failure and self.outcome is None:
                    self._end("failed", self._located(lane, lane.run.failure))
        self._ticking = None
        self._settle()

    def stop(self, reason: str) -> None:
        """The first request leads to the clean-up. One that comes later, or after a failure, cuts that short."""
        if self.outcome is None:
            self._end("stopped", reason)
            self._settle()
        elif not self.over:
            self.reason += " The clean-up was cut short."
            self._finish()

    def fault(self, reason: str) -> None:
        """A fault allows no recovery and no clean-up, and turns a success that was coming to rest into a failure."""
        active = [lane for lane in self._lanes if lane.run and self._ticking in (None, lane)]
        if self.outcome in (None, "succeeded"):
            places = " and ".join(self._located(lane, lane.run.place) for lane in active if lane.run)
            self.outcome, self.reason = "failed", f"{places} failed: {reason}" if places else reason
        elif not self.over:
            self.reason += f" The clean-up was cut short: {reason}"
        self.over = True
        self._station.prompts.close_all(self._station.now)

    def _located(self, lane: _LaneRun, text: str) -> str:
        return f"In step '{lane.step.name}', {text}" if self._names_steps and lane.step else text

    def _end(self, outcome: Outcome, reason: str) -> None:
        self.outcome, self.reason = outcome, reason
        for lane in self._lanes:
            if lane.run and not lane.run.failure:
                lane.run.stop()

    def _finish(self) -> None:
        self.over = True
        self._station.prompts.close_all(self._station.now)
        for arm in self._station.arms:
            if self.outcome == "succeeded":
                arm.rest()
            else:
                arm.brake()

    def _settle(self) -> None:
        """Takes every lane as far as it can go without time passing."""
        while not self.over:
            if any([self._advance(lane) for lane in self._lanes]):  # noqa: C419 (every lane has its turn)
                continue
            if any(lane.run if self.outcome else lane.step for lane in self._lanes):
                return
            if self.outcome is None and (stage := next(self._stages, None)):
                self._lanes = [_LaneRun(lane, self._station.arms[lane.arm]) for lane in stage]
                continue
            if self.outcome is None:
                self.outcome, self.reason = "succeeded", "Every step finished."
            self._finish()

    def _advance(self, lane: _LaneRun) -> bool:
        """Ends or begins one step, if it can."""
        if (step := lane.step) is None or (lane.run and not lane.run.finished):
            return False
        if lane.run:
            self.reason += "".join(f" In the clean-up, {failure}" for failure in lane.run.cleanup_failures)
            lane.run = None
            lane.arm.rest()
        elif self.outcome is not None or not self._may_begin(lane, step):
            return False
        elif step.skill:
            self._ticking, lane.run = lane, SkillRun(step.skill, lane.arm, self._station, step.name)
            lane.run.start()
            self._ticking = None
            return True
        lane.index, lane.waiting, lane.met = lane.index + 1, False, False
        lane.held = lane.held.difference(step.release) if lane.step else set()
        return True

    def _may_begin(self, lane: _LaneRun, step: Step) -> bool:
        station = self._station
        taken = self._is_behind(step) or any(other.held.intersection(step.acquire) for other in self._lanes)
        if not lane.waiting and (taken or step.skill is None):
            lane.waiting = True
            station.entered.append(step.name)
            station.sink(StateEntered(t=station.now, arm=lane.arm.name, step=step.name, action=step.name))
        if step.meet and not lane.met:
            together = [self._lanes[number] for number in parties([each.lane for each in self._lanes], step.meet)]
            if not all(
                each.waiting
                and not each.met
                and each.step
                and each.step.meet == step.meet
                and not self._is_behind(each.step)
                for each in together
            ):
                return False
            for each in together:
                each.met = True
        if not taken:
            lane.held.update(step.acquire)
        return not taken

    def _is_behind(self, step: Step) -> bool:
        return is_behind([each.lane for each in self._lanes], [each.index for each in self._lanes], step)
