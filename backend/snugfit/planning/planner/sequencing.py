"""Plans one job with one arm and tool: its actions in turn, with the handling that each needs."""

from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from functools import partial

from snugfit.documents.assembly import RELEASE, TRANSFER, Assembly
from snugfit.documents.source import Source
from snugfit.geometry.poses import Array, invert, pose, pose_from_numbers
from snugfit.layout.model import Mate, Tool
from snugfit.planning.facts.model import Spot
from snugfit.planning.motion import NoWay, Workspace
from snugfit.planning.planner.binding import find_spot
from snugfit.planning.planner.choosing import Situation
from snugfit.planning.planner.handling import change_tool, pick, refuse_full_hand, release
from snugfit.planning.planner.holding import Holds, job_facts
from snugfit.planning.planner.jobs import PLACE, Job, Want
from snugfit.planning.planner.legs import apart
from snugfit.planning.planner.progress import Progress
from snugfit.planning.planner.selection import Selector
from snugfit.planning.planner.stepping import Stepper

# How many grasps and seats are tried before the first failure is reported.
_TRIES = 8
# In metres and radians: nearer than this is the same place.
_NEAR = 1e-3


@dataclass(frozen=True)
class Sequencer:
    source: Source[Assembly]
    space: Workspace
    selector: Selector
    job: Job

    def plan(self, before: Progress, arm: int, tool: Tool) -> Progress:
        """A NoWay says why this arm cannot do the job with this tool."""
        job, arms = self.job, range(len(before.tools))
        progress = self._making_room(before, arm, partial(change_tool, tool=tool))
        wants = [want if want.arm is not None else replace(want, arm=arm) for want in job.wants]
        # The mate's own activity comes last, unless the assembly has it or another action has made the mate.
        implied = job.activity if all(want.activity != job.activity for want in wants) else None
        while wants or (implied and not self._is_at_mate(progress)):
            if not wants:
                wants, implied = [Want(str(implied), job.at, arm=arm)], None
            own = wants[0].arm or 0
            if self._is_at_mate(progress) and not job.operation.keep:
                for other in (other for other in arms if other != own):
                    progress = self._making_room(progress, other, release)
            count = next((index for index, want in enumerate(wants) if want.arm != own), len(wants))
            progress = self._making_room(progress, own, partial(self._perform, wants=wants[:count]))
            wants = wants[progress.moves[-1].choice.cover.wants :]
        if not self._keeps(progress, before):
            for own in sorted({move.arms[0] for move in progress.moves[len(before.moves) :] if move.works}):
                progress = self._making_room(progress, own, release)
        return self._seated(progress, job.mate) if job.mate else progress

    def _stepper(self, progress: Progress, arm: int) -> Stepper:
        return Stepper(self.source, self.space, self.selector, self.job, arm, progress)

    def _making_room(self, progress: Progress, arm: int, act: Callable[[Stepper], None]) -> Progress:
        """If there is no way, the other arms go back to where they started, and it is tried again."""
        try:
            act(stepper := self._stepper(progress, arm))
        except NoWay as error:
            busy = [arm, *self._stepper(progress, arm).partners]
            others = [each for each in range(len(progress.tools)) if each not in busy and self._is_out(progress, each)]
            if not others:
                raise
            for other in others:
                try:
                    (stepper := self._stepper(progress, other)).park()
                except NoWay:
                    raise error from None
                progress = stepper.progress
            act(stepper := self._stepper(progress, arm))
        return stepper.progress

    def _is_out(self, progress: Progress, arm: int) -> bool:
        return any(abs(progress.now.q[joint] - self.space.start.q[joint]) > _NEAR for joint in self.space.joints[arm])

    def _perform(self, stepper: Stepper, wants: Sequence[Want]) -> None:
        """Does the first of the wants, and as many more as its skill covers, with the first hold that works."""
        before, holds, failures = stepper.progress, Holds(stepper.spots, self.job), list[NoWay]()
        while True:
            try:
                return self._attempt(stepper, wants, holds)
            except NoWay as error:
                failures.append(error)
            if len(failures) == _TRIES or not holds.advance():
                raise failures[0]
            stepper.progress = before

    def _attempt(self, stepper: Stepper, wants: Sequence[Want], holds: Holds) -> None:
        want = wants[0]
        target = find_spot(want.target, stepper.spots.named) if want.target else None
        if want.activity == TRANSFER and target:
            pick(stepper, holds.current())
            tip = job_facts(stepper.spots, self.job, None, False)["tip"]
            stepper.carry(want, tip if isinstance(tip, Spot) else target, target)
            return
        choice = Situation(stepper, wants, target, holds, self._is_at_mate(stepper.progress)).choose()
        if choice.cover.picks or choice.bound.skill.needs.hand == "empty":
            release(stepper)
            refuse_full_hand(stepper)
        elif choice.bound.skill.needs.hand == "part":
            pick(stepper, holds.current())
        stepper.run(want, choice, holds.current().grip if choice.cover.picks else None)

    def _is_at_mate(self, progress: Progress) -> bool:
        """Whether a move of this job has brought the leading end into the mouth."""
        mate = self.job.mate
        if mate is None or not any(move.job is self.job and move.works for move in progress.moves):
            return False
        X_WM, X_WT = self._mouth_and_tip(progress, mate)
        return apart(X_WM @ pose((0, 0, -mate.depth)), X_WT)[0] <= mate.depth + _NEAR

    def _mouth_and_tip(self, progress: Progress, mate: Mate) -> tuple[Array, Array]:
        X_WS, X_WP = (self.space.part_pose(progress.now, part) for part in (mate.fixed, mate.moving))
        return X_WS @ pose_from_numbers(mate.X_SM), X_WP @ pose_from_numbers(mate.X_PT)

    def _keeps(self, progress: Progress, before: Progress) -> bool:
        """Without a mate the part is let go only where it was put down, or where it lay."""
        job = self.job
        if job.operation.keep or job.mate or job.wants[-1].activity == PLACE or RELEASE in job.overrides:
            return job.operation.keep
        moved = apart(self.space.part_pose(before.now, job.part), self.space.part_pose(progress.now, job.part))
        return bool(before.holders(job.part)) or moved[0] > _NEAR

    def _seated(self, progress: Progress, mate: Mate) -> Progress:
        """A part that has been let go is in its seat. One that is kept takes along what it is now joined to."""
        now, keepers = progress.now, progress.gripping_arms(self.job.part)
        structure = progress.structure.mated(mate, self.job.temporary, bool(keepers))
        if not keepers:
            X_WM, X_WT = self._mouth_and_tip(progress, mate)
            R_MT = (invert(X_WM) @ X_WT)[:3, :3]
            X_WT = X_WM @ pose((0, 0, -mate.depth), R_MT if R_MT[2, 2] > 1 - _NEAR else None)
            X_WP = X_WT @ invert(pose_from_numbers(mate.X_PT))
            now = self.space.placed(now, progress.structure.group(mate.moving), X_WP)
        elif structure.is_movable(mate.moving) and not progress.holders(mate.fixed):
            now = self.space.attach(now, structure.group(mate.moving), keepers[0])
        return replace(progress, now=now, structure=structure)
