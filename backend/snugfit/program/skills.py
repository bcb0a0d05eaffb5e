"""Compiles one use of a skill: its parameters, variables, branches and sub-skills."""

from snugfit.documents import action as written
from snugfit.documents import skill as document
from snugfit.documents.action import POSE
from snugfit.documents.cell import BUILT_IN_FRAMES
from snugfit.documents.chart import branches, chart
from snugfit.documents.library import require
from snugfit.documents.problems import DocumentError, FieldPath, Problem, suggest
from snugfit.documents.skill import DONE, FAILED
from snugfit.documents.source import Source
from snugfit.documents.terms import Term, Value
from snugfit.geometry.mechanism import IDENTITY
from snugfit.layout.model import Anchor
from snugfit.program.binding import Caller, bind
from snugfit.program.flow import check_flow, restarted_by
from snugfit.program.model import Action, Branch, Call, Place, Skill
from snugfit.program.scope import UNKNOWN, Scope
from snugfit.program.setting import Setting
from snugfit.program.signals import RESERVED, SIGNALS, arm_constants
from snugfit.program.work import compile_work

MAX_NESTING, MAX_ACTIONS = 20, 20_000


def compile_skill(
    source: Source[document.Skill],
    setting: Setting,
    problems: list[Problem],
    caller: Caller | None,
    callers: tuple[tuple[str, str], ...] = (),
) -> Call:
    """Adds what is wrong to ``problems``. With an error among them, the result must not be run."""
    skill, frames = source.document, setting.frames
    scope = Scope(source, setting, problems, callers=callers)
    scope.values |= arm_constants(setting.plant.stiffness[0] if setting.layout else UNKNOWN)
    scope.frames |= {name: frames.get(name) for name in BUILT_IN_FRAMES}
    late = bind(skill, scope, caller)
    scope.values |= SIGNALS
    remembered = _declare_variables(skill, scope)

    if not skill.actions:
        scope.note(("actions",), "This skill has no actions yet. Add one.")
    actions = {}
    for section, index, action in skill.all_actions():
        at: FieldPath = (section, index)
        if next(setting.actions) > MAX_ACTIONS:
            raise source.error(at, f"With its sub-skills, this has over {MAX_ACTIONS} actions. Repeat with a loop.")
        does = _call(scope, at, action, action.skill) if action.skill else compile_work(scope, at, action)
        actions[action.name] = Action(
            name=action.name,
            does=does or compile_work(scope, at, written.Action(name=action.name, until="arrived")),
            requires=scope.condition((*at, "requires"), action.requires),
            expect=scope.condition((*at, "expect"), action.expect),
            remember=remembered[action.name],
            branches=_branches(scope, at, skill, action, _outcomes(action, does) if does else None),
            retries=action.on_failure.retries if action.on_failure else 0,
            cleans_up=section == "cleanup",
            verdict=action.description if action.next == FAILED else "",
        )
    outcomes = tuple(
        (outcome.name, scope.condition(("outcomes", index, "when"), outcome.when))
        for index, outcome in enumerate(skill.outcomes)
    )
    check_flow(skill, scope)
    compiled = Skill(name=skill.name, chart=chart(skill), actions=actions, outcomes=outcomes)
    return Call(skill=compiled, arguments=late.values, ranges=tuple(late.ranges))


def _declare_variables(skill: document.Skill, scope: Scope) -> dict[str, dict[str, Term | None]]:
    """What each action remembers. A variable takes its dimension from where it is first remembered."""
    remembered: dict[str, dict[str, Term | None]] = {}
    for section, index, action in skill.all_actions():
        remembered[action.name] = {}
        for name, expression in action.remember.items():
            at, variable = (section, index, "remember", name), scope.variable(name)
            if name in RESERVED or name in skill.parameters or name in BUILT_IN_FRAMES:
                scope.note(at, f"'{name}' is already a signal, a frame or a parameter. Choose another name.")
            elif name in (scope.values if expression == POSE else scope.frames):
                scope.note(at, f"'{name}' is remembered both as a pose and as a value. Use two names.")
            elif expression == POSE:
                scope.frames[name] = Place(anchor=Anchor(arm=None, pose=IDENTITY), remembered=variable)
                remembered[action.name][variable] = None
            else:
                value = scope.value(at, expression, scope.values[name].dimension if name in scope.values else None)
                scope.values[name] = Value(variable, value.dimension)
                remembered[action.name][variable] = value.term
    return remembered


def _call(scope: Scope, at: FieldPath, action: written.Action, name: str) -> Call | None:
    callers = (*scope.callers, (scope.source.document.name, action.name))
    skills = [skill for skill, _ in callers]
    if name in skills:
        circle = " → ".join((*skills[skills.index(name) :], name))
        scope.note((*at, "skill"), f"A skill cannot run itself ({circle}). Repeat with a branch that has 'times'.")
        return None
    if len(callers) > MAX_NESTING:
        scope.note((*at, "skill"), f"Sub-skills nest more than {MAX_NESTING} deep here. Merge some of them.")
        return None
    try:
        source = require(scope.setting.library, document.Skill, name, scope.source, (*at, "skill"))
    except DocumentError as error:
        scope.problems += [problem for problem in error.problems if problem not in scope.problems]
        return None
    return compile_skill(source, scope.setting, scope.problems, Caller(scope, (*at, "with"), action.arguments), callers)


def _outcomes(action: written.Action, does: object) -> list[str]:
    """How an action can end well, as far as a branch can tell the ways apart."""
    if not isinstance(does, Call):
        return list(action.prompt.choices) if action.prompt else []
    judged = any(when is not None for _, when in does.skill.outcomes)
    return [*(name for name, _ in does.skill.outcomes), *([] if judged else [DONE])]


def _branches(
    scope: Scope, at: FieldPath, skill: document.Skill, action: written.Action, outcomes: list[str] | None
) -> tuple[Branch, ...]:
    compiled = []
    for index, (event, branch) in enumerate(branches(skill, action)):
        if branch.outcome is not None and outcomes is not None and branch.outcome not in outcomes:
            cure = suggest(branch.outcome, outcomes) if outcomes else "Only a sub-skill or a prompt has outcomes."
            scope.note((*at, "next", index, "outcome"), f"'{action.name}' never ends as '{branch.outcome}'. {cure}")
        when = scope.condition((*at, "next", index, "when"), branch.when)
        restarts = restarted_by(skill, action, branch)
        compiled.append(
            Branch(event=event, when=when and when.term, outcome=branch.outcome, times=branch.times, restarts=restarts)
        )
    return tuple(compiled)
