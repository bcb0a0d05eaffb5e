"""Long lists, a piece at a time."""

from collections.abc import Callable, Sequence
from typing import Generic, TypeVar

from pydantic import BaseModel

Item = TypeVar("Item")
Row = TypeVar("Row")


class Page(BaseModel, Generic[Item]):
    items: list[Item]
    next: str | None
    """The cursor of the following page, or null on the last."""


def cut_page(
    rows: Sequence[Row], limit: int, item: Callable[[Row], Item], cursor: Callable[[Row], object]
) -> Page[Item]:
    """``rows`` holds more than ``limit`` if there is another page."""
    following = str(cursor(rows[limit - 1])) if len(rows) > limit else None
    return Page(items=[item(row) for row in rows[:limit]], next=following)
