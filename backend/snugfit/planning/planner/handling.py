"""The steps that the planner adds around the work. Each does nothing where it is not needed."""

from dataclasses import replace

from snugfit.documents.assembly import CHANGE_TOOL, PICK, RELEASE
from snugfit.documents.cell import stand_of
from snugfit.documents.units import LENGTH
from snugfit.layout.model import Tool
from snugfit.planning.facts.model import Facts, quantity
from snugfit.planning.motion import NoWay, way_out
from snugfit.planning.planner.holding import Hold, grip_facts, job_facts
from snugfit.planning.planner.stepping import Stepper


def change_tool(stepper: Stepper, tool: Tool) -> None:
    old = stepper.progress.tools[stepper.arm]
    if old is None or old.name == tool.name:
        return
    refuse_full_hand(stepper)
    names = {"old": old.name, "old_stand": stand_of(old.name), "new": tool.name, "new_stand": stand_of(tool.name)}
    facts: Facts = {fact: spot for fact, name in names.items() if (spot := stepper.spots.named(name))}
    stepper.run(stepper.job.handling(CHANGE_TOOL), stepper.handling(CHANGE_TOOL, facts))
    stepper.progress = replace(stepper.progress, now=stepper.progress.now.with_tool(stepper.arm, tool))


def pick(stepper: Stepper, hold: Hold) -> None:
    if lack := stepper.lacks_part():
        raise NoWay(f"The arm '{stepper.name(stepper.arm)}' {lack}")
    if stepper.has_part:
        return
    refuse_full_hand(stepper)
    # A pick is as far off as the part alone, whatever that goes into.
    facts = job_facts(stepper.spots, replace(stepper.job, mate=None, facts={}), hold, False)
    planned = hold.grasp.arguments if hold.grasp else {}
    choice = stepper.handling(PICK, facts | grip_facts(hold.grip, hold.grasp), planned)
    stepper.run(stepper.job.handling(PICK), choice, hold.grip)


def release(stepper: Stepper) -> None:
    if stepper.has_part and (grip := stepper.progress.grips[stepper.arm]):
        retreat = way_out(stepper.space, stepper.progress.now.with_width(stepper.arm, grip.opening), stepper.arm)
        facts = grip_facts(grip) | {"retreat": quantity(retreat, LENGTH)}
        stepper.run(stepper.job.handling(RELEASE), stepper.handling(RELEASE, facts))


def refuse_full_hand(stepper: Stepper) -> None:
    if grip := stepper.progress.grips[stepper.arm]:
        raise NoWay(
            f"The arm '{stepper.name(stepper.arm)}' still holds '{stepper.space.layout.parts[grip.part].name}'. "
            "Put the operation that uses that part first, or remove its 'keep'."
        )
