"""Puts a job's situation to the selector: what is known, what the arm can offer a skill, and a draft if none suits."""

from collections.abc import Sequence
from dataclasses import dataclass, replace

from snugfit.documents.assembly import PICK, RELEASE
from snugfit.documents.skill import Skill
from snugfit.documents.units import LENGTH
from snugfit.planning.facts.model import Facts, Spot, quantity
from snugfit.planning.motion import NoWay
from snugfit.planning.planner.binding import Unbound
from snugfit.planning.planner.drafting import draft_skill
from snugfit.planning.planner.holding import Holds, grip_facts, job_facts
from snugfit.planning.planner.jobs import Want
from snugfit.planning.planner.selection import Choice, Cover, NoSkill, Request
from snugfit.planning.planner.stepping import Stepper

# Without a mate, a target has no walls round it.
_IN_THE_OPEN = {name: quantity(length, LENGTH) for name, length in (("depth", 0), ("clearance", 1), ("chamfer", 0))}


@dataclass(frozen=True)
class Situation:
    stepper: Stepper
    wants: Sequence[Want]
    """The one to choose for, and those that follow it on the same arm."""
    target: Spot | None
    holds: Holds
    placed: bool
    """The part already lies at its mate."""

    def choose(self) -> Choice:
        selector, want = self.stepper.selector, self.wants[0]
        request = Request(self.wants, self._facts_for, self.stepper.spots.named, self._lacks)
        try:
            return selector.choose(request)
        except NoSkill as none:
            if self.holds.failure:
                raise self.holds.failure from None
            in_hand = self.stepper.lacks_part() is None and not (self.placed and self.target)
            skill = draft_skill(want.activity, self.stepper.job.name, self._facts(in_hand), in_hand, selector.skills)
            drafted = selector.rate(skill, replace(request, wants=[replace(want, arguments={})]))
            if isinstance(drafted, Unbound):
                raise NoWay(f"No skill can '{want.activity}' here, and a new one {drafted}") from None
            verdict = "None of the skills for '{}' suits." if none.others else "No skill has the activity '{}'."
            return replace(drafted, chosen_by="draft", reason=verdict.format(want.activity), others=none.others)

    def _facts(self, in_hand: bool) -> Facts:
        job = self.stepper.job
        known = job_facts(self.stepper.spots, job, self.holds.current() if in_hand else None, self.placed)
        if self.target is None:
            return known
        return known | {"target": self.target} | ({} if job.mate else {"mouth": self.target, **_IN_THE_OPEN})

    def _facts_for(self, skill: Skill, cover: Cover) -> Facts:
        takes_part = cover.picks or (skill.needs.hand != "part" and "grasp" in skill.parameters)
        try:
            facts = self._facts(takes_part or skill.needs.hand == "part")
        except NoWay as error:
            if skill.name == self.wants[0].skill:
                raise
            raise Unbound(f"needs a grasp. {error}") from None
        return facts | (grip_facts(self.holds.current().grip, self.holds.current().grasp) if takes_part else {})

    def _lacks(self, skill: Skill, cover: Cover) -> str | None:
        job, sensor = self.stepper.job, self.stepper.space.layout.sensor
        below = self.stepper.progress.structure.downwards(job.mate.fixed if job.mate else job.part)
        if lack := self.stepper.lacks_equipment(skill, sensor.under in (None, *below)):
            return lack
        uses = ("force", sensor.type) if skill.needs.sensors else ()
        if unused := [each for each in job.operation.sensors if each not in uses]:
            return f"does not use the sensor '{unused[0]}', which the operation asks for."
        if self.target and job.mate and "target" not in skill.parameters and skill.name != self.wants[0].skill:
            return "takes no 'target'."
        return self._oversteps(skill, cover) or self._lacks_hand(skill, cover)

    def _oversteps(self, skill: Skill, cover: Cover) -> str | None:
        """Why the skill must not pick or release by itself."""
        job, named = self.stepper.job, skill.name == self.wants[0].skill
        if cover.picks and self.stepper.has_part:
            return "picks the part itself, and the arm has it already."
        if cover.releases and (job.operation.keep or any(want.target is None for want in self.wants[cover.wants :])):
            return "lets go of the part, which has to stay in hand."
        for activity in (PICK, RELEASE):
            if activity in cover.activities and activity in job.overrides and not named:
                return f"does the '{activity}' itself, which the operation overrides."
        return None

    def _lacks_hand(self, skill: Skill, cover: Cover) -> str | None:
        job = self.stepper.job
        if cover.picks or skill.needs.hand == "part":
            return self.stepper.lacks_part()
        if skill.needs.hand == "empty" and self.stepper.has_part and job.operation.keep:
            return "needs an empty hand, and the part has to stay in it."
        if skill.needs.hand == "empty" and self.wants[0].activity == job.activity and not self.placed:
            return "works with an empty hand, and no action before it has put the part at its mate."
        return None
