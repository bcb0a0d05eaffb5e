"""A cell and an assembly from an uploaded file of several parts."""

from snugfit.documents.cell import MeshUnits
from snugfit.errors import GeometryError, SnugfitError
from snugfit.geometry.cad import read_cad
from snugfit.layout.robot import find_robot
from snugfit.planning.proposal.propose import Proposed, propose
from snugfit.planning.proposal.staging import Setting
from snugfit.planning.tolerance import tolerated
from snugfit.store.documents import not_uploaded
from snugfit.store.folder import Store


def propose_upload(
    store: Store,
    name: str,
    mesh: str,
    units: MeshUnits | None,
    base: str | None,
    robot: str,
    errors: tuple[float, float],
) -> Proposed:
    path = store.uploads.find(mesh)
    if path is None:
        raise SnugfitError(not_uploaded(mesh))
    keys = {"mesh": mesh} | ({"units": units} if units else {})
    setting = Setting(name, keys, find_robot(robot, store.library).document, robot, store.library, tolerated(*errors))
    try:
        return propose(read_cad(path, units), setting, base)
    except GeometryError as error:
        raise SnugfitError(f"The assembly file: {str(error).removeprefix(f'{path}: ')}") from None
