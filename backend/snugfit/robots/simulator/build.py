"""Builds the MuJoCo model of a layout, with the parts where they really are."""

import math
from collections.abc import Mapping, Sequence
from typing import Any

import mujoco
import numpy as np

from snugfit.geometry.mechanism import Shape
from snugfit.geometry.poses import Array, invert, numbers_from_pose, pose_from_numbers
from snugfit.layout.model import Drift, Layout, Part, Tool
from snugfit.robots.simulator.fastener import Fastener, Side
from snugfit.robots.simulator.mounts import Mount, drifts
from snugfit.robots.simulator.roles import GHOST, LOOSE, PLATE, SURROUNDINGS, Role, carried, give, link_roles
from snugfit.sensing.source import GRAVITY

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


def build_model(
    layout: Layout,
    mounts: Sequence[Mount],
    tools: Sequence[Tool | None],
    stands: Mapping[str, Array],
    fasteners: Sequence[Fastener],
) -> Any:
    """Its first sensors are each arm's wrist wrench, then each part's net contact force and deepest contact.

    Then comes the wrench under the fixture, if the cell measures that. A tool that is not among ``tools`` is parked.
    """
    spec = mujoco.MjSpec()
    spec.option.timestep = layout.period / math.ceil(layout.period / LONGEST_STEP - 1e-9)
    spec.option.gravity = (0, 0, -GRAVITY)
    spec.option.integrator = mujoco.mjtIntegrator.mjINT_IMPLICITFAST
    spec.option.cone = mujoco.mjtCone.mjCONE_ELLIPTIC
    spec.option.ccd_tolerance = 1e-8
    if any(mount.free for mount in mounts):
        # The solver measures its error against the whole model's inertia. A gram is lost in that, and starts to hop.
        spec.option.tolerance = 1e-14
        # A part at rest costs nothing until something touches it. But asleep it has no weight for a sensor under it.
        if layout.sensor.under is None and not drifts(layout):
            spec.option.enableflags |= mujoco.mjtEnableBit.mjENBL_SLEEP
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

    wrists = [_add_tool(spec, layout, index, links[arm.flange], tools[index]) for index, arm in enumerate(layout.arms)]
    for tool in (tool for arm in layout.arms for tool in arm.tools if tool not in tools):
        numbers = numbers_from_pose(stands[tool.name])
        _fill_tool(spec.worldbody.add_body(pos=numbers[:3], quat=numbers[3:]), tool, SURROUNDINGS, PLATE)
    sides = _add_parts(spec, layout, wrists, mounts)
    if (under := layout.sensor.under) is not None:
        X_PS = invert(_at_rest(mounts, under)) @ pose_from_numbers(layout.parts[under].anchor.pose)
        _add_wrench_sensor(spec, sides[under].body, "fixture", X_PS)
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
    _add_wrench_sensor(spec, body, f"wrist{arm}", np.eye(4))
    if tool is None:
        return body
    point = pose_from_numbers(tool.point)[:3, 3]
    inertia = mass * (_GYRATION**2 + math.dist(point, tool.centre_of_mass) ** 2)
    for axis in range(6):
        stiffness, moved = (layout.stiffness, mass) if axis < 3 else (layout.angular_stiffness, inertia)
        _add_spring(body, axis, stiffness, moved, f"{body.name}.{axis}", pos=point)
    _fill_tool(body, tool, carried(arm), carried(arm))
    return body


def _fill_tool(body: Any, tool: Tool, role: Role, plate_role: Role) -> None:
    for number, shape in enumerate(tool.housing):
        _add_shape(body, shape, role if number else plate_role)
    for number, shape in enumerate(tool.jaws):
        # A jaw has no joint and no mass of its own: its gripper shifts it in the tool.
        jaw = body.add_body(name=f"jaw{number}.{tool.name}", explicitinertial=True, ipos=(0, 0, 0))
        _add_shape(jaw, shape, role)


def _add_wrench_sensor(spec: Any, body: Any, name: str, X_BS: Array) -> None:
    numbers = numbers_from_pose(X_BS)
    body.add_site(name=name, pos=numbers[:3], quat=numbers[3:])
    for kind in (mujoco.mjtSensor.mjSENS_FORCE, mujoco.mjtSensor.mjSENS_TORQUE):
        spec.add_sensor(type=kind, objtype=mujoco.mjtObj.mjOBJ_SITE, objname=name)


def _at_rest(mounts: Sequence[Mount], part: int) -> Array:
    """The pose of a fixed part in the world."""
    mount = mounts[part]
    return mount.X if mount.part is None else _at_rest(mounts, mount.part) @ mount.X


def _add_spring(body: Any, axis: int, stiffness: float, moved: float, name: str, **options: Any) -> None:
    """A joint along or about one of the body's six axes. ``moved`` is the mass or the inertia that it carries."""
    # Springs are integrated explicitly. The second term keeps one that is very stiff for its mass stable.
    damping = max(2 * _DAMPING_RATIO * math.sqrt(stiffness * moved), stiffness * LONGEST_STEP)
    kind = mujoco.mjtJoint.mjJNT_SLIDE if axis < 3 else mujoco.mjtJoint.mjJNT_HINGE
    body.add_joint(name=name, type=kind, axis=np.eye(3)[axis % 3], stiffness=stiffness, damping=damping, **options)


def _add_parts(spec: Any, layout: Layout, tools: list[Any], mounts: Sequence[Mount]) -> list[Side]:
    """A held part is rigid with its tool: MuJoCo's contacts are as stiff as their body is heavy."""
    conveyors = {drift: _add_conveyor(spec, number, drift) for number, drift in enumerate(drifts(layout))}
    sides: dict[int, Side] = {}

    def add(index: int) -> Side:
        """After the part that it hangs on, which may come later in the layout once the two are joined."""
        if index in sides:
            return sides[index]
        mount = mounts[index]
        if mount.arms:
            parent = Side(tools[mount.arms[0]], carried(mount.arms[0]))
        elif mount.part is not None:
            parent = add(mount.part)
        elif mount.drift is not None:
            parent = Side(conveyors[mount.drift], SURROUNDINGS)
        else:
            parent = Side(spec.worldbody, LOOSE if mount.free else GHOST if mount.missing else SURROUNDINGS)
        numbers = numbers_from_pose(mount.X)
        body = parent.body.add_body(name=f"part{index}", pos=numbers[:3], quat=numbers[3:])
        if mount.free:
            body.add_freejoint()
        sides[index] = Side(body, parent.role)
        return sides[index]

    for index, (part, mount) in enumerate(zip(layout.parts, mounts, strict=True)):
        side = add(index)
        _fill_part(spec, side.body, index, part, side.role)
        for arm, X_TP in zip(mount.arms[1:], mount.X_others, strict=True):
            spec.add_equality(
                type=mujoco.mjtEq.mjEQ_WELD,
                objtype=mujoco.mjtObj.mjOBJ_BODY,
                name1=tools[arm].name,
                name2=side.body.name,
                data=(0, 0, 0, *numbers_from_pose(X_TP), 1, 0),
                solref=_SOLREF,
                solimp=(0.99, 0.99, *_SOLIMP[2:]),
            )
    return [sides[index] for index in range(len(mounts))]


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
