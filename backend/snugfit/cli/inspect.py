"""``snugfit inspect``."""

from pathlib import Path
from typing import Annotated

import typer

from snugfit.cli.options import UnitsOption
from snugfit.cli.output import JsonFlag, emit


def inspect(
    cad: Annotated[Path, typer.Argument(metavar="CAD", help="A STEP, STL, OBJ, PLY, GLB or 3MF file.")],
    units: UnitsOption = None,
    as_json: JsonFlag = False,
) -> None:
    """Print the size of a CAD file and of each part in it. The output is always JSON."""
    from snugfit.geometry.cad import read_cad
    from snugfit.geometry.meshes import Mesh, join

    def extents(mesh: Mesh) -> list[float]:
        return [round(side * 1e3, 6) for side in mesh.extents.tolist()]

    parts = read_cad(cad, units)
    report = {
        "extents_mm": extents(join([part.mesh for part in parts])),
        "parts": [{"name": part.name, "extents_mm": extents(part.mesh)} for part in parts],
    }
    emit(report, as_json=True, text="")
