"""A task from two uploaded parts that are drawn as assembled."""

from typing import Any

from snugfit.documents.cell import MeshUnits
from snugfit.documents.fields import Model
from snugfit.documents.problems import DocumentError
from snugfit.errors import SnugfitError
from snugfit.geometry.cad import read_mesh
from snugfit.layout.pieces import with_pieces
from snugfit.layout.resolve import ResolvedCell
from snugfit.layout.robot import find_robot
from snugfit.layout.sketch import sketch_cell
from snugfit.planning.pair import Drawn, plan_documents
from snugfit.planning.tolerance import tolerated
from snugfit.program.checks import check_together
from snugfit.store.documents import not_uploaded
from snugfit.store.folder import Store


class Drawing(Model):
    """The keys are those of a part."""

    mesh: str
    units: MeshUnits | None = None
    body: str | None = None


def plan_task(
    store: Store, name: str, plug: Drawing, socket: Drawing, robot: str, errors: tuple[float, float]
) -> dict[str, dict[str, Any]]:
    """A cell, a copy of a stock skill and a task, all called ``name``, that have been checked together."""
    tolerated(*errors)
    model = find_robot(robot, store.library).document
    planned = plan_documents(name, _drawn(store, "plug", plug), _drawn(store, "socket", socket), model, *errors)
    documents = {
        "cell": planned.cell,
        "skill": planned.skill.document.as_written() | {"name": name},
        "task": planned.task | {"steps": [step | {"skill": name} for step in planned.task["steps"]]},
    }
    problems = check_together(list(documents.values()), store.library)
    # Only the convex pieces prove the mate. They are kept, so Deploy need not wait for them.
    sketch = sketch_cell(planned.cell, store.library)
    try:
        with_pieces(sketch.source, ResolvedCell(sketch.layout, sketch.meshes))
    except DocumentError as error:
        problems += [problem for problem in error.problems if problem not in problems]
    if messages := [problem.message for problem in problems if problem.severity == "error"]:
        raise SnugfitError("\n".join(messages))
    return documents


def _drawn(store: Store, role: str, drawing: Drawing) -> Drawn:
    path = store.uploads.find(drawing.mesh)
    if path is None:
        raise SnugfitError(f"The {role}: {not_uploaded(drawing.mesh)}")
    try:
        mesh = read_mesh(path, drawing.units, drawing.body)
    except SnugfitError as error:
        raise SnugfitError(f"The {role}: {str(error).removeprefix(f'{path}: ')}") from None
    return Drawn(mesh, drawing.model_dump(exclude_none=True))
