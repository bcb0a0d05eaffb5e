"""Which fasteners a mate has."""

from collections.abc import Iterator

from snugfit.layout.model import Layout, Mate
from snugfit.robots.simulator.fastener import Fastener


def fasteners_of(layout: Layout, mate: Mate) -> Iterator[Fastener]:
    yield from ()
