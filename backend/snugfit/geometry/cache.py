"""Keeps the results of slow geometry on disk."""

import io
from collections.abc import Callable, Iterable

import numpy as np

from snugfit.cache import cached_bytes
from snugfit.geometry.poses import Array


def cached(kind: str, inputs: Iterable[str | float | Array], compute: Callable[[], list[Array]]) -> list[Array]:
    """The (k, 3) arrays that ``compute`` gives for these inputs. ``kind`` names the method and its version."""
    contents = (value.encode() if isinstance(value, str) else np.asarray(value, float).tobytes() for value in inputs)
    stream = io.BytesIO(cached_bytes(kind, contents, lambda: _packed(compute())))
    ends, rows = np.load(stream), np.load(stream)
    return np.split(rows, ends[:-1])


def _packed(arrays: list[Array]) -> bytes:
    stream = io.BytesIO()
    np.save(stream, np.cumsum([len(array) for array in arrays]))
    np.save(stream, np.concatenate(arrays))
    return stream.getvalue()
