"""Reads MJCF. MuJoCo resolves its includes, defaults and frames; the meshes are read here, so any may be missing."""

import posixpath
from pathlib import Path
from typing import Any

import mujoco
import numpy as np

from snugfit.geometry.poses import (
    Array,
    invert,
    pose,
    pose_from_numbers,
    rotation_from_quaternion,
    rotation_from_vector,
)
from snugfit.layout.importing.surfaces import box_solid, mesh_solid, round_solid
from snugfit.layout.importing.tree import Axis, Body, Solid, Tree, file_error, listed

_GEOM, _JOINT = mujoco.mjtGeom, mujoco.mjtJoint
# The size and mass of what stands in for a mesh while MuJoCo compiles.
_SPECK = 1e-6


def read_mjcf(file: Path) -> Tree:
    try:
        spec = mujoco.MjSpec.from_file(str(file)) if file.suffix == ".xml" else _from_text(file)
        meshes = _take_out_assets(spec)
        model = spec.compile()
    except ValueError as error:
        reason = " ".join(str(error).split())
        raise file_error(file, f"MuJoCo cannot read this model: {reason}. Mend it there.") from None

    unread: list[str] = []
    root = Body("world")
    bodies = [root]
    for index in range(1, model.nbody):
        body = _hang(model, index, bodies[model.body_parentid[index]])
        inertial = model.body(index)
        R = rotation_from_quaternion(inertial.iquat)
        body.mass = float(inertial.mass[0]) if inertial.mass[0] > 100 * _SPECK else 0.0
        body.centre, body.inertia = inertial.ipos.copy(), R @ np.diag(inertial.inertia) @ R.T
        geoms = [model.geom(number) for number in np.flatnonzero(model.geom_bodyid == index)]
        colliding = [geom for geom in geoms if geom.contype[0] or geom.conaffinity[0]]
        body.solids = _solids(colliding, meshes, file, unread)
        if not body.solids and (geoms != colliding):
            # Of a body that is only a picture, a missing mesh is no loss to collisions.
            body.solids = _solids(geoms, meshes, file, [])
        for site in map(model.site, np.flatnonzero(model.site_bodyid == index)):
            body.children.append(Body(site.name, pose_from_numbers((*site.pos, *site.quat))))
        bodies.append(body)
    # What else stands in the scene is not part of the robot.
    root.children = [child for child in root.children if any(b.axis and b.axis.turns for b, _ in child.walk())]
    notes = [f"Missing or unreadable meshes were left out: {listed(unread)}."] if unread else []
    return Tree(file, "" if spec.modelname == "MuJoCo Model" else spec.modelname, root, notes)


def _from_text(file: Path) -> Any:
    """MuJoCo opens a file only by the suffix ``.xml``, and finds what it includes only then."""
    return mujoco.MjSpec.from_string(file.read_text(encoding="utf-8-sig"))


def _take_out_assets(spec: Any) -> dict[str, dict[str, Any]]:
    """Leaves a model that needs no other file. Returns what is known of each geom's mesh, by the geom's name."""
    assets = {
        mesh.name or Path(mesh.file).stem: {
            "file": mesh.file and posixpath.join(spec.meshdir, mesh.file),
            "vertices": np.array(mesh.uservert, dtype=float).reshape(-1, 3),
            "scale": np.array(mesh.scale),
            "X": invert(pose_from_numbers((*(mesh.refpos * mesh.scale), *mesh.refquat))),
        }
        for mesh in spec.meshes
    }
    meshes = {}
    for number, geom in enumerate(spec.geoms):
        if geom.meshname or geom.hfieldname:
            geom.name = geom.name or f"mesh geom {number}"
            if geom.meshname in assets:
                meshes[geom.name] = assets[geom.meshname]
            geom.type, geom.size, geom.meshname, geom.hfieldname = _GEOM.mjGEOM_SPHERE, (_SPECK, 0, 0), "", ""
    for item in (*spec.geoms, *spec.sites, *spec.tendons):
        item.material = ""
    for light in spec.lights:
        light.texture = ""
    for asset in (*spec.skins, *spec.meshes, *spec.hfields, *spec.materials, *spec.textures):
        spec.delete(asset)
    compiler = spec.compiler
    compiler.boundmass, compiler.boundinertia = _SPECK, _SPECK**2
    compiler.balanceinertia, compiler.fusestatic, compiler.discardvisual = True, False, False
    return meshes


def _hang(model: Any, index: int, parent: Body) -> Body:
    """A MuJoCo body may have several joints, each off its origin. Each becomes a body of its own above it."""
    written = model.body(index)
    name = written.name or f"body-{index}"
    X = pose_from_numbers((*written.pos, *written.quat))
    for number in np.flatnonzero(model.jnt_bodyid == index):
        joint = model.joint(number)
        if joint.type[0] == _JOINT.mjJNT_FREE:
            continue
        # The body is drawn with its joint at ``ref``, not at zero.
        turn = -joint.qpos0[0] if joint.type[0] == _JOINT.mjJNT_HINGE else 0.0
        X_at_zero = pose(joint.pos, rotation_from_vector(joint.axis * turn))
        parent.children.append(Body(name, X @ X_at_zero, _axis(model, int(number), name)))
        parent, X = parent.children[-1], pose(-joint.pos)
    parent.children.append(Body(name, X))
    return parent.children[-1]


def _axis(model: Any, number: int, body: str) -> Axis:
    joint = model.joint(number)
    coupled = model.eq_type == mujoco.mjtEq.mjEQ_JOINT
    driving = (model.actuator_trntype == mujoco.mjtTrn.mjTRN_JOINT) & (model.actuator_trnid[:, 0] == number)
    torques = [_actuator_torque(model, int(actuator)) for actuator in np.flatnonzero(driving)]
    torques.append(float(np.abs(model.jnt_actfrcrange[number]).min()))
    dof = joint.dofadr[0]
    return Axis(
        name=joint.name or body,
        turns=joint.type[0] == _JOINT.mjJNT_HINGE and number not in model.eq_obj1id[coupled],
        direction=joint.axis.copy(),
        range=(float(joint.range[0]), float(joint.range[1])) if joint.limited[0] else None,
        torque=min((torque for torque in torques if torque), default=None),
        rotor_inertia=float(model.dof_armature[dof]) or None,
        friction=float(model.dof_frictionloss[dof]) or None,
        damping=float(model.dof_damping[dof]) or None,
    )


def _actuator_torque(model: Any, number: int) -> float:
    """Zero if it has no limit. That of a plain motor is the limit of its input."""
    force = np.abs(model.actuator_forcerange[number]).min()
    if not force and model.actuator_biastype[number] == mujoco.mjtBias.mjBIAS_NONE:
        force = np.abs(model.actuator_ctrlrange[number]).min() * model.actuator_gainprm[number, 0]
    return float(abs(force * model.actuator_gear[number, 0]))


def _solids(geoms: list[Any], meshes: dict[str, dict[str, Any]], file: Path, unread: list[str]) -> list[Solid]:
    solids = []
    for geom in geoms:
        X = pose_from_numbers((*geom.pos, *geom.quat))
        if (mesh := meshes.get(geom.name)) is None:
            solid = _primitive(int(geom.type[0]), geom.size)
        elif mesh["file"]:
            solid, X = mesh_solid(mesh["file"], file, mesh["scale"]), X @ mesh["X"]
            unread += [] if solid else [posixpath.basename(mesh["file"])]
        else:
            solid, X = Solid(mesh["vertices"] * mesh["scale"]) if len(mesh["vertices"]) > 3 else None, X @ mesh["X"]
        if solid:
            solids.append(solid.transformed(X))
    return solids


def _primitive(kind: int, size: Array) -> Solid | None:
    if size[0] <= _SPECK or kind == _GEOM.mjGEOM_PLANE:
        return None
    if kind in (_GEOM.mjGEOM_BOX, _GEOM.mjGEOM_ELLIPSOID):
        return box_solid(2 * size)
    length = 0.0 if kind == _GEOM.mjGEOM_SPHERE else 2 * float(size[1])
    return round_solid("cylinder" if kind == _GEOM.mjGEOM_CYLINDER else "capsule", float(size[0]), length)
