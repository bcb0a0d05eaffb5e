"""What is doubtful about a plan that can still be run."""

from collections.abc import Iterator, Sequence

from snugfit.documents.assembly import HANDLING, Assembly
from snugfit.documents.cell import Cell
from snugfit.documents.problems import FieldPath, Problem
from snugfit.documents.source import Source
from snugfit.documents.terms import show
from snugfit.documents.units import FORCE
from snugfit.planning.planner.binding import Bound
from snugfit.planning.planner.progress import Move


def doubts(source: Source[Assembly], cell: Cell, moves: Sequence[Move]) -> list[Problem]:
    found = [doubt for move in moves for doubt in _of_move(move)]
    made = {move.job.operation.mate for move in moves}
    found += [
        (("operations",), f"No operation makes the mate '{mate.name}', so no run will count as assembled. Add one.")
        for mate in cell.mates
        if not mate.temporary and mate.name not in made
    ]
    return [source.problem(at, message, "warning") for at, message in found]


def _of_move(move: Move) -> Iterator[tuple[FieldPath, str]]:
    choice, name = move.choice, move.choice.bound.skill.name
    if choice.chosen_by == "user" and choice.objection:
        yield (*move.want.at, "skill"), f"'{name}' may not suit. {choice.objection}"
    if move.want.activity not in HANDLING and (excess := _excess(choice.bound)):
        yield move.want.at, f"'{name}' may damage a part: {excess}. Lower it under 'with', and check it in a trial."


def _excess(bound: Bound) -> str | None:
    """The greatest of a skill's forces, if that is more than the parts bear."""
    forces = {name: bound.number(name, FORCE) for name, each in bound.skill.parameters.items() if each.type == "force"}
    if "max_force" not in bound.facts or "max_force" in forces or not forces:
        return None
    limit, greatest = bound.number("max_force", FORCE), max(forces, key=forces.__getitem__)
    if forces[greatest] <= limit:
        return None
    return f"its '{greatest}' is {show(forces[greatest], FORCE)}, and the part's 'max_force' {show(limit, FORCE)}"
