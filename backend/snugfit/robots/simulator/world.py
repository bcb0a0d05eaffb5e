"""Builds the MuJoCo model of a layout, with the parts where they really are."""

import math
from collections.abc import Sequence
from typing import Any

import mujoco
import numpy as np

from snugfit.geometry.mechanism import Shape
from snugfit.geometry.poses import Array, numbers_from_pose, pose_from_numbers
from snugfit.layout.model import Layout, Part, Tool
from snugfit.sensing.wrist import GRAVITY

LONGEST_STEP = 0.001
# The impedance starts from zero and is full at 0.02 mm. From MuJoCo's default of 0.9, a sliding contact chatters.
_SOLIMP = (0.0, 0.99, 2e-5, 0.5, 2.0)
_SOLREF = (0.002, 1.0)
# Of the spring between flange and tool.
_DAMPING_RATIO = 0.3
# A tool's radius of gyration, in metres.
_GYRATION = 0.04
# Collision types and affinities. Links touch the surroundings; tools and held parts also touch each other.
_LINK, _CARRIED, _SURROUNDINGS = (1, 0), (2, 2), (0, 3)


def build_world(layout: Layout, part_poses: Sequence[Array]) -> Any:
    """The model. Its sensors are each arm's wrist wrench, then each part's net contact force and deepest contact."""
    spec = mujoco.MjSpec()
    spec.option.timestep = layout.period / math.ceil(layout.period / LONGEST_STEP - 1e-9)
    spec.option.gravity = (0, 0, -GRAVITY)
    spec.option.integrator = mujoco.mjtIntegrator.mjINT_IMPLICITFAST
    spec.option.cone = mujoco.mjtCone.mjCONE_ELLIPTIC
    spec.option.ccd_tolerance = 1e-8
    # A diverged simulation must be noticed, not quietly restarted.
    spec.option.disableflags |= mujoco.mjtDisableBit.mjDSBL_AUTORESET
    spec.default.geom.solimp, spec.default.geom.solref = _SOLIMP, _SOLREF
    spec.default.geom.friction = (layout.friction, 0, 0)
    _collide(spec.worldbody.add_geom(type=mujoco.mjtGeom.mjGEOM_PLANE, size=(0, 0, 1)), _SURROUNDINGS)

    links = layout.mechanism.add_to(spec)
    for index, (link, body) in enumerate(zip(layout.mechanism.links, links, strict=True)):
        if link.joint:
            spec.add_actuator(
                target=f"joint{index}",
                trntype=mujoco.mjtTrn.mjTRN_JOINT,
                biastype=mujoco.mjtBias.mjBIAS_AFFINE,
                forcerange=(-link.joint.torque, link.joint.torque),
            )
        for shape in link.shapes:
            _add_shape(body, shape, _LINK)

    tools = [_add_tool(spec, layout, index, links[arm.flange], arm.tool) for index, arm in enumerate(layout.arms)]
    for index, (part, X) in enumerate(zip(layout.parts, part_poses, strict=True)):
        _add_part(spec, index, part, spec.worldbody if part.anchor.arm is None else tools[part.anchor.arm], X)
    return spec.compile()


def _collide(geom: Any, role: tuple[int, int]) -> None:
    geom.contype, geom.conaffinity = role


def _add_shape(body: Any, shape: Shape, role: tuple[int, int]) -> None:
    if shape.type == "mesh":
        return
    size = [side / 2 for side in shape.size] if shape.type == "box" else [shape.size[0], shape.size[1] / 2, 0]
    kind = getattr(mujoco.mjtGeom, f"mjGEOM_{shape.type.upper()}")
    _collide(body.add_geom(type=kind, size=size, pos=shape.pose[:3], quat=shape.pose[3:]), role)


def _add_tool(spec: Any, layout: Layout, arm: int, flange: Any, tool: Tool | None) -> Any:
    """The give of the whole arm is one six-axis spring, centred on the tool point, which the encoders do not see."""
    body = flange.add_body(name=f"tool{arm}")
    mass = tool.mass if tool else 1e-3
    body.explicitinertial = True
    body.mass, body.ipos, body.inertia = mass, tool.centre_of_mass if tool else (0, 0, 0), [mass * _GYRATION**2] * 3
    body.add_site(name=f"wrist{arm}")
    for kind in (mujoco.mjtSensor.mjSENS_FORCE, mujoco.mjtSensor.mjSENS_TORQUE):
        spec.add_sensor(type=kind, objtype=mujoco.mjtObj.mjOBJ_SITE, objname=f"wrist{arm}")
    if tool is None:
        return body
    point = pose_from_numbers(tool.point)[:3, 3]
    inertia = mass * (_GYRATION**2 + math.dist(point, tool.centre_of_mass) ** 2)
    springs = (
        (mujoco.mjtJoint.mjJNT_SLIDE, layout.stiffness, mass),
        (mujoco.mjtJoint.mjJNT_HINGE, layout.angular_stiffness, inertia),
    )
    for kind, stiffness, moved in springs:
        # Springs are integrated explicitly. The second term keeps one that is very stiff for its mass stable.
        damping = max(2 * _DAMPING_RATIO * math.sqrt(stiffness * moved), stiffness * LONGEST_STEP)
        for axis in np.eye(3):
            body.add_joint(type=kind, axis=axis, pos=point, stiffness=stiffness, damping=damping)
    for shape in tool.shapes:
        _add_shape(body, shape, _CARRIED)
    return body


def _add_part(spec: Any, index: int, part: Part, parent: Any, X: Array) -> None:
    """A held part is rigid with its tool: MuJoCo's contacts are as stiff as their body is heavy."""
    numbers = numbers_from_pose(X)
    body = parent.add_body(name=f"part{index}", pos=numbers[:3], quat=numbers[3:])
    body.explicitinertial = True
    size = float(np.ptp(np.vstack(part.pieces), axis=0).max())
    body.mass, body.ipos, body.inertia = part.mass, part.centre_of_mass, [part.mass * size**2 / 12] * 3
    for number, piece in enumerate(part.pieces):
        # MuJoCo keeps vertices as float32, so each piece is given about its own centre.
        centre = np.mean(piece, axis=0)
        mesh = spec.add_mesh(name=f"piece{index}.{number}", uservert=(np.array(piece) - centre).ravel())
        geom = body.add_geom(type=mujoco.mjtGeom.mjGEOM_MESH, meshname=mesh.name, pos=centre)
        _collide(geom, _SURROUNDINGS if part.anchor.arm is None else _CARRIED)
    fields = mujoco.mjtConDataField
    net_force, least_distance = 3, 1
    for field, reduction in ((fields.mjCONDATA_FORCE, net_force), (fields.mjCONDATA_DIST, least_distance)):
        spec.add_sensor(
            type=mujoco.mjtSensor.mjSENS_CONTACT,
            objtype=mujoco.mjtObj.mjOBJ_BODY,
            objname=body.name,
            intprm=(1 << int(field), reduction, 1),
        )
