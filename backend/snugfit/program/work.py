"""Compiles what an action does with the arm, its gripper, the cell's signals and the operator."""

from snugfit.documents import action as written
from snugfit.documents import units
from snugfit.documents.cell import stand_of
from snugfit.documents.problems import FieldPath, suggest
from snugfit.documents.terms import TRUTH, Term
from snugfit.program.chains import compile_chains
from snugfit.program.joints import compile_joints
from snugfit.program.model import Chain, Condition, Grip, Limits, Prompt, Tube, Work
from snugfit.program.scope import Scope
from snugfit.program.signals import SIGNALS
from snugfit.program.thresholds import check_thresholds

_COUPLING = ("couple", "uncouple")


def compile_work(scope: Scope, at: FieldPath, action: written.Action) -> Work:
    chains = compile_chains(scope, at, action)
    laws = [law for chain in chains for law in chain.laws]
    moves = action.joints is not None or any(law.motion in ("move_to", "move_by") for law in laws)
    if action.blend is not None and not moves:
        scope.note((*at, "blend"), "Only a move can blend into the next. Add 'move_to', 'move_by' or 'joints'.")
    restless = any(law.motion == "velocity" or law.yielding for law in laws) or any(c.patterns for c in chains)
    if action.tare and (restless or action.blend is not None):
        scope.note((*at, "tare"), "A tare needs the arm at rest. Give it an action of its own.")
    work = Work(
        chains=chains,
        joints=action.joints and compile_joints(scope, (*at, "joints"), action.joints, chains[0]),
        blend=None if action.blend is None else scope.size((*at, "blend"), action.blend, units.LENGTH),
        objectives=tuple(action.redundancy),
        grip=_grip(scope, (*at, "gripper"), action.gripper),
        outputs=_outputs(scope, (*at, "outputs"), action.outputs),
        prompt=action.prompt and Prompt(text=action.prompt.text, choices=tuple(action.prompt.choices)),
        tare=action.tare,
        interrupt=scope.condition((*at, "interrupt"), action.interrupt),
        tube=action.tube and _tube(scope, (*at, "tube"), action.tube),
        until=scope.condition((*at, "until"), action.until) or _default_end(scope, at, action, moves, chains),
        limits=_limits(scope, (*at, "within"), action),
    )
    check_thresholds(scope, at, work)
    return work


def _default_end(
    scope: Scope, at: FieldPath, action: written.Action, moves: bool, chains: tuple[Chain, ...]
) -> Condition:
    if any(chain.patterns for chain in chains):
        return Condition(text="arrived and covered", term=["and", "arrived", "covered"])
    if not (moves or action.gripper or action.outputs or action.prompt or action.tare):
        checks = action.requires or action.expect or action.remember or isinstance(action.next, list)
        if not checks or any(law.motion == "velocity" or law.yielding for chain in chains for law in chain.laws):
            scope.note(
                at, "Nothing ends this action. Add a condition such as 'until: fz >= 3 N' or 'until: time >= 1 s'."
            )
    return Condition(text="arrived", term="arrived")


def _grip(scope: Scope, at: FieldPath, grip: str | written.Grip | None) -> Grip | None:
    if grip is None:
        return None
    if (layout := scope.setting.layout) and layout.arms[scope.setting.arm].tool is None:
        scope.note(at, f"The arm '{layout.arms[scope.setting.arm].name}' has no gripper. Give it a tool in the cell.")
    elif (
        layout
        and grip in _COUPLING
        and stand_of((arm := layout.arms[scope.setting.arm]).tools[0].name) not in layout.frames
    ):
        scope.note(at, f"The arm '{arm.name}' has nowhere to put its tool. Give the tool a 'stand' in the cell.")
    if grip in _COUPLING:
        return Grip(width=None, payload=None, couple=grip == "couple")
    if isinstance(grip, str):
        return Grip(width=None if grip == "open" else 0.0, payload=None)
    width = scope.size((*at, "width"), grip.width, units.LENGTH, zero_allowed=True)
    payload = None if grip.payload is None else scope.size((*at, "payload"), grip.payload, units.MASS, True)
    return Grip(width=width, payload=payload)


def _outputs(scope: Scope, at: FieldPath, outputs: dict[str, bool]) -> dict[str, bool]:
    for name in outputs:
        if name not in scope.outputs:
            cure = suggest(name, scope.outputs) if scope.outputs else "Declare it with 'type: output'."
            scope.note((*at, name), f"'{name}' is not an output parameter of this skill. {cure}")
    return {signal: value for name, value in outputs.items() if (signal := scope.outputs.get(name))}


def _tube(scope: Scope, at: FieldPath, tube: written.Tube) -> Tube | None:
    signals = {name: v.dimension for name, v in SIGNALS.items() if v.dimension is not None and v.dimension != TRUTH}
    named: list[tuple[str, FieldPath]] = [(name, ("tolerance", name)) for name in tube.tolerance]
    wrong = [(name, key) for name, key in (*named, (tube.along, ("along",))) if name and name not in signals]
    for name, key in wrong:
        scope.note((*at, *key), f"'{name}' is not a signal that a tube can follow. {suggest(name, signals)}")
    if wrong:
        return None
    points = tuple(
        {name: scope.term((*at, "points", index, name), value, signals[name]) for name, value in point.items()}
        for index, point in enumerate(tube.points)
    )
    marks = [mark for point in points if tube.along and isinstance(mark := point[tube.along], float)]
    if len(set(marks)) < len(marks) or marks not in (sorted(marks), sorted(marks, reverse=True)):
        scope.note((*at, "points"), f"'{tube.along}' must rise, or fall, from each point to the next. Reorder them.")
    tolerance = {
        name: scope.size((*at, "tolerance", name), size, signals[name]) for name, size in tube.tolerance.items()
    }
    return Tube(along=tube.along, points=points, tolerance=tolerance)


def _limits(scope: Scope, at: FieldPath, action: written.Action) -> Limits:
    def limit(key: str, dimension: units.Dimension) -> Term | None:
        value = getattr(action.within, key)
        return None if value is None else scope.size((*at, key), value, dimension)

    return Limits(
        time=limit("time", units.TIME) or (600.0 if action.prompt else 30.0),
        travel=limit("travel", units.LENGTH),
        turn=limit("turn", units.ANGLE),
        force=scope.size((*at, "force"), action.within.force, units.FORCE),
        torque=scope.size((*at, "torque"), action.within.torque, units.TORQUE),
    )
