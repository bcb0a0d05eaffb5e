"""Keeps the results of slow geometry on disk, by the hash of what they were made from."""

import contextlib
import hashlib
import io
import os
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

import numpy as np
import platformdirs

from snugfit.geometry.poses import Array

_CHECKSUM_BYTES = 32


def cached(kind: str, inputs: Iterable[str | float | Array], compute: Callable[[], list[Array]]) -> list[Array]:
    """The (k, 3) arrays that ``compute`` gives for these inputs. ``kind`` names the method and its version."""
    key = hashlib.sha256()
    for value in inputs:
        content = value.encode() if isinstance(value, str) else np.asarray(value, dtype=np.float64).tobytes()
        key.update(len(content).to_bytes(8, "little") + content)
    folder = Path(os.environ.get("SNUGFIT_CACHE") or platformdirs.user_cache_dir("snugfit"))
    path = folder / kind / key.hexdigest()
    arrays = _read(path)
    if arrays is None:
        arrays = compute()
        with contextlib.suppress(OSError):
            _write(path, arrays)
    return arrays


def _read(path: Path) -> list[Array] | None:
    try:
        content = path.read_bytes()
    except OSError:
        return None
    checksum, body = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
    if hashlib.sha256(body).digest() != checksum:
        return None
    stream = io.BytesIO(body)
    ends, rows = np.load(stream), np.load(stream)
    return np.split(rows, ends[:-1])


def _write(path: Path, arrays: list[Array]) -> None:
    stream = io.BytesIO()
    np.save(stream, np.cumsum([len(array) for array in arrays]))
    np.save(stream, np.concatenate(arrays))
    body = stream.getvalue()
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent) as folder:
        draft = Path(folder) / path.name
        draft.write_bytes(hashlib.sha256(body).digest() + body)
        draft.replace(path)
