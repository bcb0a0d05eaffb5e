"""Keeps the results of slow work on disk, by the hash of what they were made from."""

import contextlib
import hashlib
import os
import tempfile
from collections.abc import Callable, Iterable
from pathlib import Path

import platformdirs

_CHECKSUM_BYTES = 32


def cached_bytes(kind: str, inputs: Iterable[bytes], compute: Callable[[], bytes]) -> bytes:
    """What ``compute`` gives for these inputs. ``kind`` names the method and its version."""
    key = hashlib.sha256()
    for content in inputs:
        key.update(len(content).to_bytes(8, "little") + content)
    folder = Path(os.environ.get("SNUGFIT_CACHE") or platformdirs.user_cache_dir("snugfit"))
    path = folder / kind / key.hexdigest()
    body = _read(path)
    if body is None:
        body = compute()
        with contextlib.suppress(OSError):
            _write(path, body)
    return body


def _read(path: Path) -> bytes | None:
    try:
        content = path.read_bytes()
    except OSError:
        return None
    checksum, body = content[:_CHECKSUM_BYTES], content[_CHECKSUM_BYTES:]
    return body if hashlib.sha256(body).digest() == checksum else None


def _write(path: Path, body: bytes) -> None:
    path.parent.mkdir(parents=True, exist_ok=True)
    with tempfile.TemporaryDirectory(dir=path.parent) as folder:
        draft = Path(folder) / path.name
        draft.write_bytes(hashlib.sha256(body).digest() + body)
        draft.replace(path)
