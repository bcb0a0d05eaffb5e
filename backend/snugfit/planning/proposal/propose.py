"""Proposes how to build a product: what the robot can do of it, in which cell, and why it cannot do the rest."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, cast

import numpy as np

from snugfit.documents.assembly import Assembly
from snugfit.documents.cell import Cell
from snugfit.documents.fields import FORMAT
from snugfit.documents.library import Library
from snugfit.documents.problems import DocumentError
from snugfit.documents.source import Source, validate
from snugfit.geometry.cad import CadPart
from snugfit.geometry.disassembly import Step
from snugfit.geometry.mechanism import Vector3
from snugfit.geometry.poses import Array
from snugfit.planning.planner import plan
from snugfit.planning.proposal.product import Product, take_apart
from snugfit.planning.proposal.report import Proposal, ProposedContact, ProposedPart, ProposedStep
from snugfit.planning.proposal.seats import Refusal, Seat, Seats, listed
from snugfit.planning.proposal.staging import CannotDo, Setting, Stage
from snugfit.planning.tolerance import Errors


@dataclass(frozen=True)
class Proposed:
    proposal: Proposal
    cell: dict[str, Any]
    assembly: dict[str, Any]
    task: dict[str, Any] | None
    """None if the robot can do no step."""


def propose(drawn: Sequence[CadPart], setting: Setting, base: str | None = None) -> Proposed:
    """A step that cannot be staged or planned is left out, with those that must follow it, and the rest tried again."""
    product = take_apart(drawn, base)
    first, second = setting.base_errors, setting.part_errors
    seats = Seats(product, Errors(first.position + second.position, first.angle + second.angle))
    stage, refused = Stage(product, setting), dict[str, Refusal]()
    while True:
        decided = seats.decide(refused)
        proposal = _proposal(product, decided)
        assembly = _assembly(setting.name, proposal, decided)
        try:
            cell = stage.cell({name: seat for name, seat in decided.items() if isinstance(seat, Seat)})
            task = _task(cell, assembly, setting.library) if assembly["operations"] else None
            return Proposed(proposal, cell, assembly, task)
        except CannotDo as error:
            refused[error.part] = error.refusal


def _task(cell: dict[str, Any], assembly: dict[str, Any], library: Library) -> dict[str, Any]:
    """Operations and mates are in one order, and have the names of their parts."""
    try:
        planned = plan(cast(Source[Assembly], validate(assembly)), library, cast(Source[Cell], validate(cell)))
    except DocumentError as error:
        problem = error.problems[0]
        match problem.path:
            case ("operations" | "mates", int(index), *_):
                raise CannotDo(assembly["operations"][index]["name"], Refusal("no-plan", problem.message)) from None
        raise
    if planned.task is None:
        raise CannotDo(planned.drafts[0].operation, Refusal("no-plan", planned.drafts[0].reason))
    return planned.task.as_written()


def _assembly(name: str, proposal: Proposal, decided: Mapping[str, Seat | Refusal]) -> dict[str, Any]:
    operations = []
    for step in proposal.order:
        if isinstance(seat := decided.get(step.part), Seat):
            verb = ("into" if seat.fit.inside else "over") if seat.guides else "on"
            operation = {
                "name": step.mate,
                "description": f"Put '{step.part}' {verb} {listed(seat.guides or step.into)}.",
            }
            placed = {} if seat.is_located else {"actions": [{"activity": "place"}]}
            operations.append(operation | {"mate": step.mate} | ({"after": step.after} if step.after else {}) | placed)
    left_out = [{"part": s.part, "into": s.into, "reason": s.reason} for s in proposal.order if s.obstacle]
    head = {"format": FORMAT, "kind": "assembly", "name": name, "description": f"Built on '{proposal.base}'."}
    return head | {"cell": name, "operations": operations} | ({"left_out": left_out} if left_out else {})


def _proposal(product: Product, decided: Mapping[str, Seat | Refusal]) -> Proposal:
    blocking = product.blocking

    def free(name: str, others: set[str]) -> list[Vector3]:
        return [_rounded(way.vector) for way in blocking.free_ways(name, others)] if name in blocking.solids else []

    parts = [
        ProposedPart(
            name=name,
            body=part.name,
            product=part.product,
            group=list(part.group),
            extents_mm=_rounded(part.mesh.extents * 1e3),
            free_directions=free(name, set(blocking.solids)),
        )
        for name, part in product.parts.items()
    ]
    contacts = [
        ProposedContact(
            parts=contact.parts,
            gap_mm=_millimetres(contact.gap),
            overlap_mm=_millimetres(contact.overlap),
            free_directions=free(contact.parts[0], {contact.parts[1]}),
        )
        for contact in blocking.contacts
    ]
    order = [_step(product, step, decided[step.part]) for step in product.order.steps]
    order += [
        ProposedStep(part=name, carries=[], into=[], direction=None, after=[], obstacle="not-solid", reason=flaw)
        for name, flaw in product.flawed.items()
    ]
    base, up, interlocked = product.order.base, _rounded(product.order.up), product.order.interlocked
    return Proposal(base=base, up=up, parts=parts, contacts=contacts, order=order, interlocked=interlocked)


def _step(product: Product, step: Step, outcome: Seat | Refusal) -> ProposedStep:
    if isinstance(outcome, Refusal):
        found: dict[str, Any] = vars(outcome)
    elif outcome.is_located:
        sizes = {"depth_mm": _millimetres(outcome.fit.depth), "clearance_mm": _millimetres(outcome.fit.clearance)}
        found = {"mate": step.part, **sizes}
    else:
        found = {"mate": step.part}
    return ProposedStep(
        part=step.part,
        carries=list(step.carries),
        into=sorted({other for name in step.moving for other in product.blocking.touching[name] & step.there}),
        direction=_rounded(-step.way_out.vector) if step.way_out else None,
        after=product.needs[step.part],
        **found,
    )


def _rounded(vector: Array) -> Vector3:
    x, y, z = (np.round(vector, 6) + 0.0).tolist()
    return x, y, z


def _millimetres(length: float) -> float:
    return round(length * 1e3, 4)
