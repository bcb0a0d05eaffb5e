"""From a cell document to a layout."""

from dataclasses import dataclass

import numpy as np

from snugfit.documents import cell as written
from snugfit.documents.cell import Cell
from snugfit.documents.library import Library
from snugfit.documents.problems import FieldPath, suggest
from snugfit.documents.robot import Robot
from snugfit.documents.source import Source
from snugfit.documents.terms import constant, show
from snugfit.documents.units import LENGTH
from snugfit.errors import SnugfitError
from snugfit.geometry.cad import read_mesh
from snugfit.geometry.kinematics import Kinematics
from snugfit.geometry.mechanism import IDENTITY, Mechanism, PoseNumbers, Shape, Vector3
from snugfit.geometry.meshes import Mesh, box_mesh
from snugfit.geometry.poses import invert, numbers_from_pose, pose, pose_from_numbers
from snugfit.layout.frames import place, resolve_frames, unknown_frame
from snugfit.layout.latches import resolve_latch
from snugfit.layout.model import Anchor, Arm, Frame, Layout, Mate, Part, Spread, Switch, Tool
from snugfit.layout.neighbours import with_neighbours
from snugfit.layout.robot import cell_robot, resolve_mechanism, resolve_point, resolve_pose, tool_on
from snugfit.layout.sensor import resolve_sensor
from snugfit.layout.thread import resolve_thread
from snugfit.layout.tool import resolve_tool

_HELD_COLOUR, _FIXED_COLOUR = "#f0a23b", "#7f9cc0"


@dataclass(frozen=True)
class ResolvedCell:
    """A layout, and by content hash the meshes that it names."""

    layout: Layout
    meshes: dict[str, Mesh]


def resolve_cell(source: Source[Cell], library: Library) -> ResolvedCell:
    """Everything but the convex pieces, which take longer: see ``pieces.with_pieces``."""
    cell = source.document
    robot = cell_robot(source, library).document
    X_WB = resolve_pose(cell.robot.base) if cell.robot.base else invert(resolve_pose(robot.workplace))
    mechanism = resolve_mechanism(robot, X_WB)
    arms = _arms(source, robot, mechanism)
    frames, order = resolve_frames(source, arms, X_WB)
    part_frames = [frames[cell.parts[index].name] for index, _ in order]
    bodies = _movable_bodies(source, order, part_frames)
    mates = tuple(_mate(source, index, frames, part_frames, bodies) for index in range(len(cell.mates)))

    parts, meshes = [], {}
    for number, (index, parent) in enumerate(order):
        part, anchor = cell.parts[index], part_frames[number].anchor
        mesh = _mesh(source, index, library)
        meshes[mesh.digest] = mesh
        colour = part.colour or (_FIXED_COLOUR if bodies[number] is None else _HELD_COLOUR)
        x, y, z = mesh.centroid.tolist()
        parts.append(
            Part(
                name=part.name,
                anchor=anchor,
                parent=parent,
                loose=part.loose,
                spring=tuple(constant(stiffness or 0) for _, stiffness in part.spring or ()),
                shape=Shape("mesh", (), IDENTITY, colour, mesh.digest),
                mass=constant(part.mass),
                centre_of_mass=(x, y, z),
                pivot=_upright(anchor, (x, y, z)) if part.loose else _pivot(number, order, part_frames, arms, mates),
                fixed_error=_spread(part.uncertainty.fixed),
                run_error=_spread(part.uncertainty.per_run),
                missing=part.uncertainty.missing,
                max_force=None if part.max_force is None else constant(part.max_force),
            )
        )

    layout = Layout(
        cell=cell.name,
        robot=robot.name,
        mechanism=mechanism,
        arms=arms,
        period=1 / constant(robot.rate),
        delay=constant(cell.robot.delay),
        stiffness=constant(cell.robot.stiffness or robot.stiffness),
        angular_stiffness=constant(cell.robot.angular_stiffness or robot.angular_stiffness),
        sensor=resolve_sensor(source, parts, mates),
        friction=cell.friction,
        seed=cell.seed,
        start=_start(source, robot, mechanism, arms, frames),
        parts=tuple(parts),
        frames=frames,
        mates=mates,
        ends_released=cell.ends_released,
        inputs=tuple(signal.name for signal in cell.inputs),
        outputs=tuple(cell.outputs),
        switches=tuple(_switch(source, index, frames) for index in range(len(cell.inputs))),
    )
    return ResolvedCell(with_neighbours(source, layout), meshes)


def _arms(source: Source[Cell], robot: Robot, mechanism: Mechanism) -> tuple[Arm, ...]:
    names = [arm.name for arm in robot.arms]
    tools: dict[str, list[Tool]] = {name: [] for name in names}
    owners = [tool.arm or names[0] for tool in source.document.tools]
    for index, tool in enumerate(source.document.tools):
        arm = tool.arm or names[0]
        if arm not in names:
            raise source.error(
                ("tools", index, "arm"), f"{robot.name} has no arm called '{arm}'. {suggest(arm, names)}"
            )
        if owners.count(arm) > 1 and tool.stand is None:
            message = f"The arm '{arm}' has several tools, so '{tool.name}' needs a 'stand'. Give it one."
            raise source.error(("tools", index), message)
        tools[arm].append(resolve_tool(tool_on(robot, tool)))
    links = [link.name for link in mechanism.links]
    return tuple(
        Arm(name=a.name, flange=links.index(a.flange), tool=next(iter(own), None), spares=tuple(own[1:]))
        for a, own in zip(robot.arms, tools.values(), strict=True)
    )


def _frame(source: Source[Cell], at: FieldPath, name: str, frames: dict[str, Frame]) -> Frame:
    if name not in frames:
        raise source.error(at, unknown_frame(name, frames))
    return frames[name]


def _relative(frame: Frame, to: Frame) -> PoseNumbers:
    return numbers_from_pose(invert(pose_from_numbers(to.anchor.pose)) @ pose_from_numbers(frame.anchor.pose))


def _movable_bodies(
    source: Source[Cell], order: list[tuple[int, int | None]], part_frames: list[Frame]
) -> list[int | None]:
    """For each part, the held or loose part that it is, or is fixed to; None if no gripper can move it."""
    bodies: list[int | None] = []
    for number, (index, parent) in enumerate(order):
        part = source.document.parts[index]
        held = parent is None and part_frames[number].anchor.arm is not None
        if held and part.loose:
            raise source.error(("parts", index, "loose"), "A part whose parent is a tool is held. Remove 'loose'.")
        if held and part.spring:
            message = "A held part is rigid with its tool. Fix the sprung part to a held one, or remove 'spring'."
            raise source.error(("parts", index, "spring"), message)
        carrier = None if parent is None else bodies[parent]
        if part.moves and carrier is not None:
            raise source.error(("parts", index, "moves"), "A part that is fixed to a loose one cannot have 'moves'.")
        bodies.append(number if held or part.loose else carrier)
    return bodies


def _switch(source: Source[Cell], index: int, frames: dict[str, Frame]) -> Switch:
    signal = source.document.inputs[index]
    return Switch(
        value=bool(signal.value),
        follows=signal.follows,
        senses=frames[signal.senses].part if signal.senses else None,
        at=_frame(source, ("inputs", index, "at"), signal.at, frames) if signal.at else None,
        within=constant(signal.within or 0),
        delay=constant(signal.delay),
    )


def _mate(
    source: Source[Cell], index: int, frames: dict[str, Frame], part_frames: list[Frame], bodies: list[int | None]
) -> Mate:
    mate = source.document.mates[index]
    sides = []
    for key, name in (("moving", mate.moving), ("fixed", mate.fixed)):
        frame = _frame(source, ("mates", index, key), name, frames)
        if frame.part is None:
            raise source.error(("mates", index, key), f"'{name}' is not on a part. Make a part its parent.")
        sides.append((frame.part, _relative(frame, part_frames[frame.part])))
    (moving, X_PT), (fixed, X_SM) = sides
    if bodies[moving] in (None, bodies[fixed]):
        message = (
            f"Nothing can move '{mate.moving}' to '{mate.fixed}'. "
            "Make a tool the parent of its part, or give the part 'loose: true'."
        )
        raise source.error(("mates", index, "moving"), message)
    resolved = Mate(
        name=mate.name,
        moving=moving,
        fixed=fixed,
        X_PT=X_PT,
        X_SM=X_SM,
        depth=constant(mate.depth),
        clearance=constant(mate.clearance),
        play=constant(mate.clearance if mate.play is None else mate.play),
        symmetry=mate.symmetry,
        spin_play=constant(mate.spin_play),
        temporary=mate.temporary,
        thread=resolve_thread(mate.thread) if mate.thread else None,
        twist=constant(mate.twist.angle) if mate.twist else 0.0,
        advance=constant(mate.twist.advance) if mate.twist else 0.0,
        interference=constant(mate.interference.force) if mate.interference else 0.0,
    )
    return resolved.model_copy(update={"latches": tuple(resolve_latch(latch, resolved) for latch in mate.latches)})


def _mesh(source: Source[Cell], index: int, library: Library) -> Mesh:
    part = source.document.parts[index]
    if part.box is not None:
        return box_mesh(resolve_point(part.box))
    try:
        return read_mesh(library.mesh_path(source, str(part.mesh)), part.units, part.body)
    except SnugfitError as error:
        raise source.error(("parts", index, "mesh"), str(error)) from None


def _spread(spread: written.Spread) -> Spread:
    return Spread(position=constant(spread.position), angle=constant(spread.angle))


def _upright(anchor: Anchor, centre: Vector3) -> PoseNumbers:
    """The frame at a part's centre whose z axis points up: a loose part slides and turns on what it lies on."""
    if anchor.arm is not None:
        return IDENTITY
    return numbers_from_pose(pose(centre, rotation=pose_from_numbers(anchor.pose)[:3, :3].T))


def _pivot(
    part: int,
    order: list[tuple[int, int | None]],
    part_frames: list[Frame],
    arms: tuple[Arm, ...],
    mates: tuple[Mate, ...],
) -> PoseNumbers:
    """A held part slips about the tool point; a fixed one is off about the first mate on it or on what it carries."""
    frame = part_frames[part]
    if frame.anchor.arm is not None:
        tool = arms[frame.anchor.arm].tool
        return numbers_from_pose(
            invert(pose_from_numbers(frame.anchor.pose)) @ pose_from_numbers(tool.point if tool else IDENTITY)
        )
    # A tray has no mouth, only the leading ends of the parts in it.
    ends = [*((mate.fixed, mate.X_SM) for mate in mates), *((mate.moving, mate.X_PT) for mate in mates)]
    for owner, X_end in ends:
        carrier: int | None = owner
        while carrier is not None and carrier != part:
            carrier = order[carrier][1]
        if carrier == part:
            return _relative(place(part_frames[owner], pose_from_numbers(X_end)), frame)
    return IDENTITY


def _start(
    source: Source[Cell], robot: Robot, mechanism: Mechanism, arms: tuple[Arm, ...], frames: dict[str, Frame]
) -> tuple[float, ...]:
    q = np.zeros(len(mechanism.joints))
    for arm, described in zip(arms, robot.arms, strict=True):
        q[mechanism.chain(arm.flange)] = [constant(angle) for angle in described.home]
    kinematics = Kinematics(mechanism)
    for index, start in enumerate(source.document.start):
        tool = _frame(source, ("start", index, "tool"), start.tool, frames).anchor
        if tool.arm is None:
            raise source.error(("start", index, "tool"), f"No arm carries '{start.tool}'. Name a tool or a held part.")
        parent = _frame(source, ("start", index, "pose", "parent"), start.pose.parent, frames)
        target = place(parent, resolve_pose(start.pose)).anchor
        kinematics.update(q)
        X_WT = pose_from_numbers(target.pose)
        if target.arm is not None:
            X_WT = kinematics.pose(arms[target.arm].flange) @ X_WT
        solution = kinematics.solve(arms[tool.arm].flange, pose_from_numbers(tool.pose), X_WT, q)
        if solution is None:
            where = ", ".join(show(value, LENGTH) for value in X_WT[:3, 3])
            message = (
                f"{robot.name} cannot put '{start.tool}' at [{where}] from its home pose. Move the pose or the base."
            )
            raise source.error(("start", index, "pose"), message)
        q = solution
    return tuple(q.round(12).tolist())
