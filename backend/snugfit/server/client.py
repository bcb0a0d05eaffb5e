"""Sends a task from files to a server, through the REST API alone."""

from dataclasses import dataclass
from typing import Any, Literal
from urllib.parse import quote

import httpx

from snugfit.documents.cell import Cell
from snugfit.documents.files import SUFFIXES, read_data
from snugfit.documents.library import Library, require
from snugfit.documents.problems import DocumentError, FieldPath, Problem
from snugfit.documents.skill import Skill
from snugfit.documents.source import AnyDocument, Source, validate
from snugfit.documents.task import Task
from snugfit.errors import SnugfitError
from snugfit.layout.robot import cell_robot

# Seconds. The server reads a CAD file before it accepts it.
_TIMEOUT = 300


@dataclass(frozen=True)
class Pushed:
    kind: str
    name: str
    change: Literal["created", "replaced", "unchanged"]


@dataclass(frozen=True)
class _Transfer:
    pushed: Pushed
    data: dict[str, Any]
    etag: str | None


def push_task(task: Source[Task], library: Library, server: str, *, replace: bool) -> list[Pushed]:
    """Its skills, robot, cell and meshes, then the task. If one would need ``replace``, no document is changed."""
    cell = require(library, Cell, task.document.cell, task, ("cell",))
    robot = cell_robot(cell, library)
    used: list[Source[AnyDocument]] = [*_skills(task, library), robot]
    try:
        with httpx.Client(base_url=f"{server}/api/v1", trust_env=False, timeout=_TIMEOUT) as client:
            stored_cell = _with_uploads(client, cell, library)
            # A server reads no robot files, so the cell names the document that was made from one.
            stored_cell["robot"]["model"] = robot.document.name
            documents = [*map(_written, used), stored_cell, _written(task)]
            transfers = [_compare(client, data) for data in documents]
            clashes = [f"{t.pushed.kind} '{t.pushed.name}'" for t in transfers if t.pushed.change == "replaced"]
            if clashes and not replace:
                raise SnugfitError(
                    f"The server has a different {' and a different '.join(clashes)}. Rename yours, or add --replace: "
                    "what is there now stays as an earlier version."
                )
            for transfer in transfers:
                _send(client, transfer)
    except httpx.TransportError as error:
        raise SnugfitError(f"No answer from {server} ({error}). Check that 'snugfit serve' is running there.") from None
    return [transfer.pushed for transfer in transfers]


def _skills(task: Source[Task], library: Library) -> list[Source[Skill]]:
    """Those of every lane and all that they call, each after the ones that it uses."""
    seen: set[str] = set()
    found: list[Source[Skill]] = []

    def add(name: str | None, user: Source[AnyDocument], at: FieldPath) -> None:
        if name is None or name in seen:
            return
        seen.add(name)
        skill = require(library, Skill, name, user, (*at, "skill"))
        for section, index, action in skill.document.all_actions():
            add(action.skill, skill, (section, index))
        found.append(skill)

    for at, step in task.document.all_steps():
        add(step.skill, task, at)
    return found


def _written(source: Source[AnyDocument]) -> dict[str, Any]:
    """From the document's own file if there is one, since that has the author's order of keys."""
    file = source.origin.file
    return dict(read_data(file)[0]) if file and file.suffix.lower() in SUFFIXES else source.document.as_written()


def _with_uploads(client: httpx.Client, cell: Source[Cell], library: Library) -> dict[str, Any]:
    data = _written(cell)
    for index, part in enumerate(cell.document.parts):
        if part.mesh is None:
            continue
        try:
            path = library.mesh_path(cell, part.mesh)
            answer = _accepted(client.post("/uploads", params={"filename": path.name}, content=path.read_bytes()))
        except SnugfitError as error:
            raise cell.error(("parts", index, "mesh"), str(error)) from None
        data["parts"][index]["mesh"] = answer["name"]
    return data


def _compare(client: httpx.Client, data: dict[str, Any]) -> _Transfer:
    kind, name = data["kind"], data["name"]
    response = client.get(f"/{kind}s/{quote(name)}")
    if response.status_code == 404:
        return _Transfer(Pushed(kind, name, "created"), data, None)
    same = _accepted(response) == validate(data).document.as_written()
    return _Transfer(Pushed(kind, name, "unchanged" if same else "replaced"), data, response.headers["ETag"])


def _send(client: httpx.Client, transfer: _Transfer) -> None:
    kind, name = transfer.pushed.kind, transfer.pushed.name
    if transfer.etag is None:
        _accepted(client.post(f"/{kind}s", json=transfer.data))
    elif transfer.pushed.change == "replaced":
        _accepted(client.put(f"/{kind}s/{quote(name)}", json=transfer.data, headers={"If-Match": transfer.etag}))


def _accepted(response: httpx.Response) -> Any:
    """The body of a good answer. Any other is raised in the server's own words."""
    media_type = response.headers.get("Content-Type")
    if response.is_success and media_type == "application/json":
        return response.json()
    if media_type != "application/problem+json":
        raise SnugfitError(
            f"{response.url} does not answer as Snugfit does. Give the address that 'snugfit serve' prints."
        )
    refusal = response.json()
    if problems := refusal.get("problems"):
        raise DocumentError([Problem.model_validate(problem) for problem in problems])
    raise SnugfitError(refusal["detail"])
