"""Builds the MuJoCo model of a layout, with the parts where they really are."""

import math
from collections.abc import Sequence
from dataclasses import dataclass
from typing import Any

import mujoco
import numpy as np

from snugfit.geometry.mechanism import Shape
from snugfit.geometry.poses import Array, numbers_from_pose, pose_from_numbers
from snugfit.layout.model import Drift, Layout, Part, Tool
from snugfit.robots.simulator.fastener import Fastener, Side
from snugfit.robots.simulator.roles import GHOST, LOOSE, SURROUNDINGS, Role, carried, give, link_roles
from snugfit.sensing.wrist import GRAVITY

LONGEST_STEP = 0.001
PROBE_RADIUS = 1e-5
# The impedance starts from zero and is full at 0.02 mm. From MuJoCo's default of 0.9, a sliding contact chatters.
_SOLIMP = (0.0, 0.99, 2e-5, 0.5, 2.0)
_SOLREF = (0.002, 1.0)
# Of the spring between flange and tool, and of a sprung part.
_DAMPING_RATIO = 0.3
# A tool's radius of gyration, in metres.
_GYRATION = 0.04
# In rad/s. A sprung part that would ring faster than the step can follow is given more inertia, but no more weight.
_FASTEST_SPRING = 0.5 / LONGEST_STEP
# In kg or kg·m²: so much that no force changes a conveyor's speed within a step.
_CONVEYOR_INERTIA = 1e3


@dataclass(frozen=True)
class Mount:
    """What a part hangs on: the first of ``arms``, a part, a conveyor or else the world. ``X`` is its pose in that."""

    X: Array
    arms: tuple[int, ...] = ()
    X_others: tuple[Array, ...] = ()
    """Its pose in the tool of each further arm that holds it."""
    part: int | None = None
    drift: Drift | None = None
    free: bool = False


def drifts(layout: Layout) -> list[Drift]:
    """The motion of each conveyor or turntable that has a part on it."""
    return list(dict.fromkeys(part.anchor.drift for part in layout.parts if part.anchor.drift))


def build_model(layout: Layout, mounts: Sequence[Mount], fasteners: Sequence[Fastener]) -> Any:
    """Its first sensors are each arm's wrist wrench, then each part's net contact force and deepest contact."""
    spec = mujoco.MjSpec()
    spec.option.timestep = layout.period / math.ceil(layout.period / LONGEST_STEP - 1e-9)
    spec.option.gravity = (0, 0, -GRAVITY)
    spec.option.integrator = mujoco.mjtIntegrator.mjINT_IMPLICITFAST
    spec.option.cone = mujoco.mjtCone.mjCONE_ELLIPTIC
    spec.option.ccd_tolerance = 1e-8
    if any(mount.free for mount in mounts):
        # The solver measures its error against the whole model's inertia. A gram is lost in that, and starts to hop.
        spec.option.tolerance = 1e-14
    # A diverged simulation must be noticed, not quietly restarted.
    spec.option.disableflags |= mujoco.mjtDisableBit.mjDSBL_AUTORESET
    spec.default.geom.solimp, spec.default.geom.solref = _SOLIMP, _SOLREF
    spec.default.geom.friction = (layout.friction, 0, 0)
    give(spec.worldbody.add_geom(type=mujoco.mjtGeom.mjGEOM_PLANE, size=(0, 0, 1)), SURROUNDINGS)

    links, roles = layout.mechanism.add_to(spec), link_roles(layout)
    for index, (link, body) in enumerate(zip(layout.mechanism.links, links, strict=True)):
        if link.joint:
            spec.add_actuator(
                target=f"joint{index}",
                trntype=mujoco.mjtTrn.mjTRN_JOINT,
                biastype=mujoco.mjtBias.mjBIAS_AFFINE,
                forcerange=(-link.joint.torque, link.joint.torque),
            )
        for shape in link.shapes:
            _add_shape(body, shape, roles[index])

    tools = [_add_tool(spec, layout, index, links[arm.flange], arm.tool) for index, arm in enumerate(layout.arms)]
    sides = _add_parts(spec, layout, tools, mounts)
    for fastener in fasteners:
        fastener.build(spec, sides[fastener.mate.moving], sides[fastener.mate.fixed])
    # It touches nothing. Distances to parts are measured from it.
    give(spec.worldbody.add_geom(name="probe", type=mujoco.mjtGeom.mjGEOM_SPHERE, size=(PROBE_RADIUS, 0, 0)), GHOST)
    return spec.compile()


def _add_shape(body: Any, shape: Shape, role: Role) -> None:
    if shape.type == "mesh":
        return
    size = [side / 2 for side in shape.size] if shape.type == "box" else [shape.size[0], shape.size[1] / 2, 0]
    kind = getattr(mujoco.mjtGeom, f"mjGEOM_{shape.type.upper()}")
    give(body.add_geom(type=kind, size=size, pos=shape.pose[:3], quat=shape.pose[3:]), role)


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
    for axis in range(6):
        stiffness, moved = (layout.stiffness, mass) if axis < 3 else (layout.angular_stiffness, inertia)
        _add_spring(body, axis, stiffness, moved, f"{body.name}.{axis}", pos=point)
    for shape in tool.housing:
        _add_shape(body, shape, carried(arm))
    for number, shape in enumerate(tool.jaws):
        # A jaw has no joint and no mass of its own: its gripper shifts it in the tool.
        jaw = body.add_body(name=f"jaw{arm}.{number}", explicitinertial=True, ipos=(0, 0, 0))
        _add_shape(jaw, shape, carried(arm))
    return body


def _add_spring(body: Any, axis: int, stiffness: float, moved: float, name: str, **options: Any) -> None:
    """A joint along or about one of the body's six axes. ``moved`` is the mass or the inertia that it carries."""
    # Springs are integrated explicitly. The second term keeps one that is very stiff for its mass stable.
    damping = max(2 * _DAMPING_RATIO * math.sqrt(stiffness * moved), stiffness * LONGEST_STEP)
    kind = mujoco.mjtJoint.mjJNT_SLIDE if axis < 3 else mujoco.mjtJoint.mjJNT_HINGE
    body.add_joint(name=name, type=kind, axis=np.eye(3)[axis % 3], stiffness=stiffness, damping=damping, **options)


def _add_parts(spec: Any, layout: Layout, tools: list[Any], mounts: Sequence[Mount]) -> list[Side]:
    """A held part is rigid with its tool: MuJoCo's contacts are as stiff as their body is heavy."""
    conveyors = {drift: _add_conveyor(spec, number, drift) for number, drift in enumerate(drifts(layout))}
    bodies: list[Any] = []
    roles: list[Role] = []
    for index, (part, mount) in enumerate(zip(layout.parts, mounts, strict=True)):
        if mount.arms:
            parent, role = tools[mount.arms[0]], carried(mount.arms[0])
        elif mount.part is not None:
            parent, role = bodies[mount.part], roles[mount.part]
        elif mount.drift is not None:
            parent, role = conveyors[mount.drift], SURROUNDINGS
        else:
            parent, role = spec.worldbody, LOOSE if mount.free else SURROUNDINGS
        numbers = numbers_from_pose(mount.X)
        body = parent.add_body(name=f"part{index}", pos=numbers[:3], quat=numbers[3:])
        if mount.free:
            body.add_freejoint()
        _fill_part(spec, body, index, part, role)
        bodies.append(body)
        roles.append(role)
        for arm, X_TP in zip(mount.arms[1:], mount.X_others, strict=True):
            spec.add_equality(
                type=mujoco.mjtEq.mjEQ_WELD,
                objtype=mujoco.mjtObj.mjOBJ_BODY,
                name1=tools[arm].name,
                name2=body.name,
                data=(0, 0, 0, *numbers_from_pose(X_TP), 1, 0),
                solref=_SOLREF,
                solimp=(0.99, 0.99, *_SOLIMP[2:]),
            )
    return list(map(Side, bodies, roles))


def _add_conveyor(spec: Any, number: int, drift: Drift) -> Any:
    """It has real joints, so that contacts know its speed and friction carries what lies on it."""
    body = spec.worldbody.add_body(name=f"conveyor{number}")
    body.explicitinertial = True
    body.mass, body.ipos, body.inertia = 1.0, drift.centre, [1.0] * 3
    for kind, rate in ((mujoco.mjtJoint.mjJNT_SLIDE, drift.velocity), (mujoco.mjtJoint.mjJNT_HINGE, drift.spin)):
        axis = np.divide(rate, math.hypot(*rate)) if any(rate) else (0, 0, 1)
        body.add_joint(type=kind, axis=axis, pos=drift.centre, armature=_CONVEYOR_INERTIA)
    return body


def _fill_part(spec: Any, body: Any, index: int, part: Part, role: Role) -> None:
    body.explicitinertial = True
    inertia = part.mass * float(np.ptp(np.vstack(part.pieces), axis=0).max()) ** 2 / 12
    body.mass, body.ipos, body.inertia = part.mass, part.centre_of_mass, [inertia] * 3
    for axis, stiffness in enumerate(part.spring):
        if stiffness:
            own = part.mass if axis < 3 else inertia + part.mass * math.hypot(*part.centre_of_mass) ** 2
            moved = max(own, stiffness / _FASTEST_SPRING**2)
            _add_spring(body, axis, stiffness, moved, f"{body.name}.{axis}", armature=moved - own)
    for number, piece in enumerate(part.pieces):
        # MuJoCo keeps vertices as float32, so each piece is given about its own centre.
        centre = np.mean(piece, axis=0)
        mesh = spec.add_mesh(name=f"piece{index}.{number}", uservert=(np.array(piece) - centre).ravel())
        geom = body.add_geom(type=mujoco.mjtGeom.mjGEOM_MESH, meshname=mesh.name, pos=centre)
        give(geom, role)
    fields = mujoco.mjtConDataField
    net_force, least_distance = 3, 1
    for field, reduction in ((fields.mjCONDATA_FORCE, net_force), (fields.mjCONDATA_DIST, least_distance)):
        spec.add_sensor(
            type=mujoco.mjtSensor.mjSENS_CONTACT,
            objtype=mujoco.mjtObj.mjOBJ_BODY,
            objname=body.name,
            intprm=(1 << int(field), reduction, 1),
        )
