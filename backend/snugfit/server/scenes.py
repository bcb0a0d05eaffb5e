"""The scene of a cell."""

from typing import cast

from snugfit.documents.cell import Cell
from snugfit.documents.library import require
from snugfit.documents.source import Source, validate
from snugfit.layout.resolve import resolve_cell
from snugfit.layout.scene import Scene, describe_scene
from snugfit.store.cad import add_meshes
from snugfit.store.folder import Store


def task_scene(store: Store, name: str) -> Scene:
    """It needs only the cell, so a task whose steps do not compile can still be seen."""
    task = store.library.task(name)
    return _scene(store, require(store.library, Cell, task.document.cell, task, ("cell",)))


def draft_scene(store: Store, data: object) -> Scene:
    source = validate(data)
    if not isinstance(source.document, Cell):
        raise source.error(("kind",), f"This is a {source.document.kind}. Only a cell has a scene.")
    return _scene(store, cast(Source[Cell], source))


def _scene(store: Store, cell: Source[Cell]) -> Scene:
    """Its meshes are kept, for the viewer to ask for."""
    resolved = resolve_cell(cell, store.library)
    add_meshes(store.meshes, resolved.meshes)
    return describe_scene(resolved.layout)
