"""The query parameters of every list."""

from typing import Annotated

from fastapi import Depends, Query

DEFAULT_LIMIT = 100

_CURSOR = "The `next` of the page before."


async def _number(
    cursor: Annotated[str | None, Query(pattern="^[0-9]{1,9}$", description=_CURSOR)] = None,
) -> int | None:
    return None if cursor is None else int(cursor)


Limit = Annotated[int, Query(ge=1, le=1000)]
NameCursor = Annotated[str | None, Query(description=_CURSOR)]
NumberCursor = Annotated[int | None, Depends(_number)]
