"""Chooses a skill by its activities, its resources and its conditions, and says why (Zeiss 2014, 6.4)."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field, replace
from typing import Literal

from snugfit.documents.action import Argument
from snugfit.documents.assembly import HANDLING, PICK, RELEASE, TRANSFER, Assembly
from snugfit.documents.library import Library, stock_files
from snugfit.documents.problems import DocumentError, Problem
from snugfit.documents.skill import Skill, Suitability
from snugfit.documents.source import Source
from snugfit.documents.syntax import ExpressionError
from snugfit.documents.terms import TRUTH
from snugfit.documents.units import TIME
from snugfit.planning.explanation import Candidate
from snugfit.planning.facts.model import Facts
from snugfit.planning.planner.binding import Bound, Frames, Unbound, bind, names_of, written_quantity
from snugfit.planning.planner.jobs import Want

# The seconds counted for a skill that does not say how long it takes.
_UNSTATED = 10.0


@dataclass(frozen=True)
class Cover:
    """What a skill would do of an operation."""

    activities: tuple[str, ...]
    wants: int
    """How many of the operation's actions."""
    picks: bool = False
    releases: bool = False


@dataclass(frozen=True)
class Request:
    wants: Sequence[Want]
    """The one to choose for, and those that follow it on the same arm."""
    facts: Callable[[Skill, Cover], Facts]
    frames: Frames
    lacks: Callable[[Skill, Cover], str | None]
    """The resource that a skill would miss, in words that go on from its name."""
    planned: Mapping[str, Argument] = field(default_factory=dict)
    """Arguments that the planner has worked out, for a skill that takes them."""


@dataclass(frozen=True)
class Choice:
    bound: Bound
    cover: Cover
    seconds: float
    objection: str | None
    """Why it does not suit."""
    chosen_by: Literal["planner", "user", "draft"] = "planner"
    reason: str = ""
    others: tuple[Candidate, ...] = ()


class NoSkill(Exception):
    def __init__(self, others: Sequence[Candidate]) -> None:
        self.others = tuple(others)


class Selector:
    def __init__(self, source: Source[Assembly], library: Library) -> None:
        self._source = source
        self.skills: dict[str, Skill] = {}
        self.warnings: list[Problem] = []
        stock = stock_files("skill")
        # Of two that are as good the stock one wins, since a copy has often been tuned for another task.
        for name in sorted(set(library.names("skill")), key=lambda name: (name not in stock, name)):
            try:
                found = library.find("skill", name)
            except DocumentError as error:
                self.warnings += [problem.model_copy(update={"severity": "warning"}) for problem in error.problems]
                continue
            if found and isinstance(found.document, Skill):
                self.skills[name] = found.document

    def choose(self, request: Request) -> Choice:
        """The user's skill; or of those that suit, the one that covers the most, and of these the quickest."""
        want = request.wants[0]
        rated = {
            name: self.rate(skill, request)
            for name, skill in self.skills.items()
            if name == want.skill or _is_for(skill, want.activity)
        }
        suitable = [each for each in rated.values() if isinstance(each, Choice) and each.objection is None]
        best = min(suitable, key=lambda each: (-len(each.cover.activities), each.seconds), default=None)
        if want.skill:
            best = self._users(want, rated[want.skill])
        if best is None:
            self._refuse_wrong_values(want, list(rated.values()))
            raise NoSkill([_candidate(name, each, None) for name, each in rated.items()])
        others = tuple(_candidate(name, each, best) for name, each in rated.items() if name != best.bound.skill.name)
        return replace(best, reason=_reason(best, len(suitable), len(rated)), others=others)

    def rate(self, skill: Skill, request: Request) -> Choice | Unbound:
        want = request.wants[0]
        cover = _cover(skill, request.wants)
        if cover is None:
            return Unbound(f"does {_listed(skill.activities)} in one, which is not what is asked here.")
        if not skill.actions:
            return Unbound("has no actions.")
        if lack := request.lacks(skill, cover):
            return Unbound(lack)
        given = {name: value for name, value in request.planned.items() if name in skill.parameters}
        given |= {name: value for each in request.wants[: cover.wants] for name, value in each.arguments.items()}
        try:
            bound = bind(skill, facts := request.facts(skill, cover), given, request.frames)
            seconds = _UNSTATED if skill.takes is None else max(0.0, bound.number(skill.takes, TIME))
            objection = next(filter(None, (_objection(bound, condition) for condition in skill.suits)), None)
        except Unbound as error:
            return error
        except ExpressionError as error:
            return Unbound(f"has a fault in 'takes' or 'suits': {error}")
        if want.target is not None and not any(each is facts.get("target") for each in bound.arguments.values()):
            objection = "It takes no 'target'."
        if want.activity == TRANSFER and "via" in request.planned and "via" not in skill.parameters:
            objection = "It takes no 'via', so it would not keep to the path that is free."
        return Choice(bound, cover, seconds, objection)

    def _users(self, want: Want, rated: Choice | Unbound) -> Choice:
        if isinstance(rated, Unbound):
            at = ("with", rated.overridden) if rated.overridden else ("skill",)
            cure = "" if rated.overridden else " Give what it lacks, or choose another."
            raise self._source.error((*want.at, *at), f"'{want.skill}' {rated}{cure}")
        return replace(rated, chosen_by="user")

    def _refuse_wrong_values(self, want: Want, rated: list[Choice | Unbound]) -> None:
        """A slip in 'with' is no reason to draft a new skill."""
        faults = [each for each in rated if isinstance(each, Unbound) and each.overridden]
        if faults and not any(isinstance(each, Choice) for each in rated):
            at = (*want.at, "with", str(faults[0].overridden))
            raise self._source.error(at, f"The skill for '{want.activity}' {faults[0]}")


def _is_for(skill: Skill, activity: str) -> bool:
    """One that also does other work is no candidate for a step that the planner adds."""
    return activity in skill.activities and (activity not in HANDLING or set(skill.activities) <= set(HANDLING))


def _cover(skill: Skill, wants: Sequence[Want]) -> Cover | None:
    asked, own = wants[0].activity, skill.activities
    by_user = wants[0].skill == skill.name
    if asked in HANDLING:
        return Cover((asked,), 1, asked == PICK, asked == RELEASE) if own == [asked] or by_user else None
    work = [activity for activity in own if activity not in HANDLING]
    covered = wants[: len(work)]
    if (
        work != [want.activity for want in covered]
        or not work
        or any(want.skill not in (None, skill.name) for want in covered[1:])
    ):
        if not by_user:
            return None
        work = [asked]
    picks, releases = own[:1] == [PICK], own[-1:] == [RELEASE]
    return Cover(
        (*([PICK, TRANSFER] if picks else []), *work, *([RELEASE] if releases else [])), len(work), picks, releases
    )


def _objection(bound: Bound, condition: Suitability) -> str | None:
    names = names_of(condition.when)
    if absent := [name for name in names if name not in bound.values]:
        return f"It asks for {_listed(absent)}, which this mate does not have."
    if bound.number(condition.when, TRUTH):
        return None
    found = ", ".join(f"{name} is {written_quantity(bound.values[name], 3)}" for name in names)
    return f"It asks for '{condition.when}', but {found or 'that is false'}."


def _reason(choice: Choice, suitable: int, candidates: int) -> str:
    activity = _listed(choice.cover.activities)
    if choice.chosen_by == "user":
        return " ".join(filter(None, ("The assembly names it.", choice.objection)))
    if candidates == 1:
        verdict = f"It is the only skill for {activity}."
    elif suitable == 1:
        verdict = f"Of {candidates} skills, only it suits."
    elif len(choice.cover.activities) > 1:
        verdict = f"Of the {suitable} skills that suit, it covers the most: {activity}."
    else:
        verdict = f"Of the {suitable} skills that suit, it is the quickest."
    return " ".join([verdict, *(each.because or f"'{each.when}' holds." for each in choice.bound.skill.suits)])


def _candidate(name: str, rated: Choice | Unbound, best: Choice | None) -> Candidate:
    if isinstance(rated, Unbound):
        return Candidate(skill=name, suits=False, usable=False, reason=f"It {rated}")
    if rated.objection or best is None:
        return Candidate(skill=name, suits=False, usable=True, reason=str(rated.objection))
    if best.chosen_by == "user":
        reason = f"It suits, and takes about {rated.seconds:.1f} s."
    elif len(rated.cover.activities) < len(best.cover.activities):
        reason = f"It suits, but covers only {_listed(rated.cover.activities)}."
    elif rated.bound.skill.takes is None:
        reason = "It suits, but does not say how long it takes."
    elif rated.seconds == best.seconds:
        reason = "It suits, and is no quicker."
    else:
        reason = f"It suits, but takes about {rated.seconds:.1f} s against {best.seconds:.1f} s."
    return Candidate(skill=name, suits=True, usable=True, reason=reason)


def _listed(words: Sequence[str]) -> str:
    *first, last = (f"'{word}'" for word in words)
    return f"{', '.join(first)} and {last}" if first else last
