"""Compiles the actions of a skill whose parameters are bound."""

from snugfit.documents import action as written
from snugfit.documents import units
from snugfit.documents.problems import FieldPath, suggest
from snugfit.documents.skill import DONE, Skill
from snugfit.documents.terms import TRUTH, Term, Value
from snugfit.geometry.mechanism import IDENTITY
from snugfit.layout.model import Anchor
from snugfit.program.flow import check_flow
from snugfit.program.laws import Plant, compile_bounds, compile_laws
from snugfit.program.model import Action, Condition, Law, Limits, Recovery
from snugfit.program.scope import Scope
from snugfit.program.signals import RESERVED, SIGNALS


def compile_actions(skill: Skill, scope: Scope, plant: Plant, arm: int) -> tuple[Action, ...]:
    scope.values |= SIGNALS
    remembered = _declare_variables(skill, scope)
    names = [action.name for action in skill.actions]
    actions = []
    for index, action in enumerate(skill.actions):
        at: FieldPath = ("actions", index)
        if action.name == DONE:
            scope.note((*at, "name"), f"'{DONE}' stands for the end of the skill. Call the action something else.")
        following = index + 1 if index + 1 < len(names) else None
        if action.next is not None:
            following = None if action.next == DONE else _target(scope, (*at, "next"), action.next, names)
        recovery = None
        if failure := action.on_failure:
            target = _target(scope, (*at, "on_failure", "go_to"), failure.go_to, names)
            recovery = None if target is None else Recovery(go_to=target, retries=failure.retries)
        laws = compile_laws(scope, (*at, "axes"), action.axes, plant)
        actions.append(
            Action(
                name=action.name,
                frame=_frame(scope, (*at, "frame"), action.frame, None),
                tool=_frame(scope, (*at, "tool"), action.tool, arm),
                laws=laws,
                bounds=compile_bounds(scope, (*at, "bounds"), action.bounds, plant),
                until=_until(scope, at, action, laws),
                expect=None if action.expect is None else _condition(scope, (*at, "expect"), action.expect),
                remember=remembered[index],
                limits=_limits(scope, (*at, "within"), action.within),
                next=following,
                recovery=recovery,
            )
        )
    check_flow(actions, scope)
    return tuple(actions)


def _declare_variables(skill: Skill, scope: Scope) -> list[dict[str, Term]]:
    """What each action remembers. A variable takes its dimension from where it is first remembered."""
    remembered: list[dict[str, Term]] = []
    for index, action in enumerate(skill.actions):
        remembered.append({})
        for name, expression in action.remember.items():
            at = ("actions", index, "remember", name)
            if name in RESERVED or name in skill.parameters:
                scope.note(at, f"'{name}' is already a signal or a parameter. Choose another name.")
                continue
            value = scope.value(at, expression, scope.values[name].dimension if name in scope.values else None)
            scope.values[name] = Value(name, value.dimension)
            remembered[-1][name] = value.term
    return remembered


def _target(scope: Scope, at: FieldPath, name: str, names: list[str]) -> int | None:
    if name not in names:
        scope.note(at, f"No action is called '{name}'. {suggest(name, names)}")
        return None
    return names.index(name)


def _frame(scope: Scope, at: FieldPath, name: str, carried_by: int | None) -> Anchor:
    if name not in scope.frames:
        scope.note(at, f"'{name}' is not a frame parameter of this skill. {suggest(name, scope.frames)}")
    anchor = scope.frames.get(name)
    if anchor and carried_by is not None and anchor.arm != carried_by:
        scope.note(at, f"The arm does not carry '{name}'. Bind it to a frame on the tool or on the held part.")
    return anchor or Anchor(arm=carried_by, pose=IDENTITY)


def _condition(scope: Scope, at: FieldPath, expression: str | float) -> Condition:
    return Condition(text=str(expression), term=scope.term(at, expression, TRUTH))


def _until(scope: Scope, at: FieldPath, action: written.Action, laws: tuple[Law, ...]) -> Condition:
    if action.until is not None:
        return _condition(scope, (*at, "until"), action.until)
    if not any(law.motion in ("move_to", "move_by") for law in laws):
        scope.note(at, "Nothing ends this action. Add a condition such as 'until: fz >= 3 N' or 'until: time >= 1 s'.")
    return Condition(text="arrived", term="arrived")


def _limits(scope: Scope, at: FieldPath, limits: written.Limits) -> Limits:
    return Limits(
        time=scope.size((*at, "time"), limits.time or "30 s", units.TIME),
        travel=None if limits.travel is None else scope.size((*at, "travel"), limits.travel, units.LENGTH),
        turn=None if limits.turn is None else scope.size((*at, "turn"), limits.turn, units.ANGLE),
        force=scope.size((*at, "force"), limits.force, units.FORCE),
        torque=scope.size((*at, "torque"), limits.torque, units.TORQUE),
    )
