"""Turns a chosen skill into moves: the transfer to its start, and its own."""

from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from typing import Any

import numpy as np

from snugfit.documents.assembly import CHANGE_TOOL, HANDLING, PICK, TRANSFER, Assembly
from snugfit.documents.skill import Skill
from snugfit.documents.source import Source
from snugfit.documents.syntax import ExpressionError
from snugfit.documents.units import FORCE, LENGTH
from snugfit.geometry.poses import Array, invert
from snugfit.planning.facts.model import Facts, Spot, quantity
from snugfit.planning.motion import Motion, NoWay, Workspace, conflict, follow, plan_home, plan_transfer
from snugfit.planning.planner.jobs import Job, Want
from snugfit.planning.planner.legs import Leg, apart, arc, find_legs, onward
from snugfit.planning.planner.progress import Grip, Move, Progress
from snugfit.planning.planner.selection import Choice, NoSkill, Request, Selector
from snugfit.planning.planner.spots import Spots

# An arm this near a skill's start needs no transfer. Further off, it needs none if the cell starts it there.
_THERE, _STARTS_NEAR = (5e-4, 0.01), (0.05, np.radians(20))


@dataclass
class Stepper:
    """Adds the moves of one arm in one job to ``progress``."""

    source: Source[Assembly]
    space: Workspace
    selector: Selector
    job: Job
    arm: int
    progress: Progress
    _motions: dict[int, list[Motion]] = field(default_factory=dict)

    @property
    def spots(self) -> Spots:
        return Spots(self.space, self.progress, self.arm)

    @property
    def partners(self) -> list[int]:
        """The other arms that hold the work."""
        parts = (self.job.part, self.job.mate.fixed) if self.job.mate else (self.job.part,)
        return sorted({arm for part in parts for arm in self.progress.holders(part)} - {self.arm})

    @property
    def has_part(self) -> bool:
        return self.arm in self.progress.gripping_arms(self.job.part)

    def lacks_part(self) -> str | None:
        """Why the arm cannot have the job's part."""
        part = self.space.layout.parts[self.job.part].name
        if not self.progress.structure.is_movable(self.job.part):
            return f"needs '{part}' in hand, and that is fixed."
        if others := [arm for arm in self.progress.gripping_arms(self.job.part) if arm != self.arm]:
            return f"needs '{part}' in hand, and the arm '{self.name(others[0])}' has it."
        return None

    def name(self, arm: int) -> str:
        return self.space.layout.arms[arm].name

    def lacks_equipment(self, skill: Skill, senses: bool = True) -> str | None:
        needs, layout, tool = skill.needs, self.space.layout, self.progress.tools[self.arm]
        if needs.tool and (tool is None or tool.type != needs.tool):
            return f"needs a {needs.tool} tool, and the arm has {f'a {tool.type} one' if tool else 'none'}."
        if needs.arms > len(layout.arms):
            return f"needs two arms, and {layout.robot} has one."
        if absent := [sensor for sensor in needs.sensors if sensor not in ("force", layout.sensor.type)]:
            return f"needs a {absent[0]} sensor, and the cell's force source is '{layout.sensor.type}'."
        if needs.sensors and not senses:
            return "needs to feel force, and the work is not on the fixture that has the sensor."
        return None

    def handling(self, activity: str, facts: Facts, planned: Mapping[str, Any] | None = None) -> Choice:
        return self._choose(self.job.handling(activity), facts, planned or {})

    def _choose(self, want: Want, facts: Facts, planned: Mapping[str, Any]) -> Choice:
        known = facts | {"arm_stiffness": quantity(self.space.layout.stiffness, FORCE / LENGTH)}
        request = Request([want], lambda *_: known, self.spots.named, lambda it, _: self.lacks_equipment(it), planned)
        try:
            return self.selector.choose(request)
        except NoSkill as none:
            reasons = "".join(f" '{each.skill}': {each.reason}" for each in none.others)
            raise NoWay(f"No skill can '{want.activity}' here.{reasons}") from None

    def run(self, want: Want, choice: Choice, taking: Grip | None = None) -> None:
        """``taking`` is what a skill that picks will hold."""
        cover, held = choice.cover, self.progress.grips[self.arm]
        spots = replace(self.spots, taking=taking)
        mate = self.job.mate if want.activity not in HANDLING else None
        try:
            starts, path = find_legs(spots, choice, mate, bool(held or taking) and want.activity != PICK)
        except ExpressionError as error:
            message = f"'{choice.bound.skill.name}' has a fault in 'starts' or 'path': {error}"
            raise self.source.error(want.at, message) from None
        works = want.activity not in (PICK, CHANGE_TOOL)
        if not held and (gap := self._gap(choice)) is not None:
            self.progress = replace(self.progress, now=self.progress.now.with_width(self.arm, gap))
        self._motions = {}
        for start in starts:
            self._go_to(start, onward(path, start), f"to-{want.activity}", works)
        arguments = self._written(choice, taking)
        parts = self._in_hand() | (set(self.progress.structure.group(self.job.part)) if taking or works else set())
        partners = self.partners if works else []
        if choice.bound.skill.needs.arms > 1:
            partners = [arm for arm in range(len(self.progress.tools)) if arm != self.arm]

        if taking:
            X_WG = self.space.part_pose(self.progress.now, taking.part) @ taking.X_PG
            self._follow(self.arm, [X_WG])
            self._take(taking)
        # A skill that says where it goes lets go before its last leg.
        retreat = path[-1:] if cover.releases and choice.bound.skill.path else []
        for leg in path[: len(path) - len(retreat)]:
            self._along(leg)
        if cover.releases:
            self._let_go(choice)
        for leg in retreat:
            self._along(leg)
        self._keep_clear(partners)
        self._add(want.activity, want, choice, arguments, choice.seconds, partners, parts, works)

    def carry(self, want: Want, tip: Spot, target: Spot) -> None:
        """A transfer that the assembly asks for."""
        arm, X_LT = self.spots.anchored(tip)
        leg = Leg(self.arm if arm is None else arm, X_LT, self.spots.in_world(target), tip, target)
        self._transfer(want, TRANSFER, leg, plan_transfer(self.space, self.progress.now, leg.arm, leg.X_WT, X_LT), True)

    def park(self) -> None:
        """Back to where the arm stood as the run began."""
        motion = plan_home(self.space, self.progress.now, self.arm)
        X_WT, tool = self.space.tool_pose(motion.end, self.arm), self.spots.tool(self.arm)
        leg = Leg(self.arm, tool.X_PF, X_WT, tool, Spot(X_WT))
        self._transfer(self.job.handling(TRANSFER), f"{self.name(self.arm)}-makes-room", leg, motion, False)

    def _gap(self, choice: Choice) -> float | None:
        """What empty fingers go to on the way. Closing them only there could catch what stands beside the spot."""
        tool, skill = self.progress.tools[self.arm], choice.bound.skill
        if tool is None or tool.type != "parallel":
            return None
        if "opening" in skill.parameters:
            return min(choice.bound.number("opening", LENGTH), tool.opening)
        return 0.0 if skill.actions[0].gripper == "close" else None

    def _go_to(self, start: Leg, then: list[Array], label: str, works: bool) -> None:
        distance, angle = apart(self.spots.flange(start.arm) @ start.X_LT, start.X_WT)
        near = _THERE if self.progress.has_moved(start.arm) else _STARTS_NEAR
        if distance <= near[0] and angle <= near[1]:
            self._follow(start.arm, [start.X_WT], start.X_LT)
            return
        motion = plan_transfer(self.space, self.progress.now, start.arm, start.X_WT, start.X_LT, then)
        stepper = replace(self, arm=start.arm)
        reads = works and stepper.spots.anchored(start.target)[0] is not None
        stepper._transfer(self.job.handling(TRANSFER), label, start, motion, reads)
        self.progress = stepper.progress

    def _transfer(self, want: Want, label: str, leg: Leg, motion: Motion, works: bool) -> None:
        choice = self._choose(want, {"target": leg.target, "tip": leg.tip}, motion.arguments)
        arguments = self._written(choice, None)
        self._motions = {self.arm: [motion]}
        self.progress = replace(self.progress, now=motion.end)
        self._add(
            label, want, choice, arguments, motion.seconds, self.partners if works else [], self._in_hand(), works
        )

    def _written(self, choice: Choice, taking: Grip | None) -> dict[str, object]:
        lying, held = self.spots, replace(self.spots, taking=taking)
        return {
            name: (lying if name == "grasp" else held).written(value) if isinstance(value, Spot) else value
            for name, value in choice.bound.arguments.items()
        }

    def _in_hand(self) -> set[int]:
        grip = self.progress.grips[self.arm]
        return set(self.progress.structure.group(grip.part)) if grip else set()

    def _take(self, grip: Grip) -> None:
        structure = self.progress.structure.lifted(grip.part)
        now = self.space.attach(self.progress.now, structure.group(grip.part), self.arm).with_width(
            self.arm, grip.width
        )
        self.progress = replace(self.progress, now=now, structure=structure).gripping(self.arm, grip)

    def _let_go(self, choice: Choice) -> None:
        tool, mate = self.progress.tools[self.arm], self.job.mate
        others = (self.progress.holders(mate.fixed) if mate else []) + self.partners
        carrier = next((arm for arm in others if arm != self.arm), None)
        now = self.space.attach(self.progress.now, sorted(self._in_hand()), carrier)
        if tool and tool.type == "parallel":
            stated = choice.bound.number("opening", LENGTH) if "opening" in choice.bound.skill.parameters else np.inf
            now = now.with_width(self.arm, min(stated, tool.opening))
        self.progress = replace(self.progress, now=now).gripping(self.arm, None)

    def _along(self, leg: Leg) -> None:
        X_WT = self.spots.flange(leg.arm) @ leg.X_LT
        for arm in range(len(self.progress.tools)) if leg.together else ():
            if arm != leg.arm:
                X_T_other = invert(X_WT) @ self.space.tool_pose(self.progress.now, arm)
                self._follow(arm, [X @ X_T_other for X in arc(X_WT, leg.X_WT)])
        self._follow(leg.arm, [leg.X_WT], leg.X_LT)

    def _follow(self, arm: int, poses: list[Array], X_LT: Array | None = None) -> None:
        motion = follow(self.space, self.progress.now, arm, poses, X_LT)
        self._motions.setdefault(arm, []).append(motion)
        self.progress = replace(self.progress, now=motion.end)

    def _keep_clear(self, partners: list[int]) -> None:
        """A skill that stays where it is still takes up room."""
        now = self.progress.now
        standing = {
            arm: [follow(self.space, now, arm, [self.space.tool_pose(now, arm)])]
            for arm in range(len(self.progress.tools))
            if arm not in self._motions
        }
        if self.arm in standing:
            self._motions[self.arm] = standing.pop(self.arm)
        for arm, motions in standing.items():
            if arm not in partners and (touch := conflict(self.space, self._motions[self.arm], motions)):
                raise NoWay(f"The arm '{self.name(arm)}' is in the way: {touch}")

    def _add(
        self,
        label: str,
        want: Want,
        choice: Choice,
        arguments: dict[str, object],
        seconds: float,
        partners: list[int],
        parts: set[int],
        works: bool,
    ) -> None:
        move = Move(
            label=label,
            job=self.job,
            want=want,
            choice=choice,
            arms=(self.arm, *partners),
            arguments=arguments,
            motions={arm: tuple(motions) for arm, motions in self._motions.items()},
            seconds=seconds,
            works=works,
            parts=frozenset(parts | ({self.job.mate.fixed} if works and self.job.mate else set())),
            resources=self._resources() if works else frozenset(),
        )
        self.progress = replace(self.progress, moves=(*self.progress.moves, move))

    def _resources(self) -> frozenset[str]:
        """Two arms that press on one part would feel each other, so the part that takes the work is a resource too."""
        operation, mate = self.job.operation, self.job.mate
        base = self.space.layout.parts[self.progress.structure.base(mate.fixed)].name if mate else None
        return frozenset(filter(None, (*operation.uses, operation.fixture, base)))
