"""The scene of a cell."""

from snugfit.documents.cell import Cell
from snugfit.documents.library import require
from snugfit.layout.scene import Scene, describe_scene
from snugfit.layout.sketch import sketch_cell
from snugfit.store.cad import add_meshes
from snugfit.store.folder import Store


def task_scene(store: Store, name: str) -> Scene:
    """It needs only the cell, so a task whose steps do not compile can still be seen."""
    task = store.library.task(name)
    cell = require(store.library, Cell, task.document.cell, task, ("cell",))
    return draft_scene(store, cell.document.as_written())


def draft_scene(store: Store, data: object) -> Scene:
    """Its meshes are kept, for the viewer to ask for."""
    sketch = sketch_cell(data, store.library)
    add_meshes(store.meshes, sketch.meshes)
    return describe_scene(sketch.layout)
