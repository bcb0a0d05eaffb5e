"""Bundles into and out of the store."""

import json
import tempfile
from collections.abc import Iterator
from itertools import count
from pathlib import Path
from typing import Literal

from pydantic import BaseModel
from sqlalchemy import select
from sqlalchemy.orm import Session

from snugfit.documents.bundle import Bundle
from snugfit.documents.links import Data, Key, key_of, links, renamed
from snugfit.documents.source import AnyDocument, Source
from snugfit.program.bundling import gather
from snugfit.store.blobs import Blobs
from snugfit.store.cad import add_upload
from snugfit.store.documents import as_stored
from snugfit.store.errors import Conflict
from snugfit.store.folder import Store
from snugfit.store.rows import find_row, new_row, save, text_of
from snugfit.store.tables import VersionRow

OnClash = Literal["refuse", "keep_both", "replace"]


class Arrival(BaseModel, frozen=True, use_attribute_docstrings=True):
    """What became of one document of a bundle."""

    kind: str
    name: str
    """In the bundle."""
    change: Literal["created", "replaced", "unchanged"]
    stored_as: str
    """Its name on the server, which differs if both were kept."""


class Arrivals(BaseModel, frozen=True, use_attribute_docstrings=True):
    task: str
    """Its name on the server."""
    documents: list[Arrival]


def export_bundle(store: Store, name: str) -> Bundle:
    task = store.library.task(name)

    def written(source: Source[AnyDocument]) -> Data:
        kind, name = source.document.kind, source.document.name
        version = task.document.pins.get(name) if kind == "skill" else None
        return dict(json.loads(store.documents.get(kind, name, version).content))

    return gather(task, store.library, written)


def import_bundle(store: Store, bundle: Bundle, on_clash: OnClash, *, dry_run: bool = False) -> Arrivals:
    """Wholly or not at all. A clash is a stored document of the same name that says something else."""
    _refuse_unreadable(store, bundle)
    with store.database.writing() as session:
        arrivals = list(_take_in(session, bundle, keep_both=on_clash == "keep_both"))
        clashes = [f"{arrival.kind} '{arrival.name}'" for arrival in arrivals if arrival.change == "replaced"]
        if clashes and on_clash == "refuse":
            raise Conflict(
                f"The server has a different {' and a different '.join(clashes)}. "
                "Keep both, under new names, or replace them: what is there now stays as an earlier version."
            )
        if dry_run:
            session.rollback()
        else:
            for name, content in bundle.meshes.items():
                store.uploads.add_as(name, content)
    return Arrivals(task=arrivals[-1].stored_as, documents=arrivals)


def _refuse_unreadable(store: Store, bundle: Bundle) -> None:
    """Each new mesh is tried as an upload, away from the real ones."""
    parts = {part.get("mesh"): part["name"] for data in bundle.documents for part in data.get("parts", ())}
    with tempfile.TemporaryDirectory() as folder:
        trial = Blobs(Path(folder), Path(folder))
        for name, content in bundle.meshes.items():
            if store.uploads.find(name) is None:
                add_upload(trial, parts[name] + Path(name).suffix, content)


def _take_in(session: Session, bundle: Bundle, *, keep_both: bool) -> Iterator[Arrival]:
    """Pins are given the numbers that the same contents have here."""
    pinned = _pinned(bundle)
    own = {key_of(data) for data in bundle.documents}
    names: dict[Key, str] = {}
    versions: dict[str, int] = {}
    for given in bundle.documents:
        key = kind, wanted = key_of(given)
        for name in _names(key, own | {(other[0], name) for other, name in names.items()}):
            data = as_stored(renamed(given, names | {key: name}))
            if "pins" in data:
                data["pins"] = {names["skill", skill]: versions[skill] for skill in pinned}
            row = find_row(session, kind, name, lock=True) or new_row(session, kind, name)
            history = select(VersionRow).where(VersionRow.document_id == row.id).order_by(VersionRow.number.desc())
            # A pin can hold an earlier version, so nothing needs replacing for it.
            usable = session.scalars(history if kind == "skill" and wanted in pinned else history.limit(1)).all()
            same = None if row.deleted else next((v.number for v in usable if json.loads(v.content) == data), None)
            if same or row.deleted or not keep_both:
                break
        change: Literal["created", "replaced", "unchanged"]
        change = "unchanged" if same else "created" if row.deleted else "replaced"
        names[key] = name
        version = same or save(session, row, text_of(data), "Imported.").version
        if kind == "skill":
            versions[wanted] = version
        yield Arrival(kind=kind, name=wanted, change=change, stored_as=name)


def _names(key: Key, taken: set[Key]) -> Iterator[str]:
    kind, name = key
    yield name
    yield from (other for number in count(2) if (kind, other := f"{name[:90]}-{number}") not in taken)


def _pinned(bundle: Bundle) -> list[str]:
    """The skills that the task pins and uses, and all their sub-skills."""
    skills = {data["name"]: data for data in bundle.documents if data["kind"] == "skill"}
    pinned = [name for name in bundle.documents[-1].get("pins", ()) if name in skills]
    for name in pinned:
        pinned += [inner for _, inner in links(skills[name]) if inner not in pinned]
    return pinned
