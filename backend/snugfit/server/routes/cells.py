"""What an editor asks about a cell that need not be saved. None of these stores anything or moves a robot."""

import math
from typing import Annotated

from fastapi import APIRouter
from fastapi.responses import JSONResponse
from pydantic import AfterValidator, Field, SkipValidation

from snugfit.documents.cell import Cell
from snugfit.documents.fields import Distance, Model, Name, Turn, refusal
from snugfit.documents.skill import Skill
from snugfit.documents.task import Task
from snugfit.documents.terms import constant
from snugfit.layout.jogging import Posture, jog
from snugfit.layout.reach import Reach, find_reach
from snugfit.layout.sketch import sketch_cell
from snugfit.planning.arranging import hold, set_down
from snugfit.server.bodies import JsonBody, json_body
from snugfit.server.pairs import Drawing, plan_task
from snugfit.server.schemas import Answer, RequestBody
from snugfit.server.services import Provided

router = APIRouter(tags=["cells"])


def _is_direction(vector: tuple[float, ...]) -> tuple[float, ...]:
    if not 0.99 < math.hypot(*vector) < 1.01:
        raise refusal("This must have length 1.")
    return vector


_Metres = Annotated[float, Field(ge=-1e3, le=1e3)]


class _AboutCell(RequestBody):
    cell: SkipValidation[Cell]
    """As for a scene, what places nothing may be wrong."""


class PairRequest(RequestBody):
    name: Name
    """For the task, its cell and its skill."""
    plug: Drawing
    """The part that the robot holds."""
    socket: Drawing
    robot: Name = "ur5e"
    position_error: Distance = "3 mm"
    """What the task is built to tolerate."""
    angle_error: Turn = "2 deg"


class PairPlan(Answer, frozen=True):
    cell: Cell
    skill: Skill
    task: Task


class SetDownRequest(_AboutCell):
    parts: Annotated[list[Name], Field(min_length=1, max_length=500)]
    """Several stay as they lie among themselves."""
    up: Annotated[tuple[float, float, float], AfterValidator(_is_direction)] | None = None
    """The direction in the first part that is to point up. By default it is chosen from the shape."""


class GraspRequest(_AboutCell):
    part: Name
    tool: Name | None = None
    """By default the first."""


class Target(Model):
    arm: Name
    position: tuple[_Metres, _Metres, _Metres]
    """Of its tool point, in the world."""
    quaternion: Annotated[tuple[float, float, float, float], AfterValidator(_is_direction)]
    """w, x, y, z."""


class PostureRequest(_AboutCell):
    joints: list[float] | None = None
    """In radians. By default those of the cell's start."""
    target: Target | None = None


@router.post("/plan/pair", response_model=PairPlan, openapi_extra=json_body(PairRequest))
def plan_pair(services: Provided, data: JsonBody) -> JSONResponse:
    """What `snugfit new` writes for two parts that are drawn as assembled."""
    asked = PairRequest.read(data)
    errors = constant(asked.position_error), constant(asked.angle_error)
    return JSONResponse(plan_task(services.store, asked.name, asked.plug, asked.socket, asked.robot, errors))


@router.post("/plan/set-down", response_model=Cell, openapi_extra=json_body(SetDownRequest))
def plan_set_down(services: Provided, data: JsonBody) -> JSONResponse:
    """The cell with these parts on a free spot of the table, and a plate under a through hole."""
    asked = SetDownRequest.read(data)
    return JSONResponse(set_down(asked.cell, asked.parts, asked.up, services.store.library))


@router.post("/plan/grasp", response_model=Cell, openapi_extra=json_body(GraspRequest))
def plan_grasp(services: Provided, data: JsonBody) -> JSONResponse:
    """The cell with this part held, and the tool set to its width."""
    asked = GraspRequest.read(data)
    return JSONResponse(hold(asked.cell, asked.part, asked.tool, services.store.library))


@router.post("/posture", openapi_extra=json_body(PostureRequest))
def find_posture(services: Provided, data: JsonBody) -> Posture:
    """The robot at given joint angles; or moved from there, on the same branch, until a tool is at a target."""
    asked = PostureRequest.read(data)
    target = (asked.target.arm, (*asked.target.position, *asked.target.quaternion)) if asked.target else None
    return jog(sketch_cell(asked.cell, services.store.library), asked.joints, target)


@router.post("/reach", openapi_extra=json_body(Cell))
def check_reach(services: Provided, data: JsonBody, table: bool = False) -> Reach:
    """What no tool can get to. With `table`, also a map of the table, which takes a second or two."""
    return find_reach(sketch_cell(data, services.store.library), table)
