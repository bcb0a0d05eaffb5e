"""The files of a project that is made from one CAD assembly."""

from dataclasses import dataclass
from pathlib import Path

from snugfit.documents.cell import MeshUnits
from snugfit.documents.files import to_yaml
from snugfit.documents.library import FolderLibrary
from snugfit.errors import GeometryError
from snugfit.geometry.cad import read_cad
from snugfit.layout.robot import find_robot, names_file
from snugfit.planning.project import ROBOT_FILE, TASK_FILE
from snugfit.planning.proposal.propose import propose
from snugfit.planning.proposal.report import Proposal
from snugfit.planning.proposal.staging import Setting
from snugfit.planning.tolerance import Errors

ASSEMBLY_FILE = "assembly.yaml"


@dataclass(frozen=True)
class ProductRequest:
    name: str
    cad: Path
    units: MeshUnits | None
    base: str | None
    robot: str
    """The name of a stock robot, or the path of a file."""
    errors: Errors


def plan_product(request: ProductRequest) -> tuple[Proposal, dict[str, bytes]]:
    """A folder's worth: the CAD file, cell, assembly, a robot that is not stock, and the task if there is one."""
    library, copy = FolderLibrary(), f"product{request.cad.suffix.lower()}"
    robot, drawn = find_robot(request.robot, library).document, read_cad(request.cad, request.units)
    is_file, units = names_file(request.robot), {"units": request.units} if request.units else {}
    # Until the folder is written, the cell names the files where they are.
    model = str(Path(request.robot).resolve()) if is_file else robot.name
    setting = Setting(
        request.name, {"mesh": str(request.cad.resolve()), **units}, robot, model, library, request.errors
    )
    try:
        found = propose(drawn, setting, request.base)
    except GeometryError as error:
        raise GeometryError(f"{request.cad}: {error}") from None

    parts = [part | {"mesh": copy} if "mesh" in part else part for part in found.cell["parts"]]
    documents = {
        "cell.yaml": found.cell | {"robot": {"model": ROBOT_FILE if is_file else model}, "parts": parts},
        ASSEMBLY_FILE: found.assembly,
        **({TASK_FILE: found.task} if found.task else {}),
        **({ROBOT_FILE: robot.as_written()} if is_file else {}),
    }
    files = {name: to_yaml(data).encode() for name, data in documents.items()}
    return found.proposal, files | {copy: request.cad.read_bytes()}
