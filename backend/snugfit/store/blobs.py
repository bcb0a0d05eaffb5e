"""Files named by the hash of their content."""

import hashlib
import os
import re
import tempfile
from pathlib import Path

_NAME = re.compile(r"[0-9a-f]{64}(\.[0-9a-z]{1,8})?")


class Blobs:
    """One folder of them. A file is there whole or not at all, and never changes."""

    def __init__(self, folder: Path, scratch: Path) -> None:
        """``scratch`` takes files while they are written, and must be on the same file system."""
        folder.mkdir(exist_ok=True)
        self._folder = folder
        self._scratch = scratch

    def add(self, content: bytes, suffix: str = "") -> str:
        """Returns the file's name: its SHA-256, then the suffix."""
        name = hashlib.sha256(content).hexdigest() + suffix
        self.add_as(name, content)
        return name

    def add_as(self, name: str, content: bytes) -> None:
        """For content that has a hash of its own, as a mesh does."""
        if self.find(name):
            return
        with tempfile.TemporaryDirectory(dir=self._scratch) as folder:
            draft = Path(folder, name)
            with draft.open("wb") as file:
                file.write(content)
                file.flush()
                os.fsync(file.fileno())
            draft.replace(self._folder / name)

    def adopt(self, path: Path) -> str:
        """Adds a finished file by a second link to it, which a full disk still allows. Remove the first when done."""
        with path.open("rb") as file:
            name = hashlib.file_digest(file, "sha256").hexdigest()
            os.fsync(file.fileno())
        try:
            (self._folder / name).hardlink_to(path)
        except OSError:
            # It is there already, or the file system has no links.
            self.add_as(name, path.read_bytes())
        return name

    def find(self, name: str) -> Path | None:
        """Any text may be given: what is not a hash finds nothing."""
        path = self._folder / name
        return path if _NAME.fullmatch(name) and path.is_file() else None
