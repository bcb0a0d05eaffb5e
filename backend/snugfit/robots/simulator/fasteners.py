"""Which fasteners a mate has."""

from collections.abc import Iterator

from snugfit.layout.model import Layout, Mate
from snugfit.robots.simulator.fastener import Fastener
from snugfit.robots.simulator.interference import PressFit
from snugfit.robots.simulator.latches import SprungLatches
from snugfit.robots.simulator.threads import ScrewThread


def fasteners_of(layout: Layout, mate: Mate) -> Iterator[Fastener]:
    if mate.thread:
        yield ScrewThread(layout, mate, mate.thread)
    if mate.latches:
        yield SprungLatches(layout, mate)
    if mate.interference:
        yield PressFit(layout, mate)
