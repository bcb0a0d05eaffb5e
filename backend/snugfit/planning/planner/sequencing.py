"""Plans one job on one arm: chooses its skills, and puts tool changes, picks and releases around them."""

from collections.abc import Callable, Iterator, Sequence
from dataclasses import dataclass, field, replace
from functools import partial
from itertools import takewhile

from snugfit.documents.assembly import CHANGE_TOOL, PICK, RELEASE, TRANSFER, Assembly
from snugfit.documents.cell import stand_of
from snugfit.documents.skill import Skill
from snugfit.documents.source import Source
from snugfit.documents.units import LENGTH
from snugfit.geometry.poses import invert, pose
from snugfit.layout.model import Tool
from snugfit.planning.facts.model import Facts, Spot, quantity
from snugfit.planning.motion import NoWay, Workspace, way_out
from snugfit.planning.planner.binding import Unbound, find_spot
from snugfit.planning.planner.drafting import draft_skill
from snugfit.planning.planner.holding import Hold, grip_facts, holds, job_facts
from snugfit.planning.planner.jobs import Job, Want
from snugfit.planning.planner.legs import apart
from snugfit.planning.planner.progress import Progress
from snugfit.planning.planner.selection import Choice, Cover, NoSkill, Request, Selector
from snugfit.planning.planner.stepping import Stepper

# How many grasps and seats are tried before the first failure is reported.
_TRIES = 8
_AT_MATE = 1e-3
PLACE = "place"
# Without a mate, a target has no walls round it.
_IN_THE_OPEN = {name: quantity(length, LENGTH) for name, length in (("depth", 0), ("clearance", 1), ("chamfer", 0))}


@dataclass(frozen=True)
class Sequencer:
    source: Source[Assembly]
    space: Workspace
    selector: Selector
    job: Job
    activity: str | None
    facts: Facts
    """Both are those of the job's mate."""

    def plan(self, progress: Progress, arm: int, tool: Tool) -> Progress:
        """A NoWay says why this arm cannot do the job with this tool."""
        job, before = self.job, progress
        progress = self._making_room(progress, arm, partial(self._change_tool, tool=tool))
        wants = list(job.wants)
        if self.activity and all(want.activity == TRANSFER for want in wants):
            wants.append(Want(self.activity, job.at))
        asked = {want.activity for want in wants}
        while wants:
            own = arm if wants[0].arm is None else wants[0].arm
            run = list(takewhile(lambda want, own=own: (arm if want.arm is None else want.arm) == own, wants))  # type: ignore[misc]
            progress = self._make_way_for(progress, own)
            progress = self._making_room(progress, own, partial(self._perform, wants=run))
            wants = wants[progress.moves[-1].choice.cover.wants :]
            if not wants and self.activity and self.activity not in asked and not self._is_at_mate(progress):
                asked.add(self.activity)
                wants.append(Want(self.activity, job.at))
        for own in {move.arms[0] for move in progress.moves[len(before.moves) :] if move.works}:
            if self._has_part(progress, own) and not self._keeps(progress, before):
                progress = self._making_room(progress, own, self._release)
        return self._seated(progress)

    def _stepper(self, progress: Progress, arm: int) -> Stepper:
        return Stepper(self.source, self.space, self.selector, self.job, arm, progress)

    def _making_room(self, progress: Progress, arm: int, act: Callable[[Stepper], Progress]) -> Progress:
        """If there is no way, the other arms go back to where they started, and it is tried again."""
        try:
            return act(self._stepper(progress, arm))
        except NoWay as error:
            busy = [arm, *self._stepper(progress, arm).partners]
            others = [
                other for other in range(len(progress.tools)) if other not in busy and self._is_out(progress, other)
            ]
            if not others:
                raise
            for other in others:
                try:
                    (stepper := self._stepper(progress, other)).park()
                except NoWay:
                    raise error from None
                progress = stepper.progress
        return act(self._stepper(progress, arm))

    def _is_out(self, progress: Progress, arm: int) -> bool:
        chain = self.space.layout.mechanism.chain(self.space.layout.arms[arm].flange)
        return any(abs(progress.now.q[joint] - self.space.start.q[joint]) > 1e-3 for joint in chain)

    def _make_way_for(self, progress: Progress, arm: int) -> Progress:
        """An arm that has put the part at its mate lets go before another one carries on."""
        for other in range(0 if self.job.operation.keep else len(progress.tools)):
            if other != arm and self._has_part(progress, other) and self._is_at_mate(progress):
                progress = self._making_room(progress, other, self._release)
        return progress

    def _change_tool(self, stepper: Stepper, tool: Tool) -> Progress:
        old, spots = stepper.progress.tools[stepper.arm], stepper.spots
        if old is None or old.name == tool.name:
            return stepper.progress
        self._refuse_full_hand(stepper)
        names = {"old": old.name, "old_stand": stand_of(old.name), "new": tool.name, "new_stand": stand_of(tool.name)}
        facts: Facts = {fact: spot for fact, name in names.items() if (spot := spots.named(name))}
        stepper.run(self.job.handling(CHANGE_TOOL), stepper.handling(CHANGE_TOOL, facts))
        return replace(stepper.progress, now=stepper.progress.now.with_tool(stepper.arm, tool))

    def _perform(self, stepper: Stepper, wants: Sequence[Want]) -> Progress:
        """Does the first of the wants, and as many more as its skill covers, with the first hold that works."""
        ways, failure = _Holds(holds(stepper.spots, self.job)), None
        for _ in range(_TRIES):
            try:
                return self._attempt(replace(stepper), wants, ways)
            except NoWay as error:
                failure = failure or error
            if not ways.advance():
                break
        raise failure or NoWay("There is no way.")

    def _attempt(self, stepper: Stepper, wants: Sequence[Want], ways: "_Holds") -> Progress:
        want = wants[0]
        target = find_spot(want.target, stepper.spots.named) if want.target else None
        if want.activity == TRANSFER and target:
            self._pick(stepper, ways.current())
            tip = job_facts(stepper.spots, self.job, self.facts, None, False)["tip"]
            stepper.carry(want, tip if isinstance(tip, Spot) else target, target)
            return stepper.progress
        choice = self._choose(stepper, wants, target, ways)
        skill, taking, gap = choice.bound.skill, None, None
        if choice.cover.picks or skill.needs.hand == "empty":
            if self._has_part(stepper.progress, stepper.arm):
                self._release(stepper)
            self._refuse_full_hand(stepper)
            taking = ways.current().grip if choice.cover.picks else None
            gap = self._gap(stepper, choice)
        elif skill.needs.hand == "part":
            self._pick(stepper, ways.current())
        stepper.run(want, choice, taking, gap)
        return stepper.progress

    def _choose(self, stepper: Stepper, wants: Sequence[Want], target: Spot | None, ways: "_Holds") -> Choice:
        progress = stepper.progress
        placed = self._is_at_mate(progress)

        def facts(in_hand: bool) -> Facts:
            known = job_facts(stepper.spots, self.job, self.facts, ways.current() if in_hand else None, placed)
            if target and self.job.mate is None:
                known |= {"mouth": target, **_IN_THE_OPEN}
            return known | ({"target": target} if target else {})

        def facts_for(skill: Skill, cover: Cover) -> Facts:
            takes_grasp = cover.picks or (skill.needs.hand != "part" and "grasp" in skill.parameters)
            known = facts(takes_grasp or skill.needs.hand == "part")
            return known | (grip_facts(ways.current().grip, ways.current().grasp) if takes_grasp else {})

        request = Request(wants, facts_for, stepper.spots.named, partial(self._lacks, stepper, wants))
        try:
            return self.selector.choose(request)
        except NoSkill as none:
            in_hand = self._lacks_part(stepper) is None and not (placed and target)
            skill = draft_skill(wants[0].activity, self.job.name, facts(in_hand), in_hand, self.selector.skills)
            drafted = self.selector.rate(skill, replace(request, wants=[replace(wants[0], arguments={})]))
            if isinstance(drafted, Unbound):
                raise NoWay(f"No skill can '{wants[0].activity}' here, and a new one {drafted}") from None
            verdict = "None of the skills for '{}' suits." if none.others else "No skill has the activity '{}'."
            return replace(drafted, chosen_by="draft", reason=verdict.format(wants[0].activity), others=none.others)

    def _lacks(self, stepper: Stepper, wants: Sequence[Want], skill: Skill, cover: Cover) -> str | None:
        job, progress, sensor = self.job, stepper.progress, self.space.layout.sensor
        work = job.mate.fixed if job.mate else job.part
        if lack := stepper.lacks_equipment(skill, sensor.under in (None, *progress.structure.downwards(work))):
            return lack
        uses = {*skill.needs.sensors, *(("force", sensor.type) if skill.needs.sensors else ())}
        if unused := [each for each in job.operation.sensors if each not in uses]:
            return f"does not use the sensor '{unused[0]}', which the operation asks for."
        has_part = self._has_part(progress, stepper.arm)
        if cover.picks and (has_part or PICK in job.overrides):
            return "picks the part itself, and " + (
                "the arm has it already." if has_part else "the pick is overridden."
            )
        if cover.releases and (job.operation.keep or any(want.target is None for want in wants[cover.wants :])):
            return "lets go of the part, which has to stay in hand."
        if cover.releases and RELEASE in job.overrides and wants[0].skill is None:
            return "lets go of the part itself, and the release is overridden."
        if cover.picks or skill.needs.hand == "part":
            return self._lacks_part(stepper)
        if skill.needs.hand == "empty" and has_part and job.operation.keep:
            return "needs an empty hand, and the part has to stay in it."
        if skill.needs.hand == "empty" and wants[0].activity == self.activity and not self._is_at_mate(progress):
            return "works with an empty hand, and no action before it has put the part at its mate."
        return None

    def _lacks_part(self, stepper: Stepper) -> str | None:
        part = self.space.layout.parts[self.job.part].name
        if not stepper.progress.structure.is_movable(self.job.part):
            return f"needs '{part}' in hand, and that is fixed."
        for arm in range(len(stepper.progress.tools)):
            if arm != stepper.arm and self._has_part(stepper.progress, arm):
                return f"needs '{part}' in hand, and the arm '{stepper.name(arm)}' has it."
        return None

    def _pick(self, stepper: Stepper, hold: Hold) -> None:
        """Unless the arm has the part."""
        if lack := self._lacks_part(stepper):
            raise NoWay(f"The arm '{stepper.name(stepper.arm)}' {lack}")
        if self._has_part(stepper.progress, stepper.arm):
            return
        self._refuse_full_hand(stepper)
        facts = job_facts(stepper.spots, replace(self.job, mate=None), {}, hold, False)
        planned = hold.grasp.arguments if hold.grasp else {}
        choice = stepper.handling(PICK, facts | grip_facts(hold.grip, hold.grasp), planned)
        stepper.run(self.job.handling(PICK), choice, hold.grip, self._gap(stepper, choice))

    def _release(self, stepper: Stepper) -> Progress:
        grip, now = stepper.progress.grips[stepper.arm], stepper.progress.now
        if grip:
            retreat = way_out(self.space, now.with_width(stepper.arm, grip.opening), stepper.arm)
            facts = grip_facts(grip) | {"retreat": quantity(retreat, LENGTH)}
            stepper.run(self.job.handling(RELEASE), stepper.handling(RELEASE, facts))
        return stepper.progress

    def _gap(self, stepper: Stepper, choice: Choice) -> float | None:
        tool = stepper.progress.tools[stepper.arm]
        if tool and tool.type == "parallel" and "opening" in choice.bound.skill.parameters:
            return min(choice.bound.number("opening", LENGTH), tool.opening)
        return None

    def _refuse_full_hand(self, stepper: Stepper) -> None:
        if grip := stepper.progress.grips[stepper.arm]:
            raise NoWay(
                f"The arm '{stepper.name(stepper.arm)}' still holds '{self.space.layout.parts[grip.part].name}'. "
                "Put the operation that uses that part first, or remove its 'keep'."
            )

    def _has_part(self, progress: Progress, arm: int) -> bool:
        grip = progress.grips[arm]
        return grip is not None and grip.part in progress.structure.group(self.job.part)

    def _is_at_mate(self, progress: Progress) -> bool:
        """Whether a move of this job has brought the leading end into the mouth."""
        mate, tip, mouth = self.job.mate, self.facts.get("tip"), self.facts.get("mouth")
        if not (mate and isinstance(tip, Spot) and isinstance(mouth, Spot)):
            return False
        spots = self._stepper(progress, 0).spots
        X_WS = spots.in_world(mouth) @ pose((0, 0, -mate.depth))
        begun = any(move.job is self.job and move.works for move in progress.moves)
        return begun and apart(X_WS, spots.in_world(tip))[0] <= mate.depth + _AT_MATE

    def _keeps(self, progress: Progress, before: Progress) -> bool:
        """Without a mate the part is let go only where it was put down, or where it lay."""
        job = self.job
        if job.operation.keep or job.mate or job.wants[-1].activity == PLACE or RELEASE in job.overrides:
            return job.operation.keep
        moved = apart(self.space.part_pose(before.now, job.part), self.space.part_pose(progress.now, job.part))
        return bool(before.holders(job.part)) or moved[0] > _AT_MATE

    def _seated(self, progress: Progress) -> Progress:
        mate, tip, mouth = self.job.mate, self.facts.get("tip"), self.facts.get("mouth")
        if not (mate and isinstance(tip, Spot) and isinstance(mouth, Spot)):
            return progress
        now, keepers = progress.now, [arm for arm in range(len(progress.tools)) if self._has_part(progress, arm)]
        structure = progress.structure.mated(mate, self.job.temporary, bool(keepers))
        if not keepers:
            spots = self._stepper(progress, 0).spots
            X_WM = spots.in_world(mouth)
            X_MT = invert(X_WM) @ spots.in_world(tip)
            X_WT = X_WM @ pose((0, 0, -mate.depth), X_MT[:3, :3] if X_MT[2, 2] > 0.999 else None)
            now = self.space.placed(now, progress.structure.group(mate.moving), X_WT @ invert(tip.X_PF))
        elif structure.is_movable(mate.moving) and not progress.holders(mate.fixed):
            now = self.space.attach(now, structure.group(mate.moving), keepers[0])
        return replace(progress, now=now, structure=structure)


@dataclass
class _Holds:
    """Takes the next hold only when one is asked for, since many skills need none."""

    _left: Iterator[Hold]
    _taken: list[Hold] = field(default_factory=list)

    def current(self) -> Hold:
        if not self._taken:
            self._taken = [next(self._left)]
        return self._taken[0]

    def advance(self) -> bool:
        try:
            self._taken = [next(self._left)] if self._taken else []
        except (StopIteration, NoWay):
            return False
        return bool(self._taken)
