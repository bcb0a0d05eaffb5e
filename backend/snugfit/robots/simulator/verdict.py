"""The verdict on a whole product."""

from collections.abc import Callable, Sequence

from snugfit.layout.model import Layout, Mate
from snugfit.robots.simulator.judge import judge_mate
from snugfit.robots.simulator.world import World
from snugfit.robots.truth import Damage, PartVerdict


class Judge:
    def __init__(self, layout: Layout, world: World, sank: Callable[[int], float]) -> None:
        self._layout, self._world, self._sank = layout, world, sank
        self._sinking = {fastener.mate.name: fastener.sinking for fastener in world.fasteners if fastener.sinking}

    def verdicts(self, damaged: Sequence[Damage]) -> list[PartVerdict]:
        """On each mate that is meant to last."""
        return [self._verdict(mate, damaged) for mate in self._layout.mates if not mate.temporary]

    def _verdict(self, mate: Mate, damaged: Sequence[Damage]) -> PartVerdict:
        world = self._world
        name, other = (self._layout.parts[part].name for part in (mate.moving, mate.fixed))
        flaws = (fastener.flaw(world) for fastener in world.fasteners if fastener.mate is mate)
        poses = world.part_pose(mate.moving), world.part_pose(mate.fixed)
        flaw = next(filter(None, flaws), "")
        verdict = judge_mate(name, mate, *poses, self._sank(mate.moving), flaw, self._sinking.get(mate.name))
        if world.mounts[mate.moving].missing:
            reason = "It is missing."
        elif world.mounts[mate.fixed].missing:
            reason = f"'{other}' is missing."
        elif damage := next((damage for damage in damaged if damage.name in (name, other)), None):
            reason = str(damage)
        elif verdict.assembled and self._layout.ends_released and any(map(self._is_held, (mate.moving, mate.fixed))):
            reason = "An arm still holds it."
        else:
            return verdict
        return verdict.model_copy(update={"assembled": False, "reason": reason})

    def _is_held(self, part: int) -> bool:
        return bool(self._world.mounts[self._world.body_of(part)].arms)
