"""Where everything is meant to be at one moment of a task."""

from dataclasses import dataclass, replace
from typing import Self, TypeVar

from snugfit.geometry.poses import Array
from snugfit.layout.model import Anchor, Tool

Item = TypeVar("Item")


@dataclass(frozen=True, eq=False)
class Snapshot:
    q: Array
    anchors: tuple[Anchor, ...]
    """Of each part."""
    tools: tuple[Tool | None, ...]
    widths: tuple[float, ...]
    """The gap that each arm's fingers are sent to."""
    widths_before: tuple[float, ...]
    """Where they stood after their arm's last motion. They go from there to ``widths`` during its next."""

    def held_by(self, arm: int) -> list[int]:
        return [part for part, anchor in enumerate(self.anchors) if anchor.arm == arm]

    def with_width(self, arm: int, gap: float) -> Self:
        return replace(self, widths=_with(self.widths, arm, gap))

    def with_tool(self, arm: int, tool: Tool | None) -> Self:
        changed = replace(self, tools=_with(self.tools, arm, tool))
        return changed.with_width(arm, tool.width if tool else 0.0).after(arm, self.q)

    def after(self, arm: int, q: Array) -> Self:
        """When this arm has gone to a posture, and its fingers have come to rest."""
        return replace(self, q=q, widths_before=_with(self.widths_before, arm, self.widths[arm]))


def _with(items: tuple[Item, ...], index: int, item: Item) -> tuple[Item, ...]:
    return (*items[:index], item, *items[index + 1 :])
