"""A bundle: a task and all that it needs, as one ZIP file with no folders."""

import atexit
import hashlib
import io
import json
import re
import shutil
import tempfile
import zipfile
import zlib
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass
from pathlib import Path
from typing import Any

from snugfit.documents.files import MAX_BYTES
from snugfit.documents.links import Data, Key, key_of, links
from snugfit.documents.problems import DocumentError, Problem
from snugfit.documents.source import Origin, validate

SUFFIX = ".snugfit"
FORMAT = 1
MAX_BUNDLE_BYTES, MAX_MESH_BYTES, MAX_DOCUMENT_BYTES, MAX_FILES = 250_000_000, 100_000_000, 10_000_000, 1000

_MANIFEST = "manifest.json"
_DOCUMENT = re.compile(r"\w[\w.-]{0,120}\.json")
_MESH = re.compile(r"[0-9a-f]{64}\.[0-9a-z]{1,8}")
_AGAIN = "Export the task again."
# What `zipfile` raises at damaged input.
_DAMAGE = (zipfile.BadZipFile, zlib.error, EOFError, ValueError, NotImplementedError, RuntimeError, OverflowError)


@dataclass(frozen=True)
class Bundle:
    documents: Sequence[Data]
    """Each after the ones that it uses, so the task is last."""
    meshes: Mapping[str, bytes]
    """By the names that the cell has for them."""


def is_bundle(path: Path) -> bool:
    return path.suffix.lower() == SUFFIX


def mesh_name(content: bytes, suffix: str) -> str:
    return hashlib.sha256(content).hexdigest() + suffix.lower()


def pack(bundle: Bundle) -> bytes:
    """Equal bundles give equal bytes. So there are no dates, and no compression, whose output differs by library."""
    files = {_MANIFEST: _json({"format": FORMAT, "kind": "bundle"}), **dict(_files(bundle))}
    packed = io.BytesIO()
    with zipfile.ZipFile(packed, "w") as archive:
        for name, content in files.items():
            member = zipfile.ZipInfo(name)
            member.create_system, member.external_attr = 3, 0o100644 << 16
            archive.writestr(member, content)
        _refuse_unfit(archive.infolist(), bundle.documents[-1]["name"] + SUFFIX)
    return packed.getvalue()


def unpack(content: bytes, filename: str) -> Bundle:
    """A DocumentError unless it is whole, within the limits, and holds just what its task needs."""
    files = _members(content, filename)
    documents: dict[Key, Data] = {}
    for name in filter(_DOCUMENT.fullmatch, files):
        data = _parsed(files[name], f"{filename}/{name}")
        validate(data, Origin(Path(filename, name)))
        if documents.setdefault(key_of(data), data) is not data:
            raise _refusal(filename, f"It has two {data['kind']}s called '{data['name']}'. {_AGAIN}")
    ordered = _needed(documents, filename)
    meshes = {name: files[name] for name in files if not _DOCUMENT.fullmatch(name)}
    named = {part["mesh"] for data in ordered for part in data.get("parts", ()) if part.get("mesh") is not None}
    for name in sorted(named ^ set(meshes)):
        fault = f"It lacks the mesh {name[:120]!r}" if name in named else f"Its cell does not use the file '{name}'"
        raise _refusal(filename, f"{fault}. {_AGAIN}")
    for name, mesh in meshes.items():
        if mesh_name(mesh, Path(name).suffix) != name:
            raise _refusal(filename, f"The mesh '{name}' has been changed. {_AGAIN}")
    return Bundle(ordered, meshes)


def read_bundle(path: Path) -> Bundle:
    try:
        with path.open("rb") as file:
            return unpack(file.read(MAX_BUNDLE_BYTES + 1), str(path))
    except OSError as error:
        raise _refusal(str(path), f"Cannot read the file: {error.strerror}. Check the path.") from None


def spread_out(path: Path) -> Path:
    """Writes a bundle's files into a folder that lasts as long as the process, and returns that of the task."""
    bundle = read_bundle(path)
    *used, task = bundle.documents
    parent = tempfile.mkdtemp()
    atexit.register(shutil.rmtree, parent, ignore_errors=True)
    folder = Path(parent, path.name)
    folder.mkdir()
    # The skills beside the task are the pinned versions.
    for name, content in _files(Bundle([*used, {key: task[key] for key in task if key != "pins"}], bundle.meshes)):
        (folder / name).write_bytes(content)
    return folder / "task.json"


def _files(bundle: Bundle) -> Iterator[tuple[str, bytes]]:
    """Skills are numbered, since two names may differ only in case."""
    for number, data in enumerate(bundle.documents, start=1):
        stem = f"skill-{number}-{data['name'][:40]}" if data["kind"] == "skill" else data["kind"]
        yield f"{stem}.json", _json(data)
    yield from sorted(bundle.meshes.items())


def _json(data: Data) -> bytes:
    return f"{json.dumps(data, indent=2, ensure_ascii=False)}\n".encode()


def _members(content: bytes, filename: str) -> dict[str, bytes]:
    """All but the manifest."""
    if len(content) > MAX_BUNDLE_BYTES:
        raise _refusal(filename, f"It is larger than {MAX_BUNDLE_BYTES // 1_000_000} MB. Use coarser meshes.")
    # Opening an archive builds an object for each entry, so they are counted first. A 3MF mesh has a few of its own.
    if content.count(b"PK\x01\x02") > 20 * MAX_FILES:
        raise _refusal(filename, f"It has more than {MAX_FILES} files. {_AGAIN}")
    try:
        with zipfile.ZipFile(io.BytesIO(content)) as archive:

            def read(member: zipfile.ZipInfo) -> bytes:
                if member.compress_type not in (zipfile.ZIP_STORED, zipfile.ZIP_DEFLATED) or member.flag_bits & 1:
                    raise _refusal(filename, f"It is encrypted, or compressed in an unusual way. {_AGAIN}")
                with archive.open(member) as file:
                    # With a size, no more than that is ever inflated.
                    return file.read(min(member.file_size, MAX_MESH_BYTES) + 1)

            if _MANIFEST not in archive.namelist() or archive.getinfo(_MANIFEST).file_size > MAX_BYTES:
                raise _refusal(filename, f"This ZIP file is not a bundle: it has no {_MANIFEST} of one. {_AGAIN}")
            _refuse_other_format(_parsed(read(archive.getinfo(_MANIFEST)), f"{filename}/{_MANIFEST}"), filename)
            _refuse_unfit(archive.infolist(), filename)
            return {member.filename: read(member) for member in archive.infolist() if member.filename != _MANIFEST}
    except _DAMAGE:
        raise _refusal(filename, f"This is not a bundle, or it is damaged or cut short. {_AGAIN}") from None


def _refuse_other_format(manifest: object, filename: str) -> None:
    version = manifest.get("format") if isinstance(manifest, dict) and manifest.get("kind") == "bundle" else None
    if isinstance(version, int) and version > FORMAT:
        message = f"This is a bundle of format {version}, and this Snugfit reads format {FORMAT}. Upgrade Snugfit."
        raise _refusal(filename, message)
    if version != FORMAT:
        raise _refusal(filename, f"Its {_MANIFEST} is not that of a bundle. {_AGAIN}")


def _refuse_unfit(members: Sequence[zipfile.ZipInfo], filename: str) -> None:
    if len(members) > MAX_FILES:
        raise _refusal(filename, f"It has more than {MAX_FILES} files. Split the task.")
    seen: set[str] = set()
    for member in members:
        name = member.orig_filename
        if name in seen or not (_DOCUMENT.fullmatch(name) or _MESH.fullmatch(name)):
            fault = "is in it twice" if name in seen else "is not a name for a file in a bundle, which has no folders"
            raise _refusal(filename, f"{name[:120]!r} {fault}. {_AGAIN}")
        seen.add(name)
        limit = MAX_BYTES if _DOCUMENT.fullmatch(name) else MAX_MESH_BYTES
        if member.file_size > limit:
            raise _refusal(filename, f"'{name}' unpacks to more than {limit // 1_000_000} MB. Make it smaller.")
    documents = [member for member in members if _DOCUMENT.fullmatch(member.filename)]
    for some, limit, what in ((members, MAX_BUNDLE_BYTES, "files"), (documents, MAX_DOCUMENT_BYTES, "documents")):
        if sum(member.file_size for member in some) > limit:
            raise _refusal(filename, f"Its {what} unpack to more than {limit // 1_000_000} MB. Make them smaller.")


def _parsed(content: bytes, filename: str) -> Any:
    def mapping(pairs: list[tuple[str, object]]) -> dict[str, object]:
        if len(found := dict(pairs)) < len(pairs):
            raise ValueError("a key is given twice")
        return found

    try:
        data = json.loads(content, object_pairs_hook=mapping)
        # This refuses NaN, and half of a surrogate pair.
        json.dumps(data, ensure_ascii=False, allow_nan=False).encode()
    except (ValueError, RecursionError) as error:
        raise _refusal(filename, f"Not valid JSON: {error}. {_AGAIN}") from None
    return data


def _needed(documents: Mapping[Key, Data], filename: str) -> list[Data]:
    """Each after the ones that it uses. One that the task does not need could replace a stranger's, and is refused."""
    tasks = [key for key in documents if key[0] == "task"]
    if len(tasks) != 1:
        raise _refusal(filename, f"A bundle has one task, and this has {len(tasks)}. {_AGAIN}")
    ordered, seen, trail = [], set(tasks), [(tasks[0], iter(links(documents[tasks[0]])))]
    while trail:
        key = next((key for key in trail[-1][1] if key not in seen), None)
        if key is None:
            ordered.append(documents[trail.pop()[0]])
            continue
        if key not in documents:
            raise _refusal(filename, f"It lacks the {key[0]} {key[1][:120]!r}. {_AGAIN}")
        seen.add(key)
        trail.append((key, iter(links(documents[key]))))
    for kind, name in sorted(set(documents) - seen):
        raise _refusal(filename, f"Its task does not use the {kind} '{name}'. {_AGAIN}")
    return ordered


def _refusal(filename: str, message: str) -> DocumentError:
    return DocumentError([Problem(message=message, file=filename)])
