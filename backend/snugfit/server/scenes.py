"""The scene of a stored task."""

from snugfit.documents.cell import Cell
from snugfit.documents.library import require
from snugfit.layout.resolve import resolve_cell
from snugfit.layout.scene import Scene, describe_scene
from snugfit.store.cad import add_meshes
from snugfit.store.folder import Store


def task_scene(store: Store, name: str) -> Scene:
    """It needs only the cell, so a task whose steps do not compile can still be seen. Its meshes are kept too."""
    task = store.library.task(name)
    resolved = resolve_cell(require(store.library, Cell, task.document.cell, task, ("cell",)), store.library)
    add_meshes(store.meshes, resolved.meshes)
    return describe_scene(resolved.layout)
